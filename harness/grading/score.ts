import type { CaseRecord, CaseResult, Override, SubmissionRecord } from "../results/results.ts";

type Scores = Pick<SubmissionRecord, "score" | "maxScore" | "computedScore" | "override" | "subscores" | "groupScores">;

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

export function scoresOf(cases: readonly CaseRecord[], results: readonly CaseResult[], override?: Override): Scores {
  const earned = earnedPoints(cases, results);
  const by = (key: "problem" | "group"): Record<string, number | null> => {
    const names = new Set(cases.map((record) => record[key]));
    const part = (name: string): number | null =>
      rounded(sum(earned.filter((_, index) => cases[index]?.[key] === name)));
    return Object.fromEntries(Array.from(names, (name) => [name, part(name)]));
  };
  const total = sum(earned);
  const base = override?.score ?? total;
  return {
    score: rounded(base === null ? null : Math.max(0, base + (override?.adjustment ?? 0))),
    maxScore: rounded(sum(cases.map(({ points }) => points))) ?? 0,
    computedScore: rounded(total),
    override,
    subscores: by("problem"),
    groupScores: by("group"),
  };
}

function sum(points: readonly (number | null)[]): number | null {
  return points.reduce((total, part) => (total === null || part === null ? null : total + part), 0);
}

/** Two decimals, halves up. The nudge keeps a half that floating point has left just short from going down. */
function rounded(points: number | null): number | null {
  return points === null ? null : Math.round(points * 100 + 1e-7) / 100;
}
