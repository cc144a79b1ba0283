import { describe, expect, test } from "vitest";
import { faultsOf } from "../../harness/problems/faults.ts";
import { PROBLEMS } from "../../harness/problems/index.ts";
import { Random } from "../../harness/problems/random.ts";
import { sokoban } from "../../harness/problems/sokoban/index.ts";

describe.for(PROBLEMS)("$name", (problem) => {
  const { defaultBounds } = problem;
  const faults = faultsOf(problem);
  const random = new Random(1);
  const pairs = Array.from({ length: 40 }, (_, index) => faults.generate(random, defaultBounds, index / 80)).filter(
    (pair) => pair.length > 0,
  );

  test("generates solvable puzzles inside the bounds, and reads them back", () => {
    expect(pairs.length).toBeGreaterThan(30);
    for (const [puzzle] of pairs) {
      expect([problem.oracle(puzzle).kind, problem.outside(puzzle, defaultBounds)]).toEqual(["solvable", undefined]);
      expect(problem.parse(problem.format(puzzle))).toEqual(puzzle);
    }
  });

  test("with no wrong rule, the catalogue's search agrees with the oracle", () => {
    const decided = pairs.flat().filter((puzzle) => faults.solvableUnder([], puzzle) !== undefined);
    expect(decided.length).toBeGreaterThan(pairs.length);
    for (const puzzle of decided) {
      expect(faults.solvableUnder([], puzzle), problem.format(puzzle)).toBe(problem.oracle(puzzle).kind === "solvable");
    }
  });

  test("shrinking never comes back to a puzzle", () => {
    for (let [puzzle] of pairs) {
      const seen = new Set<string>();
      for (let options = [puzzle]; options.length > 0; options = [...faults.smaller(puzzle)]) {
        puzzle = random.pick(options);
        expect(seen).not.toContain(problem.format(puzzle));
        seen.add(problem.format(puzzle));
      }
    }
  });
});

test("among a few hundred generated Sokoban puzzles, some need a box to go round or go back", () => {
  const { defaultBounds } = sokoban;
  const faults = faultsOf(sokoban);
  const random = new Random(1);
  const puzzles = Array.from({ length: 300 }, () => faults.generate(random, defaultBounds, 0.3).slice(0, 1)).flat();
  const detours = faults.rules.filter(({ kind }) => kind === "detours-barred");
  expect(puzzles.filter((puzzle) => faults.solvableUnder(detours, puzzle) === false).length).toBeGreaterThan(15);
});

test("Sokoban's probes reach each bound, one at a time", () => {
  const bounds = { ...sokoban.defaultBounds, maxRows: 9, maxCols: 14, maxBoxes: 5, maxHorizon: 60 };
  const puzzles = faultsOf(sokoban)
    .probes(new Random(1), bounds)
    .flatMap((probe) => probe.puzzles);
  const sizes = puzzles.map(({ rows, cols, boxes, horizon }) => [rows, cols, boxes.length, horizon]);
  expect([0, 1, 2, 3].map((at) => Math.max(...sizes.map((size) => size[at])))).toEqual([9, 14, 5, 60]);
  expect(puzzles.filter(({ rows, cols, horizon }) => rows * cols > 36 && horizon > 5)).toEqual([]);
});
