import type { Case } from "../bank/bank.ts";
import type { CaseRecord, CaseResult, FormulaSize } from "../results/results.ts";
import type { Run } from "../running/run.ts";
import type { CaseRun } from "./run-cases.ts";

/** A runaway decoder's answer would swell results.json and its page. */
const LONGEST_ANSWER = 4000;

export function caseRecord(each: Case, reference?: Run): CaseRecord {
  const { id, problem, solvable, group, pair, points, hidden, decidedBy, solution } = each;
  return {
    id,
    problem: problem.name,
    puzzle: problem.format(each.puzzle),
    solvable,
    group,
    pair,
    points,
    hidden,
    decidedBy,
    solution: solution === undefined ? undefined : problem.record(solution),
    reference: reference?.solve && sizeOf(reference),
  };
}

export function caseResult({ case: each, judged, run }: CaseRun): CaseResult {
  const { verdict, reason, at, trace } = judged;
  const answer = judged.answer === undefined ? undefined : each.problem.record(judged.answer);
  return {
    case: each.id,
    verdict,
    reason,
    answer: verdict === "correct" || JSON.stringify(answer ?? "").length <= LONGEST_ANSWER ? answer : undefined,
    ...sizeOf(run),
    at,
    trace,
    output: run?.output || undefined,
    skipped: run ? undefined : true,
  };
}

function sizeOf(run: Run | undefined): FormulaSize {
  return { variables: run?.solve?.variables, clauses: run?.solve?.clauses, conflicts: run?.solve?.conflicts };
}
