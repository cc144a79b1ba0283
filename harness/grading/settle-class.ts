import { InputError } from "../files/input-error.ts";
import type { Decision, HandIn, Policy } from "../results/marks.ts";
import type { CaseRecord, CaseResult, Results, SubmissionRecord } from "../results/results.ts";
import { identityOf } from "../results/score-moves.ts";
import { withMarks, withoutMarks } from "../results/total.ts";
import { withSameFormulaFlags } from "./flags.ts";
import { scoresOf } from "./score.ts";
import { WRONG_TRUTH } from "./verdict.ts";

/** The steps that need the whole class: refuted truths, shared formulas, and the final scores with their marks. */
export function settleClass(
  cases: readonly CaseRecord[],
  records: readonly SubmissionRecord[],
  overrides: ReadonlyMap<string, Decision>,
  policy: Policy = {},
  handIns: ReadonlyMap<string, HandIn> = new Map(),
): SubmissionRecord[] {
  const voided = new Set<string>();
  for (const { results } of records) {
    for (const result of results) if (result.reason === WRONG_TRUTH) voided.add(result.case);
  }
  const sorted = records.toSorted((first, second) => (first.id < second.id ? -1 : 1));
  return withSameFormulaFlags(sorted).map((record) => {
    const results = record.results.map(
      (result): CaseResult =>
        voided.has(result.case) ? { ...result, verdict: "not-graded", reason: WRONG_TRUTH } : result,
    );
    // A record that `--only` keeps is of the attempt that came in then, whatever the download has now.
    const handedIn = record.lateness?.handedIn ?? handIns.get(record.id);
    const scored = { ...withoutMarks(record), ...scoresOf(cases, results), results };
    return withMarks(scored, policy, overrides.get(record.id), handedIn);
  });
}

/** For `--only`: everyone else's earlier verdicts, lined up with today's cases. */
export function keptRecords(
  earlier: Results,
  file: string,
  cases: readonly CaseRecord[],
  only: readonly string[],
): SubmissionRecord[] {
  const others = earlier.submissions.filter(({ id }) => !only.includes(id));
  const known = new Set(earlier.cases.map(identityOf));
  const added = cases.find((record) => !known.has(identityOf(record)));
  if (added && others.length > 0) {
    const message = `case ${added.id} is new or changed, so the other submissions' results cannot be kept. Grade without --only; the cache spares whatever is unchanged`;
    throw new InputError({ file, message });
  }
  return others.map((record) => {
    const byCase = new Map(record.results.map((result) => [result.case, result]));
    const absent = (id: string): CaseResult => ({
      case: id,
      verdict: "not-graded",
      reason: `${file} has no result for it.`,
    });
    return { ...record, results: cases.map(({ id }) => byCase.get(id) ?? absent(id)) };
  });
}
