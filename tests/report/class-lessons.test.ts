import { expect, test } from "vitest";
import { commonFaults, distribution, hardCases } from "../../harness/report/class/lessons.ts";
import { FINDING, READ_FINDING, resultsOf, submissionOf, UNGRADED } from "./sample-results.ts";

test("the distribution leaves out what is not graded, and has a bin for every score", () => {
  const scored = [0, 9.99, 10, 70, 100, 104].map((score) => submissionOf(`s${score}`, {}, { score }));
  const shown = distribution(resultsOf([...scored, UNGRADED]));
  expect(shown).toMatchObject({ median: "40", mean: "49", fullMarks: 2 });
  expect(shown?.bins.map(({ count }) => count)).toEqual([2, 1, 0, 0, 0, 0, 0, 1, 0, 2]);
});

test("faults are ranked by submissions, not by findings", () => {
  const rare = { ...FINDING, rule: "A rare mistake." };
  const submissions = [[rare, rare, rare], [FINDING], [FINDING], []].map((findings, index) =>
    submissionOf(`s${index}`, {}, { findings }),
  );
  expect(commonFaults(resultsOf(submissions), ({ id }) => id)).toMatchObject([
    { words: FINDING.message, count: 2, percent: 50, makers: ["s1", "s2"] },
    { words: "A rare mistake.", count: 1 },
  ]);
});

test("an encoder counts under its verdicts only if it has no finding", () => {
  const changes = { wall: { verdict: "crash" }, "open-grid": { verdict: "timeout" } } as const;
  const results = resultsOf([submissionOf("s1", changes, { findings: [FINDING] }), UNGRADED]);
  expect(commonFaults(results, ({ id }) => id).map(({ words }) => words)).toEqual([
    FINDING.message,
    expect.stringContaining("time limit"),
  ]);
});

test("one mistake on different lines is one lesson, drawn on its smallest witness, and one kind may be two", () => {
  const larger = { ...READ_FINDING.witness, puzzle: "3\nP B G G\n. . . .\n. . . .\n" };
  const findings = [
    { ...READ_FINDING, message: "Too strong: sokoban.py:7 forbids a legal move.", witness: larger },
    READ_FINDING,
    { ...READ_FINDING, rule: "The player may never step left." },
  ];
  const results = resultsOf(findings.map((finding, index) => submissionOf(`s${index}`, {}, { findings: [finding] })));
  const [first, second] = commonFaults(results, ({ id }) => id);
  expect([first, second]).toMatchObject([{ words: READ_FINDING.rule, count: 2 }, { count: 1 }]);
  expect(first.picture).toContain("--cols:4;--rows:1");
});

test("a case is hard when three quarters of those who tried it fail", () => {
  const verdicts = [
    ["crash", "crash"],
    ["timeout", "crash"],
    ["missed-solution", "correct"],
    ["correct", "correct"],
    ["missing", "missing"],
    ["not-graded", "missing"],
  ] as const;
  const submissions = verdicts.map(([wall, grid], index) =>
    submissionOf(`s${index}`, { wall: { verdict: wall }, "open-grid": { verdict: grid } }),
  );
  expect(hardCases(resultsOf(submissions))).toMatchObject([{ id: "wall", failed: 3, tried: 4 }]);
});
