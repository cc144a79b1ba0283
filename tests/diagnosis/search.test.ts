import { describe, expect, onTestFinished, test } from "vitest";
import type { Case } from "../../harness/bank/bank.ts";
import type { Settings } from "../../harness/config/config.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { diagnose, type Outcome } from "../../harness/diagnosis/diagnose.ts";
import { explainerFor } from "../../harness/diagnosis/explainer.ts";
import { search } from "../../harness/diagnosis/search/search.ts";
import { Trials } from "../../harness/diagnosis/search/trials.ts";
import type { SokobanPuzzle } from "../../harness/encoder/types.ts";
import { problemNamed } from "../../harness/problems/index.ts";
import { Random } from "../../harness/problems/random.ts";
import { faults } from "../../harness/problems/sokoban/faults/index.ts";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import type { Verdict } from "../../harness/results/results.ts";
import { CachedEncoder } from "../../harness/running/cache.ts";
import { type Ending, type Runner, type Task, unstarted } from "../../harness/running/run.ts";

const ENCODER = { problem: "sokoban", entry: "sokoban.js", files: new Map([["sokoban.js", Buffer.from("")]]) };
const NO_SOLUTION: Ending = { kind: "unsatisfiable" };

/** Answers by the oracle, except where `errs` gives an ending. What is tested here is which puzzles it is asked. */
function oracleRunner(errs: (puzzle: SokobanPuzzle) => Ending | false = () => false) {
  const tasks: Task[] = [];
  const run: Runner["run"] = async ({ problem }, some) => {
    tasks.push(...some);
    return some.map(({ puzzle }) => {
      const truth = problemNamed(problem).oracle(puzzle);
      const right: Ending = truth.kind === "solvable" ? { kind: "returned", value: truth.answer } : NO_SOLUTION;
      return unstarted("javascript", errs(puzzle as SokobanPuzzle) || right);
    });
  };
  return { runner: { width: 1, run } as Runner, tasks };
}

function outcome(text: string, verdict: Verdict = "correct", hidden = false): Outcome {
  const puzzle = sokoban.parse(text);
  const truth = sokoban.oracle(puzzle);
  const solution = truth.kind === "solvable" ? truth.answer : undefined;
  return { case: { problem: sokoban, puzzle, solvable: solution !== undefined, solution, hidden } as Case, verdict };
}

const PUSH = outcome("1\nP B G");
const diagnosed = (runner: Runner, outcomes: Outcome[], settings: Settings = {}) =>
  diagnose({ runner, config: loadConfig(settings), encoder: ENCODER, outcomes, puzzles: 900 });

async function searched(runner: Runner, puzzles: number, { problem = "sokoban", hidden = [] as Case[] } = {}) {
  const trials = new Trials({ runner, config: loadConfig({}), encoder: { ...ENCODER, problem }, hidden });
  return { trials, covered: await search(trials, new Random(1), { puzzles }) };
}

describe("what a search says that it covered", () => {
  test.for([
    [10, /^right on 10 puzzles$/],
    [203, /^right on every board of up to 3 cells, and on 191 other puzzles$/],
    [204, /^right on every board of up to 4 cells$/],
    [1500, /^right on every board of up to 5 cells, and on \d+ other puzzles$/],
  ] as const)("within %i puzzles", async ([puzzles, words]) => {
    const { runner, tasks } = oracleRunner();
    expect((await searched(runner, puzzles)).covered).toMatch(words);
    expect(tasks).toHaveLength(puzzles);
  });

  test("of Sudoku, is every digit in every cell", async () => {
    const { covered } = await searched(oracleRunner().runner, 45, { problem: "sudoku" });
    expect(covered).toMatch(/^right with every digit in every cell/);
  });

  test("leaves out a size on which the solver once gave up", async () => {
    const gaveUp: Ending = { kind: "timeout", limit: "solver", message: "" };
    const { runner } = oracleRunner((puzzle) => puzzle.rows === 2 && puzzle.walls[0][0] && gaveUp);
    expect((await searched(runner, 300)).covered).toContain("up to 3 cells");
  });

  test("counts a hidden tiny board only if it is right, and never shows it", async () => {
    const hidden = [outcome("2\nP . B G", "correct", true).case];
    const isSecret = (puzzle: unknown) =>
      faults.family(puzzle as SokobanPuzzle) === faults.family(hidden[0].puzzle as SokobanPuzzle);
    const right = oracleRunner();
    expect((await searched(right.runner, 300, { hidden })).covered).toContain("up to 4 cells");
    expect(new Set(right.tasks.map((task) => isSecret(task.puzzle) === (task.hidden ?? false)))).toEqual(
      new Set([true]),
    );

    const wrong = await searched(oracleRunner((puzzle) => isSecret(puzzle) && NO_SOLUTION).runner, 300, { hidden });
    expect([wrong.covered, wrong.trials.failures]).toEqual([expect.stringContaining("up to 3 cells"), []]);
  });
});

