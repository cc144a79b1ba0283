import { onTestFinished } from "vitest";
import type { Settings } from "../../../harness/config/config.ts";
import type { Contract } from "../../../harness/config/contract.ts";
import { loadConfig } from "../../../harness/config/load.ts";
import { judgeRun } from "../../../harness/grading/verdict.ts";
import { chooseSource } from "../../../harness/intake/choosing/choose-source.ts";
import { problemNamed } from "../../../harness/problems/index.ts";
import { openLocalRunner } from "../../../harness/running/local-runner.ts";
import type { Task } from "../../../harness/running/run.ts";
import type { Tree } from "../../support/folder.ts";

const GRID = "123456789456789123789123456234567891567891234891234567345678912678912345912345678";

/** Its one answer begins with 1. */
export const SOLVABLE = GRID.replace(/(.).(.)/g, "$1.$2").replace(/^1/, ".");
/** No two givens clash, but the first cell has no digit left. */
export const UNSOLVABLE = `.23456789${"1".padEnd(72, ".")}`;
export const CLASHING = "11".padEnd(81, ".");

/** The two halves of a right hand-in, as commands that read standard input or the files after them. */
export const ENCODE = `awk '{ text = text $0 } END {
  print "p cnf 729 7371"
  for (a = 0; a < 81; a++) {
    mark = substr(text, a + 1, 1)
    for (d = 1; d <= 9; d++) if (mark !~ /[1-9]/ || mark == d) printf "%d ", 9 * a + d
    print 0
    for (b = 0; b < a; b++)
      if (int(a / 9) == int(b / 9) || a % 9 == b % 9 || (int(a / 27) == int(b / 27) && int(a % 9 / 3) == int(b % 9 / 3)))
        for (d = 1; d <= 9; d++) print -(9 * a + d), -(9 * b + d), 0
  } }'`;
export const DECODE = String.raw`awk 'NR == 2 { for (v = 1; v <= 729; v++) if ($v > 0) digit[int((v - 1) / 9)] = (v - 1) % 9 + 1
  for (a = 0; a < 81; a++) printf "%d%s", digit[a], a % 9 == 8 ? "\n" : "" }'`;

export const shell = (body: string) => `#!/bin/sh\n${body}\n`;
export const RIGHT: Tree = { sud2sat: shell(ENCODE), sat2sud: shell(DECODE) };

export const filesOf = (tree: Tree) => new Map(Object.entries(tree).map(([path, text]) => [path, Buffer.from(text)]));

/** A course for the running test, as a function from a hand-in and puzzles to judged runs. */
export async function courseWith(contract: Contract, settings: Settings = {}, problemName = "sudoku") {
  const config = loadConfig({ ...settings, contract: { [problemName]: contract } });
  const runner = await openLocalRunner(config, { jobs: 1 });
  onTestFinished(() => runner.close());
  const problem = problemNamed(problemName);
  return async (tree: Tree, ...puzzles: (string | (Partial<Task> & { text: string }))[]) => {
    const choice = chooseSource(filesOf(tree), problem, config, { id: "one" });
    if (choice.kind !== "found") throw new Error(choice.reason);
    const tasks = (puzzles.length > 0 ? puzzles : [SOLVABLE]).map((each) => {
      const { text, ...task } = typeof each === "string" ? { text: each } : each;
      return { ...task, puzzle: problem.parse(text) };
    });
    const runs = await runner.run(choice.source, tasks);
    return runs.map((run, index) => {
      const { puzzle } = tasks[index];
      const judged = judgeRun({ problem, puzzle, solvable: problem.oracle(puzzle).kind === "solvable" }, run);
      return { ...run, ...judged, flag: run.flags?.map(({ kind, message }) => `${kind}: ${message}`).join("\n") };
    });
  };
}

export const DIMACS = { kind: "dimacs" } as const;
export const RIGHT_AND_UNFLAGGED = { verdict: "correct", flag: undefined };
