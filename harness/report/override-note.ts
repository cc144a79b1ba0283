import type { SubmissionRecord } from "../results/results.ts";
import { overrideWords } from "./override-words.ts";

/** An override as one text. It starts with our own words, so no spreadsheet takes it for a formula. */
export function overrideNote(submission: SubmissionRecord): string | undefined {
  const { change, comment } = overrideWords(submission) ?? {};
  return comment ? `${change || "Staff commented:"} ${comment}` : change || undefined;
}
