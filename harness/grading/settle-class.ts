import { InputError } from "../files/input-error.ts";
import type { CaseRecord, CaseResult, Override, Results, SubmissionRecord } from "../results/results.ts";
import { identityOf } from "../results/score-moves.ts";
import { withSameFormulaFlags } from "./flags.ts";
import { scoresOf } from "./score.ts";
import { WRONG_TRUTH } from "./verdict.ts";

/** The steps that need the whole class: refuted truths, shared formulas, and the final scores with their overrides. */
export function settleClass(
  cases: readonly CaseRecord[],
  records: readonly SubmissionRecord[],
  overrides: ReadonlyMap<string, Override>,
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
    return { ...record, ...scoresOf(cases, results, overrides.get(record.id)), results };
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
