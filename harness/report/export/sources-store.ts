import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { digest } from "../../files/digest.ts";
import { decodeText } from "../../files/read-text.ts";
import { writeWhole } from "../../files/write-whole.ts";
import type { ScoredSubmission } from "../../grading/grade-submission.ts";
import type { Assignment } from "../../intake/choosing/choose-source.ts";
import { gradedFiles } from "../../intake/choosing/graded-files.ts";
import { soughtBy } from "../../intake/sought.ts";
import type { Results, SubmissionRecord } from "../../results/results.ts";
import { digestOf } from "../../sandbox/encoder-source.ts";

// results.json holds no code and no path, and the download may be gone or replaced by the time of an export. So grading
// keeps the code that it ran, under the digests that the records have of it.
const STORE = ".sources";
const KEPT_NAME = /^[0-9a-f]{32}\.json\.gz$/;

function nameOf({ digests = {} }: SubmissionRecord): string {
  return `${digest(Object.values(digests).map(({ source }) => source))}.json.gz`;
}

/** Keeps what was just scored in the reports' folder, and drops what no record of `results` stands for. */
export async function keepSources(
  folder: string,
  scored: readonly ScoredSubmission[],
  results: Results,
  assignment: Assignment,
): Promise<void> {
  const store = join(folder, STORE);
  for (const { submission, record, encoders } of scored) {
    const file = join(store, nameOf(record));
    if (encoders.length === 0 || existsSync(file)) continue;
    const contents = await submission.open();
    if (contents.kind !== "files") continue;
    const { files } = contents;
    const isChanged = ({ problem, ...encoder }: (typeof encoders)[number]): boolean =>
      files.has(encoder.entry) && digestOf({ ...encoder, problem, files }) !== record.digests?.[problem]?.source;
    if (encoders.some(isChanged)) continue;
    const texts = [...gradedFiles(files, encoders, soughtBy(assignment))].map(([path, bytes]) => [
      path,
      decodeText(bytes),
    ]);
    writeWhole(file, gzipSync(JSON.stringify(texts)));
  }
  const wanted = new Set(results.submissions.map(nameOf));
  for (const name of existsSync(store) ? readdirSync(store) : []) {
    if (KEPT_NAME.test(name) && !wanted.has(name)) rmSync(join(store, name), { force: true });
  }
}

/** A record's source files, as path and text. Undefined if they were not kept. A damaged copy goes, for a regrade to replace. */
export function keptSources(folder: string, record: SubmissionRecord): [string, string][] | undefined {
  const file = join(folder, STORE, nameOf(record));
  try {
    return JSON.parse(gunzipSync(readFileSync(file)).toString());
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) rmSync(file, { force: true });
    return undefined;
  }
}
