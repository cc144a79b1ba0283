import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { describeError } from "../files/describe-error.ts";
import { type Complaint, InputError } from "../files/input-error.ts";

const LITTER = /^(\..*|__MACOSX|__pycache__|node_modules|Thumbs\.db|desktop\.ini|.*~)$/;
const byName = new Intl.Collator("en", { numeric: true }).compare;

/**
 * The files under a folder, less hidden ones and litter, by their paths from it. Links are followed. Whatever cannot
 * be looked into is an error, since it may hold cases.
 */
export function listFiles(folder: string): string[] {
  const files: string[] = [];
  const complaints: Complaint[] = [];
  const visit = (name: string, entry: Dirent | undefined, above: readonly string[]): void => {
    const path = join(folder, name);
    try {
      if (entry?.isFile() || !statSync(path).isDirectory()) return void files.push(name);
      const real = realpathSync(path);
      if (above.includes(real)) return;
      for (const child of readdirSync(path, { withFileTypes: true })) {
        if (!LITTER.test(child.name)) visit(name ? `${name}/${child.name}` : child.name, child, [...above, real]);
      }
    } catch (error) {
      complaints.push({ file: path, message: describeError(error) });
    }
  };
  visit("", undefined, []);
  if (complaints.length > 0) throw new InputError(complaints);
  return files.sort(byName);
}
