import { existsSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { caseRecord, caseResult } from "../../harness/grading/records.ts";
import { settleClass } from "../../harness/grading/settle-class.ts";
import { judgeRun } from "../../harness/grading/verdict.ts";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import { type Run, unstarted } from "../../harness/running/run.ts";
import { classOf, gradeIn, ONE_PUSH, sample, TWO_PAIRS } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";

const HONEST = classOf({ honest: "exact-length/sokoban.ts" });

test("a reference that disagrees with the oracle stops the run, and the case is named", async () => {
  const root = folderWith({ ...HONEST, ...TWO_PAIRS, "mine.mjs": sample("always-unsatisfiable/sokoban.mjs") });
  await expect(gradeIn(root, { reference: { sokoban: `${root}/mine.mjs` } })).rejects.toThrow(
    /down-3\.txt.*is solvable by the oracle, but the reference encoder .*mine\.mjs disagrees/,
  );
  expect(existsSync(`${root}/out/results.json`)).toBe(false);
});

test("the instructor's own reference is the one that formulas are compared with", async () => {
  const root = folderWith({ ...HONEST, ...TWO_PAIRS, "mine.ts": sample("exact-length/sokoban.ts") });
  const { results } = await gradeIn(root, { reference: { sokoban: `${root}/mine.ts` } });
  expect(results.problems[0].reference).toBe("mine.ts");
  expect(results.cases[0].reference?.clauses).toBeGreaterThan(0);
  expect(results.cases[0].reference?.clauses).toBe(results.submissions[0].results[0].clauses);
});

test("a valid answer to a case listed as unsolvable makes it not-graded for everyone", () => {
  const listed = { id: "x", problem: sokoban, puzzle: sokoban.parse(ONE_PUSH), solvable: false, pair: "x", points: 1 };
  const recordOf = (id: string, ending: Run["ending"]) => {
    const run = unstarted("javascript", ending);
    return { id, flags: [], results: [caseResult({ case: listed, run, judged: judgeRun(listed, run) })] };
  };
  const records = [recordOf("a", { kind: "unsatisfiable" }), recordOf("b", { kind: "returned", value: ["R"] })];
  expect(settleClass([caseRecord(listed)], records, new Map())).toMatchObject([
    { score: null, results: [{ verdict: "not-graded" }] },
    { score: null, results: [{ verdict: "not-graded" }] },
  ]);
});

test.each([
  ["is missing", undefined],
  ["dies", "kill -9 $$"],
  ["returns a model that breaks a clause", "echo 's SATISFIABLE'; echo 'v 0'; exit 10"],
])("a solver that %s is our fault, and no zero", async (_, script) => {
  const root = folderWith({ ...HONEST, "cases/open.txt": "6\nP . . .\n. B . G\n. . . .\n" });
  if (script) writeFileSync(`${root}/solver`, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const { results } = await gradeIn(root, { solver: `${root}/solver` });
  expect(results.submissions).toMatchObject([{ score: null, results: [{ verdict: "not-graded" }] }]);
});
