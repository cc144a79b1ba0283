/** The flags that only the search for faults raises, after the scores are known. */
export const SEARCH_FLAGS: readonly string[] = ["fault-outside-bank", "no-diagnosis"];

/** Every kind of flag. The config's `hold` takes these, and the class page says how to settle each. */
export const FLAG_KINDS = [
  "answer-not-from-solver",
  "same-formula",
  "fault-outside-bank",
  "graded-with-real-pysat",
  "other-calling-convention",
  "cases-skipped",
  "does-not-load",
  "other-file",
  "no-encoder",
  "file-not-read",
  "no-diagnosis",
  "several-submissions",
  "handed-in-twice",
  "earlier-attempt",
  "unclear-author",
] as const;
export type FlagKind = (typeof FLAG_KINDS)[number];
