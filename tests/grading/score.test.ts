import { expect, test } from "vitest";
import { scoresOf } from "../../harness/grading/score.ts";
import type { CaseRecord, Override, Verdict } from "../../harness/results/results.ts";
import { withMarks } from "../../harness/results/total.ts";
import { submissionOf } from "../report/sample-results.ts";

/** Each row is a case: its problem, its pair, whether it is solvable, its points, and the verdict on it. */
function score(rows: [string, string, boolean, number, Verdict][], override?: Override) {
  const cases = rows.map(([problem, pair, solvable, points], id) => ({
    id,
    problem,
    pair,
    solvable,
    points,
    group: pair,
  }));
  const results = rows.map((row, id) => ({ case: `${id}`, verdict: row[4] }));
  const scores = scoresOf(cases as unknown as CaseRecord[], results);
  return withMarks(submissionOf("s01", {}, scores), {}, override);
}

test("a pair earns its points only when both halves are right", () => {
  const scores = score([
    ["sokoban", "a", true, 5, "correct"],
    ["sokoban", "a", false, 5, "false-solution"],
    ["sokoban", "b", true, 3, "correct"],
    ["sokoban", "b", false, 3, "correct"],
  ]);
  expect(scores).toMatchObject({ score: 6, maxScore: 16, groupScores: { a: 0, b: 6 } });
});

test("an unsolvable case with no partner pays only those who solved something, if there is something to solve", () => {
  const withOther = (problem: string, verdict: Verdict) =>
    score([
      ["sokoban", "dead", false, 4, "correct"],
      [problem, "easy", true, 1, verdict],
    ]).score;
  expect(withOther("sokoban", "missed-solution")).toBe(0);
  expect(withOther("sokoban", "correct")).toBe(5);
  expect(withOther("sudoku", "missed-solution")).toBe(4);
});

test("not-graded is never a zero: the total is null, and the other problem keeps its subscore", () => {
  const rows: Parameters<typeof score>[0] = [
    ["sudoku", "a", true, 30, "correct"],
    ["sokoban", "b", true, 70, "not-graded"],
  ];
  expect(score(rows)).toMatchObject({ score: null, subscores: { sudoku: 30, sokoban: null } });
  expect(score(rows, { adjustment: 5 }).score).toBeNull();
  expect(score(rows, { score: 80 })).toMatchObject({ score: 80, computedScore: null });
});

test("the score is rounded once, with halves going up", () => {
  const thirds = ["a", "b", "c"].map((pair) => ["sudoku", pair, true, 1 / 3, "correct"]);
  expect(score(thirds as Parameters<typeof score>[0]).score).toBe(1);
  expect(score([["sudoku", "a", true, 1.005, "correct"]]).score).toBe(1.01);
});
