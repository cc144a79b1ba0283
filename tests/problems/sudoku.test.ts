import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../harness/problems/random.ts";
import { sudoku } from "../../harness/problems/sudoku/index.ts";
import { clashesIn, gridOf } from "../../harness/problems/sudoku/rules.ts";

const grid = (digits: string) => gridOf(4, [...digits].map(Number));
const empty = (size: number) => ({ size, grid: gridOf(size, Array(size * size).fill(0)) });

function solvableByTrying(cells: number[]): boolean {
  if (clashesIn(gridOf(4, cells)).length > 0) return false;
  const blank = cells.indexOf(0);
  return blank < 0 || [1, 2, 3, 4].some((digit) => solvableByTrying(cells.with(blank, digit)));
}

describe("the judge", () => {
  const puzzle = sudoku.parse("1...............");

  test.for([
    ["1234341221434320", "blank-cell", "The cell at row 4, column 4 is left blank."],
    ["1234341221434325", "out-of-range", "The cell at row 4, column 4 holds 5, not one of 1 to 4."],
    ["2134342112434312", "changed-given", "The cell at row 1, column 1 holds 2, but the puzzle gives 1 there."],
    ["1434321221434321", "row-clash", "The digit 4 is in row 1 twice: at row 1, column 2 and at row 1, column 4."],
    [
      "1234341212343412",
      "column-clash",
      "The digit 1 is in column 1 twice: at row 1, column 1 and at row 3, column 1.",
    ],
    ["1234234134124123", "block-clash", "The digit 2 is in block 1 twice: at row 1, column 2 and at row 2, column 1."],
  ])("says what is wrong with %s", ([digits, rule, reason]) => {
    expect(sudoku.judge(puzzle, grid(digits))).toEqual({ valid: false, rule, reason, answer: grid(digits) });
  });

  test.for([
    [null],
    [-1],
    [[]],
    [[[]]],
    [["1234", "3412", "2143", "4321"]],
    [Array(4).fill([1, 2, 3, "4"])],
    [Array(4).fill([1, 2, 3, 3.5])],
  ])("calls %j malformed", ([value]) =>
    expect(sudoku.judge(puzzle, value)).toMatchObject({ valid: false, rule: "malformed" }),
  );

  test("accepts any of several answers", () => {
    for (const digits of ["1234341221434321", "1324241331424231"])
      expect(sudoku.judge(puzzle, grid(digits)).valid).toBe(true);
  });

  test("only a full grid is a claim from Python code that never solved", () => {
    const declines = (value: unknown) => sudoku.python.declines(puzzle, value);
    expect([null, [], [[]], puzzle.grid].map(declines)).toEqual([true, true, true, true]);
    expect(declines(grid("1111111111111111"))).toBe(false);
  });
});

describe("the oracle", () => {
  test("agrees with plain trying on 4x4 grids, and the judge accepts its answers", () => {
    const kinds = { solvable: 0, unsolvable: 0, unknown: 0 };
    const givens = fc.array(fc.tuple(fc.nat(15), fc.integer({ min: 1, max: 4 })), { maxLength: 6 });
    const agrees = fc.property(givens, (pairs) => {
      const cells = pairs.reduce((so, [cell, digit]) => so.with(cell, digit), Array(16).fill(0));
      const puzzle = { size: 4, grid: gridOf(4, cells) };
      const truth = sudoku.oracle(puzzle);
      if (clashesIn(puzzle.grid).length === 0) kinds[truth.kind]++;
      expect(truth.kind).toBe(solvableByTrying(cells) ? "solvable" : "unsolvable");
      if (truth.kind === "solvable") expect(sudoku.judge(puzzle, truth.answer).valid).toBe(true);
    });
    fc.assert(agrees, { seed: 1, numRuns: 600 });
    expect(Math.min(kinds.solvable, kinds.unsolvable)).toBeGreaterThan(10);
  });

  test("refutes a sparse grid in which three digits need two cells of the last block", () => {
    const { size, grid } = empty(9);
    for (const [index, digit] of [7, 8, 9].entries()) {
      grid[6][index] = digit;
      grid[7][3 + index] = digit;
    }
    grid[8][8] = 1;
    expect(clashesIn(grid)).toEqual([]);
    expect(sudoku.oracle({ size, grid }).kind).toBe("unsolvable");
  });

  test.for([9, 16, 25])("solves the empty grid of size %i, and grids dug from its answer", (size) => {
    const random = new Random(size);
    const truth = sudoku.oracle(empty(size));
    if (truth.kind !== "solvable") throw new Error(truth.kind);
    for (const share of [0.15, size === 25 ? 0.6 : 0.35]) {
      const puzzle = { size, grid: truth.answer.map((row) => row.map((digit) => (random.chance(share) ? digit : 0))) };
      const dug = sudoku.oracle(puzzle);
      expect(dug.kind === "solvable" && sudoku.judge(puzzle, dug.answer).valid).toBe(true);
    }
  });
});

test("every puzzle reads back from its text, clashing or not", () => {
  const puzzles = fc
    .tuple(fc.constantFrom(4, 9, 16, 25), fc.nat(), fc.constantFrom(0, 0.01, 0.4, 1))
    .map(([size, seed, share]) => {
      const random = new Random(seed);
      return {
        size,
        grid: empty(size).grid.map((row) => row.map(() => (random.chance(share) ? random.integer(1, size) : 0))),
      };
    });
  const roundTrips = fc.property(puzzles, (puzzle) => void expect(sudoku.parse(sudoku.format(puzzle))).toEqual(puzzle));
  fc.assert(roundTrips, { seed: 2, numRuns: 200 });
});
