import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { rare } from "../../bench/diagnosis/rare.ts";
import { correct } from "../../bench/diagnosis/subject.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { hardenBank } from "../../harness/diagnosis/search/harden-bank.ts";
import { packagePath } from "../../harness/files/package.ts";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import { sudoku } from "../../harness/problems/sudoku/index.ts";
import type { Results } from "../../harness/results/results.ts";
import { satgrade } from "../support/command.ts";
import { byId, resultsIn } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";

test("a fault outside the bank costs nothing until the bank is hardened, and a course's own cases stay", async () => {
  const cwd = folderWith({
    "class/right/sokoban.ts": correct("sokoban-places").source,
    "class/jumps/sokoban.ts": rare().find(({ name }) => name.endsWith("walk.not-walled-in")).source,
    "cases/push.txt": "1\nP B G",
    "cases/no partner.txt": "3\nP G . B",
    "cases/outside the bounds.txt": "1\nP B G *",
    "satgrade.config.json": JSON.stringify({ rubric: { sudoku: 0 } }),
  });
  await satgrade(["grade", "class", "--cases", "cases"], { cwd });
  const before = resultsIn(`${cwd}/reports`);
  expect(byId(before)).toMatchObject({
    right: { score: 70, findings: [], searched: { sokoban: expect.stringContaining("every board of up to 4 cells") } },
    jumps: {
      score: 70,
      findings: [{ outsideBank: true }],
      flags: expect.arrayContaining([expect.objectContaining({ kind: "fault-outside-bank" })]),
    },
  });

  expect(await satgrade(["cases", "harden", "--out", "harder"], { cwd })).toMatchObject({ status: 0 });
  await satgrade(["grade", "class", "--cases", "harder", "--no-diagnose"], { cwd });
  const after = resultsIn(`${cwd}/reports`);
  expect(after.cases.slice(0, 3).map(({ puzzle }) => puzzle)).toEqual(before.cases.map(({ puzzle }) => puzzle));
  expect(byId(after)).toMatchObject({ right: { score: 70 }, jumps: { score: 56 } });

  const again = await satgrade(["cases", "harden", "--out", "harder"], { cwd });
  expect(again).toMatchObject({ status: 2, stderr: expect.stringContaining("harder") });
});

test("harden names the results that it cannot read", async () => {
  const { status, stderr } = await satgrade(["cases", "harden", "--out", "harder"], { cwd: folderWith() });
  expect([status, stderr]).toEqual([2, expect.stringContaining("results.json")]);
});

/** Results with one visible case, any hidden ones, and a submission for each witness. */
function resultsWith(problem: string, [visible, ...hidden]: string[], witnesses: object[]): Results {
  const cases = [visible, ...hidden].map((puzzle, at) => {
    return { id: `../${at}`, pair: `${at}`, group: "all", problem, puzzle, hidden: at > 0 };
  });
  const submissions = witnesses.map((witness) => ({ findings: [{ problem, kind: "too-weak", witness }] }));
  return { cases, submissions, groups: [{ id: "all", problem, title: "All", points: 1 }] } as unknown as Results;
}

test("each new witness is taken once, and its partner is no hidden board", () => {
  const witnesses = ["1\nP B G", "2\nB P G", "2\nB P G"].map((puzzle) => ({ puzzle }));
  const results = resultsWith("sokoban", ["1\nP B G", "5\nG B P"], witnesses);
  const [copied, added] = hardenBank(results, loadConfig({})).groups;
  expect(copied.pairs).toMatchObject([
    { stems: ["0"], hidden: false },
    { stems: ["1"], hidden: true },
  ]);
  expect(added.pairs).toHaveLength(1);
  const [partner, witness] = added.pairs[0].puzzles as Parameters<typeof sokoban.oracle>[0][];
  expect([sokoban.oracle(partner).kind, witness]).toEqual(["solvable", sokoban.parse("2\nB P G")]);
  expect(partner.rows * partner.cols).toBeGreaterThan(3);
});

test("a sparse unsolvable Sudoku is filled from the wrong answer, so that right encoders refute it quickly", () => {
  const easy = readFileSync(packagePath("testcases/sudoku-unique/easy-1.txt"), "utf8");
  const truth = sudoku.oracle(sudoku.parse(easy));
  const answer = truth.kind === "solvable" ? truth.answer : [];
  answer[0][1] = answer[0][0];
  const puzzle = `${answer[0][0]}${answer[0][0]}`.padEnd(81, ".");
  const { groups } = hardenBank(resultsWith("sudoku", [easy], [{ puzzle, answer }]), loadConfig({}));
  const text = sudoku.format(groups[1].pairs[0].puzzles[1] as never);
  expect([text.slice(0, 2), text.replace(/\d/g, "")]).toEqual([puzzle.slice(0, 2), ".".repeat(9)]);
});
