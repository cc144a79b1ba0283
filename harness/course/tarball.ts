import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../files/package.ts";
import { jsonText } from "./bundle.ts";

/**
 * This very satgrade as a file that npm installs, since no registry has it. It never holds the shipped bank, and holds
 * the reference encoders only if asked.
 */
export function satgradeTarball({ withReference }: { readonly withReference: boolean }): Buffer {
  const { name, version, description, type, engines, bin, exports, dependencies } = JSON.parse(
    readFileSync(packagePath("package.json"), "utf8"),
  );
  const stage = mkdtempSync(join(tmpdir(), "satgrade-pack-"));
  try {
    for (const folder of ["dist", "harness", "schemas", ...(withReference ? ["reference"] : [])]) {
      const filter = (path: string): boolean => !path.endsWith("__pycache__");
      cpSync(packagePath(folder), join(stage, "package", folder), { recursive: true, dereference: true, filter });
    }
    const manifest = { name, version, description, type, engines, bin, exports, dependencies };
    writeFileSync(join(stage, "package/package.json"), jsonText(manifest));
    // Without COPYFILE_DISABLE, macOS adds a `._` file beside each file.
    const env = { ...process.env, COPYFILE_DISABLE: "1" };
    return execFileSync("tar", ["-czf", "-", "-C", stage, "package"], { env, maxBuffer: 2 ** 28 });
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
