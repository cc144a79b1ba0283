import type { CaseRecord, CaseResult, SubmissionRecord } from "../results/results.ts";
import { rounded, sum } from "../results/total.ts";

type Scores = Pick<SubmissionRecord, "score" | "maxScore" | "computedScore" | "subscores" | "groupScores">;

/** Each case's points, or null where it is `not-graded`. `results` is in the order of `cases`. */
function earnedPoints(cases: readonly CaseRecord[], results: readonly CaseResult[]): (number | null)[] {
  const right = (index: number): boolean => results[index]?.verdict === "correct";
  const pairOf = ({ problem, pair }: CaseRecord): string => `${problem} ${pair}`;
  const failed = new Set(cases.filter((_, index) => !right(index)).map(pairOf));
  const posed = new Set(cases.filter(({ solvable }) => solvable).map(({ problem }) => problem));
  const solved = new Set(cases.filter(({ solvable }, index) => solvable && right(index)).map(({ problem }) => problem));
  return cases.map((record, index) => {
    if (results[index]?.verdict === "not-graded") return null;
    // An unsolvable case with no partner must not pay an encoder that always says "unsatisfiable".
    const earnest = solved.has(record.problem) || !posed.has(record.problem);
    return earnest && !failed.has(pairOf(record)) ? record.points : 0;
  });
}

/** The automatic points, before all that people add. */
export function scoresOf(cases: readonly CaseRecord[], results: readonly CaseResult[]): Scores {
  const earned = earnedPoints(cases, results);
  const by = (key: "problem" | "group"): Record<string, number | null> => {
    const names = new Set(cases.map((record) => record[key]));
    const part = (name: string): number | null =>
      rounded(sum(earned.filter((_, index) => cases[index]?.[key] === name)));
    return Object.fromEntries(Array.from(names, (name) => [name, part(name)]));
  };
  const total = sum(earned);
  return {
    score: rounded(total),
    maxScore: rounded(sum(cases.map(({ points }) => points))) ?? 0,
    computedScore: rounded(total),
    subscores: by("problem"),
    groupScores: by("group"),
  };
}
