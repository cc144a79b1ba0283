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
  /** The compiled guest, in base64. */
  readonly guest: string;
}

const MODULE_NAMES: Readonly<Record<string, string>> = {
  "python-sat": "pysat",
  "scikit-learn": "sklearn",
  pillow: "PIL",
  pyyaml: "yaml",
};

/** The name by which a package is imported. */
export function moduleOf(packageName: string): string {
  return MODULE_NAMES[packageName.toLowerCase().replaceAll("_", "-")] ?? packageName.replace(/[-.]/g, "_");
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
      ...new Set(["pysat", ...packages.map(moduleOf)]),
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
