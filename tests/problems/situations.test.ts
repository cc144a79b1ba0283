import { expect, test } from "vitest";
import { Traps } from "../../harness/diagnosis/search/traps.ts";
import { Random } from "../../harness/problems/random.ts";
import { RULES } from "../../harness/problems/sokoban/faults/catalogue.ts";
import { Distances } from "../../harness/problems/sokoban/faults/distances.ts";
import { Floor } from "../../harness/problems/sokoban/faults/floor.ts";
import { gridOf, puzzleOf } from "../../harness/problems/sokoban/faults/grid.ts";
import { situationPairs } from "../../harness/problems/sokoban/faults/situation-pairs.ts";
import { situationsIn } from "../../harness/problems/sokoban/faults/situations.ts";
import { everyPuzzle } from "../../harness/problems/sokoban/faults/sweeps.ts";
import { TOUR } from "../../harness/problems/sokoban/faults/tour.ts";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import { sweeps } from "../../harness/problems/sudoku/faults/sweeps.ts";
import { countSolutions, oracle } from "../../harness/problems/sudoku/oracle.ts";

const BOUNDS = sokoban.defaultBounds;
const board = (text: string, horizon: number) => puzzleOf(gridOf(text), horizon);
const tour = TOUR.map(([text, horizon]) => board(text, horizon));

test("the tiny boards are all there", () => {
  // Three cells: 3! orders in 2 shapes. Four: 4! each with floor or a wall and 4!/2 with two goals, in 3 shapes.
  const grids = (cells: number) =>
    new Set(everyPuzzle(cells, BOUNDS).map((each) => sokoban.format({ ...each, horizon: 0 })));
  expect([2, 3, 4].map((cells) => grids(cells).size)).toEqual([0, 12, 180]);
  expect(everyPuzzle(4, BOUNDS)).toEqual(
    expect.arrayContaining([board("P.BG", 2), board("P.BG", 1), board("P/#/B/G", 4)]),
  );
  expect(everyPuzzle(2, { ...BOUNDS, startOnGoal: true, maxRows: 1 })).toEqual(
    ["P*", "B+", "*P", "*+", "+B", "+*"].map((text) => board(text, text.includes("*") ? 1 : 2)),
  );
});

test("a situation is needed only if every shortest plan has it, and only at a tight horizon", () => {
  expect(situationsIn(board("P#../..BG", 3))).toContain("walks from D: wall R");
  const twoWays = situationsIn(board("P.../..BG", 3));
  expect([twoWays.has("walks from D: first"), twoWays.has("box lands R: a goal")]).toEqual([false, true]);
  expect(situationsIn(board("P#../..BG", 4))).toEqual(new Set());
});

test("an illegal step tempts only if it would solve the puzzle in time", () => {
  expect(situationsIn(board("GB.#P", 2))).toContain("player jumps: 0 ways out");
  expect(situationsIn(board("GB.#P", 1))).not.toContain("player jumps: 0 ways out");
});

test("playing backwards agrees with the oracle", () => {
  for (const puzzle of tour) {
    const [floor, truth] = [new Floor(puzzle), sokoban.oracle(puzzle)];
    expect(new Distances(floor).of(floor.start)).toBe(truth.kind === "solvable" ? truth.answer.length : Infinity);
  }
});

test("the tour has a trap for each wrong rule", () => {
  const traps = new Traps(sokoban, BOUNDS);
  const unsprung = RULES.filter((rule) => !tour.some((puzzle) => traps.isTrap(rule, puzzle)));
  expect(unsprung.map(({ kind, variant }) => `${kind} ${variant}`)).toEqual([]);
});

test("each bred pair is inside the bounds, and brings situations of its own", () => {
  const bounds = { ...BOUNDS, maxRows: 3, maxHorizon: 6, spareGoals: false };
  const pairs = situationPairs(new Random(1), bounds, [], 5);
  const seen = new Set<string>();
  expect(pairs).toHaveLength(5);
  for (const pair of pairs) {
    const before = seen.size;
    for (const situation of pair.flatMap((puzzle) => [...situationsIn(puzzle)])) seen.add(situation);
    expect(seen.size).toBeGreaterThan(before);
    expect(pair.map((puzzle) => sokoban.outside(puzzle, bounds) ?? sokoban.oracle(puzzle).kind)).toEqual([
      "solvable",
      "unsolvable",
    ]);
  }
});

test.for([4, 9])(
  "in the sweep of size %i, each digit is the only answer to a blank in each cell, and a given",
  (size) => {
    const [{ puzzles }] = sweeps({ sizes: [size] });
    const parts = puzzles.flatMap((puzzle) => {
      const truth = oracle(puzzle);
      const only = truth.kind === "solvable" && countSolutions(puzzle, 2).found === 1 ? truth.answer.flat() : [];
      return only.map((digit, cell) => `${cell} ${digit} ${puzzle.grid.flat()[cell] === 0}`);
    });
    expect(new Set(parts).size).toBe(2 * size ** 3);
  },
);

test("seeds that differ only in their highest bits give other choices, and small ones what they always gave", () => {
  const choices = (seed: number | bigint) => new Random(seed).shuffled([..."abcdefghijklmnopqrstuvwxyz"]).join("");
  expect(new Set([7n, 7n + 2n ** 32n, 7n + 2n ** 64n, 7n + 2n ** 127n].map(choices)).size).toBe(4);
  expect([choices(7n), choices(2n ** 127n)]).toEqual([choices(7), choices(2n ** 127n)]);
});
