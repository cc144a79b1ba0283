import { readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import type { Limits } from "../../config/config.ts";
import { packagePath } from "../../files/package.ts";
import { ALSO_WRITABLE, isWithin } from "../bubblewrap.ts";
import { type EncoderSource, listFiles } from "../encoder-source.ts";
import type { Isolation } from "../isolation.ts";
import { frameOf, type Launch } from "../launch.ts";
import { Frame } from "../protocol.ts";
import type { Interpreter } from "./interpreter.ts";

/** What `os.cpu_count()` says on every machine, so that a default pool is the same everywhere. */
const CORES = 4;
/** Beside its workers: the caller, a fork server, a resource tracker and a manager. */
const POOL_HELPERS = 4;

export function launchPython(
  encoder: EncoderSource,
  python: Interpreter,
  isolation: Isolation,
  limits: Limits,
): Launch {
  const { level, secrets } = isolation;
  const executable = realpathSync(python.executable);
  // PYTHONPATH or an editable install can put the course's own folder on the path.
  const path = python.path.filter(
    (entry) => /-packages$/.test(entry) || !secrets.some((secret) => isWithin(secret, realpathSync(entry))),
  );
  const readable = [executable, ...path, ...python.prefixes.map((prefix) => join(prefix, "lib"))];
  const settings = {
    entry: encoder.entry,
    files: listFiles(encoder.files),
    path,
    modules: python.modules,
    incomplete: python.incomplete,
    realPysat: encoder.realPysat === true,
    cores: Math.max(1, Math.min(CORES, limits.processes - POOL_HELPERS)),
    cpuSeconds: limits.cpuSeconds + (encoder.realPysat ? limits.solverSeconds : 0),
    memoryMiB: limits.memoryMiB,
    adoptOrphans: level !== "bubblewrap",
    alsoWritable: level === "bubblewrap" ? ALSO_WRITABLE : [],
    confine: level === "runtime" && { readable, secrets },
  };
  // boot.py reads the guest's code as a frame with no kind.
  const guest = frameOf(0, Buffer.from(python.guest, "base64")).subarray(4);
  return {
    isolation,
    runtime: `Python ${python.version}`,
    command: [executable, "-S", "-B", "-c", readFileSync(packagePath("harness/sandbox/python/boot.py"), "utf8")],
    environment: {
      PYTHONHOME: python.prefixes.join(":"),
      PYTHONHASHSEED: "0",
      PYTHONUTF8: "1",
      // From 3.13, `subprocess` would otherwise start programs where the guest does not see it.
      _PYTHON_SUBPROCESS_USE_POSIX_SPAWN: "0",
      // numpy's idle threads would spin on the encoder's CPU time, the more so on a larger machine.
      OPENBLAS_NUM_THREADS: "1",
      OMP_NUM_THREADS: "1",
      MKL_NUM_THREADS: "1",
    },
    readable,
    opening: Buffer.concat([guest, frameOf(Frame.load, JSON.stringify(settings))]),
  };
}
