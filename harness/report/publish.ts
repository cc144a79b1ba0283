import { accessSync, constants, existsSync } from "node:fs";
import { join } from "node:path";
import { lock } from "proper-lockfile";
import { describeError } from "../files/describe-error.ts";
import { digest } from "../files/digest.ts";
import { InputError } from "../files/input-error.ts";
import { makeFolder } from "../files/make-folder.ts";
import { readBytes } from "../files/read-text.ts";
import { writeWhole } from "../files/write-whole.ts";
import { readResults, resultsText } from "../results/file.ts";
import type { Results } from "../results/results.ts";
import { gradesCsv } from "./grades-csv.ts";
import { writePages } from "./pages.ts";

/** Longer than writing a large class takes. A lock this old was left by a run that was killed. */
const STALE_MS = 30_000;

/** Finds out before any grading that the reports could not be written. */
export function prepareOutput(folder: string): void {
  try {
    makeFolder(folder);
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new InputError({ file: folder, message: `cannot write the reports here: ${describeError(error)}` });
  }
}

/** Writes a grading's files under a lock, so that two runs on one folder leave one run's files, not a mix. */
export async function publish(
  folder: string,
  finish: (earlier: Results | undefined) => Results,
  warn: (message: string) => void = () => {},
): Promise<{ results: Results; earlier: Results | undefined }> {
  const release = await lock(folder, {
    lockfilePath: join(folder, ".lock"),
    stale: STALE_MS,
    retries: { retries: 2400, factor: 1, minTimeout: 250 },
    // Writing blocks the timer that keeps the lock fresh. Each file is still replaced whole.
    onCompromised: () => {},
  }).catch((error: unknown) => {
    throw new InputError({ file: folder, message: `cannot write the reports here: ${describeError(error)}` });
  });
  try {
    const file = join(folder, "results.json");
    const earlier = existsSync(file) ? readOrSetAside(file, warn) : undefined;
    const results = finish(earlier);
    writePages(results, folder);
    writeWhole(join(folder, "grades.csv"), gradesCsv(results));
    // Last, so that a run killed on the way still finds the earlier scores to compare with.
    writeWhole(file, resultsText(results));
    return { results, earlier };
  } finally {
    await release().catch(() => {});
  }
}

/** A results.json that does not open may be a newer release's, or not ours at all, so a copy is kept. */
function readOrSetAside(file: string, warn: (message: string) => void): Results | undefined {
  try {
    return readResults(file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const content = readBytes(file, Number.POSITIVE_INFINITY);
    const copy = `${file}.${digest([content]).slice(0, 8)}.old`;
    writeWhole(copy, content);
    warn(`${error.message.split("\n")[0]}. It is kept as ${copy}`);
    return undefined;
  }
}