describe("in grade", () => {
  const missesColumns = ({ cols }: SokobanPuzzle) => cols === 1 && NO_SOLUTION;

  test("a fault is outside the bank unless a lost case could be its doing", async () => {
    const outside = async (...lost: Outcome[]) => {
      const { findings } = await diagnosed(oracleRunner(missesColumns).runner, [PUSH, ...lost]);
      return findings.find(({ witness }) => witness.verdict === "missed-solution")?.outsideBank ?? false;
    };
    const large = "2\nP # .\n. . .\nB . .\nG . .";
    expect(await outside()).toBe(true);
    expect(await outside(outcome(large, "timeout", true))).toBe(true);
    expect(await outside(outcome(large, "missed-solution", true))).toBe(false);
  });

  test("an encoder that is only slow at the bounds gets no finding", async () => {
    const slow: Ending = { kind: "timeout", limit: "cpu", message: "" };
    const { runner, tasks } = oracleRunner((puzzle) => !faults.isSmall(puzzle) && slow);
    expect(await diagnosed(runner, [PUSH])).toEqual({ findings: [], searched: expect.stringContaining("4 cells") });
    expect(tasks.some(({ puzzle }) => !faults.isSmall(puzzle as SokobanPuzzle))).toBe(true);
  });

  test("an encoder that lost a hidden case is not said to be right", async () => {
    const lost = outcome("2\nP # .\n. . .\nB . .\nG . .", "missed-solution", true);
    expect(await diagnosed(oracleRunner().runner, [PUSH, lost])).toEqual({ findings: [] });
  });

  test("search and shrinking keep to as many goals as boxes, where that is promised", async () => {
    const { runner, tasks } = oracleRunner(({ boxes }) => boxes.length > 1 && NO_SOLUTION);
    const { findings } = await diagnosed(runner, [PUSH], { bounds: { sokoban: { spareGoals: false } } });
    const puzzles = tasks.map(({ puzzle }) => puzzle as SokobanPuzzle);
    expect(findings).not.toEqual([]);
    expect(puzzles.filter(({ boxes, goals }) => boxes.length !== goals.length)).toEqual([]);
  });

  test("identical sources are searched once", async () => {
    const { runner, tasks } = oracleRunner();
    const explain = explainerFor(runner, loadConfig({ diagnosisPuzzles: 40 }));
    const explained = async (text: string) => {
      const source = { ...ENCODER, files: new Map([["sokoban.js", Buffer.from(text)]]) };
      await explain(await CachedEncoder.open(source, runner, undefined), [PUSH]);
      return tasks.length;
    };
    const once = await explained("one");
    expect([await explained("one"), await explained("another")]).toEqual([once, 2 * once]);
  });
});

describe("a problem", () => {
  const LOST = "4\nP . . .\n. . B G";
  async function witnessWith(parts: object | undefined) {
    Object.assign(sokoban, { faults: parts });
    onTestFinished(() => void Object.assign(sokoban, { faults }));
    const { findings } = await diagnosed(oracleRunner(() => NO_SOLUTION).runner, [outcome(LOST, "missed-solution")]);
    return findings.map(({ witness }) => witness.puzzle.trim());
  }

  test("with no faults gives a lost case as its witness", async () => {
    expect(await witnessWith(undefined)).toEqual([LOST]);
  });

  test("with only a way to shrink gives a smallest one", async () => {
    expect(await witnessWith({ smaller: faults.smaller })).toEqual(["1\nP B G"]);
  });
});
