import type { Config } from "../config/config.ts";
import type { EncoderSource } from "../sandbox/encoder-source.ts";
import type { Isolation } from "../sandbox/isolation.ts";
import { type Interpreter, moduleOf } from "../sandbox/python/interpreter.ts";
import { launchPython } from "../sandbox/python/launch.ts";
import type { Prepared } from "./session.ts";

/** A Python function, ready to be started, with what to say about each package that it may find absent. */
export function preparePython(
  encoder: EncoderSource,
  interpreter: Interpreter,
  isolation: Isolation,
  { limits, python }: Config,
): Prepared {
  const install = (requirement: string): string =>
    `run ${shellWord(python.interpreter ?? "python3")} -m pip install ${shellWord(requirement)}`;
  const mend = (name: string): string =>
    `The package ${name} is allowed, but is not installed or does not load: ${install(name)}`;
  const { modules, incomplete } = interpreter;
  const pysat = python.packages.find((name) => moduleOf(name) === "pysat") ?? "python-sat";
  return {
    problem: encoder.problem,
    language: "python",
    launch: launchPython(encoder, interpreter, isolation, limits),
    mends: Object.fromEntries(python.packages.map((name) => [moduleOf(name), mend(name)])),
    installed: modules.filter((name) => !incomplete.includes(name)),
    pysat: {
      real: encoder.realPysat === true,
      installed: modules.includes("pysat"),
      mend: `Only the real PySAT can tell whether this failure is the encoder's: ${install(pysat)}`,
    },
  };
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
