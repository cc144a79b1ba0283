import type { Case } from "../bank/bank.ts";
import type { Config } from "../config/config.ts";
import { describeError } from "../files/describe-error.ts";
import { chooseSource } from "../intake/choosing/choose-source.ts";
import { withCellsNamed } from "../intake/notebooks/notebook-cells.ts";
import type { Contents, Submission } from "../intake/submission.ts";
import type { Problem } from "../problems/problem.ts";
import type { CaseRecord, CaseResult, Flag, SubmissionRecord } from "../results/results.ts";
import { CachedEncoder } from "../running/cache.ts";
import type { Runner } from "../running/run.ts";
import { digestOf, type EncoderSource } from "../sandbox/encoder-source.ts";
import { encoderFlags, formulasDigest } from "./flags.ts";
import { runWithLastWord } from "./last-word.ts";
import { caseResult } from "./records.ts";
import { scoresOf } from "./score.ts";

/** What is the same for every submission of a class. */
export interface Grading {
  readonly config: Config;
  readonly runner: Runner;
  readonly cases: readonly Case[];
  /** In the order of `cases`. */
  readonly records: readonly CaseRecord[];
  readonly cacheFolder: string | undefined;
  onCaseDone(): void;
}

export interface ScoredSubmission {
  readonly submission: Submission;
  /** Before overrides, findings, and anything that depends on the rest of the class. */
  readonly record: SubmissionRecord;
  /** Without their files, so that memory does not grow with the class. */
  readonly encoders: readonly Omit<EncoderSource, "files">[];
}

interface Part {
  readonly problem: string;
  readonly results: readonly CaseResult[];
  readonly flags: readonly Flag[];
  readonly encoder?: Omit<EncoderSource, "files">;
  readonly graded?: { readonly entry: string; readonly source: string; readonly formulas?: string };
  readonly others?: readonly string[];
}

export async function gradeSubmission(submission: Submission, grading: Grading): Promise<ScoredSubmission> {
  const { id, name, authors, late } = submission;
  const contents = await submission
    .open()
    .catch((error): Contents => ({ kind: "unreadable", cause: describeError(error) }));
  const problems = [...new Set(grading.cases.map((each) => each.problem))];
  const parts = await Promise.all(problems.map((problem) => gradePart(id, contents, problem, grading)));

  const byCase = new Map(parts.flatMap((part) => part.results.map((result) => [result.case, result])));
  const results = grading.cases.map((each) => byCase.get(each.id) as CaseResult);
  const scores = scoresOf(grading.records, results);
  const graded = parts.flatMap(({ problem, graded }) => (graded ? { problem, ...graded } : []));
  const flags = [...(contents.kind === "files" ? contents.flags : []), ...parts.flatMap((part) => part.flags)];
  for (const { problem, graded, others = [] } of parts) {
    if (scores.subscores[problem] !== 0 || others.length === 0) continue;
    const message = `${graded?.entry} scored 0, and code for this problem is also in ${others.join(", ")}. The config can pin another file.`;
    flags.push({ kind: "other-file", message });
  }
  if (results.every(({ verdict }) => verdict === "missing")) {
    flags.push({
      kind: "no-encoder",
      message: "No encoder was found for any problem. The wrong files may have been handed in.",
    });
  }
  const record: SubmissionRecord = {
    id,
    name,
    authors,
    late,
    ...scores,
    files: Object.fromEntries(graded.map(({ problem, entry }) => [problem, entry])),
    digests: Object.fromEntries(graded.map(({ problem, source, formulas }) => [problem, { source, formulas }])),
    results,
    findings: [],
    flags,
  };
  const named = contents.kind === "files" ? withCellsNamed(record, contents.files) : record;
  return { submission, record: named, encoders: parts.flatMap((part) => part.encoder ?? []) };
}

async function gradePart(id: string, contents: Contents, problem: Problem, grading: Grading): Promise<Part> {
  const cases = grading.cases.filter((each) => each.problem === problem);
  const everyCase = (verdict: "missing" | "not-graded", reason: string): Part => {
    for (const _ of cases) grading.onCaseDone();
    return { problem: problem.name, results: cases.map((each) => ({ case: each.id, verdict, reason })), flags: [] };
  };
  if (contents.kind === "unreadable") return everyCase("not-graded", contents.cause);
  const choice = chooseSource(contents.files, problem, grading.config, { id, unread: contents.unread });
  if (choice.kind !== "found") return everyCase(choice.kind === "missing" ? "missing" : "not-graded", choice.reason);

  const asHandedIn = await CachedEncoder.open(choice.source, grading.runner, grading.cacheFolder);
  const { encoder, runs } = await runWithLastWord(asHandedIn, cases, grading.onCaseDone);
  const { source } = encoder;
  const flags = await encoderFlags(encoder, runs, grading.config.limits);
  const { files: _, ...described } = source;
  return {
    problem: problem.name,
    results: runs.map(caseResult),
    flags,
    encoder: described,
    graded: { entry: choice.entry, source: digestOf(source), formulas: formulasDigest(runs) },
    others: choice.others,
  };
}
