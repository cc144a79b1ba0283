import { execFile } from "node:child_process";
import { promisify } from "node:util";
import type { Config } from "../../config/config.ts";
import { packagePath } from "../../files/package.ts";

/** What probe.py found. */
export interface Interpreter {
  readonly version: string;
  readonly executable: string;
  readonly prefixes: readonly string[];
  readonly path: readonly string[];
  /** Every installed package with its version. */
  readonly packages: readonly string[];
  /** The modules of the allowed packages, and pysat, that are installed. */
  readonly modules: readonly string[];
  /** Those of them that lack a package of one of their promised extras. */
  readonly incomplete: readonly string[];
  /** The compiled guest, in base64. */
  readonly guest: string;
}

const MODULE_NAMES: Readonly<Record<string, string>> = {
  "python-sat": "pysat",
  "scikit-learn": "sklearn",
  pillow: "PIL",
  pyyaml: "yaml",
  "z3-solver": "z3",
  "py-aiger": "aiger",
  "py-aiger-cnf": "aiger_cnf",
};

/** Of a requirement as pip takes it, such as `Python_SAT[pblib, aiger]>=1.8`. */
function partsOf(requirement: string): { name: string; extras: string[] } {
  const [, name = "", extras = ""] = /^([\w.-]*)\s*(?:\[(.*?)\])?/.exec(requirement) ?? [];
  return { name: name.toLowerCase().replace(/[-_.]+/g, "-"), extras: extras.match(/[\w.-]+/g) ?? [] };
}

/** The name by which a package is imported. */
export function moduleOf(requirement: string): string {
  const { name } = partsOf(requirement);
  return MODULE_NAMES[name] ?? name.replaceAll("-", "_");
}

/** The interpreter, or why there is none and how to mend that. */
export async function findInterpreter({
  interpreter = "python3",
  packages,
}: Config["python"]): Promise<Interpreter | string> {
  const mend =
    'install Python 3.9 or later (apt-get install python3), or name it as "python.interpreter" in the config';
  try {
    const args = [
      "-B",
      packagePath("harness/sandbox/python/probe.py"),
      JSON.stringify(["python-sat", ...packages].map((each) => ({ module: moduleOf(each), ...partsOf(each) }))),
    ];
    const { stdout } = await promisify(execFile)(interpreter, args, { maxBuffer: 2 ** 26, timeout: 120_000 });
    const found: Interpreter = JSON.parse(stdout.trim().split("\n").at(-1) ?? "");
    const [major = 0, minor = 0] = found.version.split(".").map(Number);
    return major > 3 || minor >= 9 ? found : `${interpreter} is Python ${found.version}: ${mend}`;
  } catch (error) {
    const absent = (error as NodeJS.ErrnoException).code === "ENOENT";
    return `${interpreter} ${absent ? "was not found" : "is not a working Python 3.9 or later"}: ${mend}`;
  }
}
