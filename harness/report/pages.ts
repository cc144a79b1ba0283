import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describeError } from "../files/describe-error.ts";
import { InputError } from "../files/input-error.ts";
import { writeWhole } from "../files/write-whole.ts";
import type { Results } from "../results/results.ts";
import { classPage } from "./class/page.ts";
import { pageFileName, pageFileNames } from "./page-names.ts";
import { studentPage } from "./student/page.ts";

export { pageFileName, studentPage };

/** Writes `index.html` and `students/`, one page at a time. A file that would not change is not touched. */
export function writePages(results: Results, outDir: string): void {
  const folder = join(outDir, "students");
  const names = pageFileNames(results.submissions.map(({ id }) => id));
  removeLeftovers(folder, new Set(names.values()));
  for (const submission of results.submissions) {
    const name = names.get(submission.id) as string;
    const page = studentPage(results, submission);
    writeIfChanged(join(folder, name), page + seal(name, page));
  }
  writeIfChanged(join(outDir, "index.html"), classPage(results, names));
}

/** Closes a student's page. It fits only while the file has the name and the content that we gave it. */
function seal(name: string, page: string): string {
  return `<!-- ${createHash("sha256").update(name).update(page).digest("hex").slice(0, 32)} -->\n`;
}

/** A page whose submission has left the results holds a stale grade, and must not be handed out with the rest. */
function removeLeftovers(folder: string, wanted: ReadonlySet<string>): void {
  try {
    for (const entry of existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : []) {
      if (wanted.has(entry.name) || !entry.isFile() || !entry.name.endsWith(".html")) continue;
      const file = join(folder, entry.name);
      const text = contentOf(file)?.toString() ?? "";
      const page = text.slice(0, text.lastIndexOf("<!--"));
      if (text === page + seal(entry.name, page)) rmSync(file, { force: true });
    }
  } catch (error) {
    throw new InputError({ file: folder, message: `cannot write pages there: ${describeError(error)}` });
  }
}

function writeIfChanged(file: string, text: string): void {
  const content = Buffer.from(text);
  if (!contentOf(file)?.equals(content)) writeWhole(file, content);
}

function contentOf(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}
