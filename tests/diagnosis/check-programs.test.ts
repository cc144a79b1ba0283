import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check } from "../../harness/check.ts";
import { packagePath } from "../../harness/files/package.ts";
import { folderWith } from "../support/folder.ts";
import { needProgram } from "../support/needs.ts";
import { onlyIfThorough } from "../support/thorough.ts";

const fixture = (path: string): string => readFileSync(packagePath("tests/fixtures/programs", path), "utf8");

test("check searches a program beyond its bank, and gives a smallest witness", async (context) => {
  onlyIfThorough(context);
  needProgram(context, "python3");
  const source = fixture("python-planner/planner.py").replace('"U": (-1, 0), ', "");
  const folder = folderWith({ "planner.py": source, "cases/push.txt": "1\nP B G" });
  const { findings } = await check({
    encoder: `${folder}/planner.py`,
    cases: [`${folder}/cases`],
    config: { contract: { sokoban: { kind: "program", run: "planner {puzzle} {horizon}", puzzle: "letters" } } },
    puzzles: 12,
    seed: 1,
  });
  expect(findings).toMatchObject([{ witness: { puzzle: "1\nG\nB\nP\n", verdict: "missed-solution" } }]);
});

test("check on a decoder's file checks both programs of its problem", async (context) => {
  needProgram(context, "python3");
  const folder = folderWith({
    sud2sat: fixture("python-scripts/sud2sat"),
    "sat2sud.py": fixture("python-scripts/sat2sud"),
    "cases/easy.txt": readFileSync(packagePath("testcases/sudoku-unique/easy-1.txt"), "utf8"),
  });
  const config = { contract: { sudoku: { kind: "dimacs" } } } as const;
  const result = await check({ encoder: `${folder}/sat2sud.py`, cases: [`${folder}/cases`], config, puzzles: 0 });
  expect(result).toMatchObject({ findings: [], encoders: [{ problem: "sudoku", puzzles: 2 }] });
});
