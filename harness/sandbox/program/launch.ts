import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { packagePath } from "../../files/package.ts";
import { decodeText } from "../../files/read-text.ts";
import { ALSO_WRITABLE } from "../bubblewrap.ts";
import type { Files } from "../encoder-source.ts";
import type { Isolation } from "../isolation.ts";
import { frameOf, type Launch, nodeFiles } from "../launch.ts";
import { Frame } from "../protocol.ts";
import { type Load, PLACES, SUBMISSION } from "./call.ts";
import { isCompiled, isMakefile, isSolver, kindOf } from "./file-kinds.ts";
import { folderOf } from "./find-program.ts";
import { solverCovers, withOurSolver } from "./solver-paths.ts";
import { SYSTEM_PATH, type Tools } from "./tools.ts";

const GUEST = readFileSync(packagePath("dist/sandbox/program/guest.js"), "utf8");
const MINISAT = readFileSync(packagePath("harness/sandbox/program/minisat.sh"), "utf8");

/**
 * Times for `make`. A file with no ending may be an earlier build's, so it is older than any source, and what was
 * `made` just now is newer.
 */
const TIMES = { endless: 1e9, source: 1e9 + 100, made: 1e9 + 200 };

export function launchPrograms(files: Files, made: ReadonlySet<string>, tools: Tools, isolation: Isolation): Launch {
  const solvers = new Set(solverPlaces(files));
  const timeOf = (path: string): number => TIMES[made.has(path) ? "made" : posix.extname(path) ? "source" : "endless"];
  const base64 = (content: string | Uint8Array): string => Buffer.from(content).toString("base64");
  const own = [...files].filter(([path]) => !solvers.has(path));
  const load: Load = {
    files: [
      ...own.map(([path, bytes]) => {
        const content = tidied(path, withOurSolver(path, bytes, isolation));
        return [`${SUBMISSION}/${path}`, base64(content), timeOf(path)] as const;
      }),
      ...Array.from(tools.scripts, ([path, text]) => [path, base64(text), TIMES.source] as const),
    ],
    minisat: MINISAT,
    solvers: [PLACES.solver, ...Array.from(solvers, (path) => `${SUBMISSION}/${path}`)],
    alsoWritable: isolation.level === "bubblewrap" ? ALSO_WRITABLE : [],
  };
  return {
    isolation,
    runtime: `Node ${process.versions.node}`,
    command: [process.execPath, "--single-threaded-gc", "--v8-pool-size=1", "--input-type=commonjs", "-e", GUEST],
    environment: {
      PATH: SYSTEM_PATH.join(":"),
      PYTHONHASHSEED: "0",
      PYTHONUTF8: "1",
      PYTHONDONTWRITEBYTECODE: "1",
      OPENBLAS_NUM_THREADS: "1",
      OMP_NUM_THREADS: "1",
    },
    readable: [...nodeFiles(), ...tools.readable],
    covers: solverCovers(),
    opening: frameOf(Frame.load, JSON.stringify(load)),
  };
}

/** Each solver that was brought along, and each that the code expects beside it but which was left at home. */
function solverPlaces(files: Files): string[] {
  const paths = [...files.keys()];
  return [...files].flatMap(([path, bytes]) => {
    if (isSolver(path, bytes)) return path;
    const file = kindOf(path, bytes);
    if (file.kind !== "script" && file.kind !== "typescript" && !isCompiled(file)) return [];
    const names = decodeText(bytes).match(/(?<![\w.])\.\/minisat(\.exe|_static|_release|2)?(?![\w./])/g) ?? [];
    const expected = names.flatMap((name) => [posix.join(folderOf(path), name), posix.normalize(name)]);
    return expected.filter((place) => !paths.some((other) => other === place || other.startsWith(`${place}/`)));
  });
}

/** A script or Makefile with Unix line ends, and a `#!` line that works here. No line moves. */
function tidied(path: string, bytes: Uint8Array): string | Uint8Array {
  const file = kindOf(path, bytes);
  if (isMakefile(path) || file.kind === "java") return decodeText(bytes);
  if (file.kind !== "script") return bytes;
  const declaresEncoding = /^(.*\n)?.*#.*coding[:=]/.test(Buffer.from(bytes.subarray(0, 300)).toString("latin1"));
  const text = declaresEncoding ? Buffer.from(bytes).toString("latin1").replace(/\r\n/g, "\n") : decodeText(bytes);
  const mended = text.replace(/^#!.*/, (line) => {
    if (/^#!\s*\/bin\/(ba)?sh\b/.test(line)) return line;
    if (file.options) return `#!/usr/bin/env -S ${file.interpreter} ${file.options.join(" ")}`;
    // A plain `python` may have meant either version, which only running it shows.
    return `#!/usr/bin/env ${/\bpython(\s|$)/.test(line) ? "python" : file.interpreter}`;
  });
  return declaresEncoding ? Buffer.from(mended, "latin1") : mended;
}
