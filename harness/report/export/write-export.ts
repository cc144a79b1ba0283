import { statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../files/input-error.ts";
import { writeWhole } from "../../files/write-whole.ts";
import { canvasExport } from "./canvas.ts";
import type { Export, ExportRequest } from "./export.ts";
import { gradescopeExport } from "./gradescope.ts";
import { junitExport } from "./junit.ts";
import { marksheetExport } from "./marksheet.ts";
import { moodleExport } from "./moodle.ts";
import { moodleFeedbackExport } from "./moodle-feedback.ts";
import { sourcesExport } from "./sources.ts";

const EXPORTS = {
  moodle: moodleExport,
  "moodle-feedback": moodleFeedbackExport,
  canvas: canvasExport,
  gradescope: gradescopeExport,
  junit: junitExport,
  marksheet: marksheetExport,
  sources: sourcesExport,
};

export type ExportFormat = keyof typeof EXPORTS;

/** Writes one format to `out`. `inputs` are the files that were read for it, which it never replaces. */
export async function writeExport(
  format: ExportFormat,
  request: ExportRequest,
  out: string,
  inputs: readonly string[],
): Promise<Export> {
  const made = await EXPORTS[format]({ ...request, out });
  const { content } = made;
  if (content instanceof Map && /\.json$/i.test(out)) {
    const message = `${format} takes a file for each submission, and there are ${content.size}; give --out a folder`;
    throw new InputError({ file: out, message });
  }
  const files =
    content instanceof Map
      ? [...content].map(([name, text]) => [join(out, name), text] as const)
      : [[out, content] as const];
  const protectedFiles = inputs.map(identityOf).filter((identity) => identity !== undefined);
  for (const [file] of files) {
    if (protectedFiles.includes(identityOf(file) ?? "")) {
      throw new InputError({ file, message: "the export reads this file; give --out another name" });
    }
  }
  for (const [file, text] of files) writeWhole(file, text);
  return made;
}

/** The same for every path to one file. */
function identityOf(file: string): string | undefined {
  try {
    const { dev, ino } = statSync(file, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}
