import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sudoku } from "../../harness/problems/sudoku/index.ts";
import { encode as efficient } from "../../reference/sudoku/efficient.ts";
import { encode as extended } from "../../reference/sudoku/extended.ts";
import { encode as minimal } from "../../reference/sudoku/minimal.ts";
import { answerOf } from "./in-process.ts";

const gridOf = (size: number, digitAt: (row: number, col: number) => number) => ({
  size,
  grid: Array.from({ length: size }, (_, row) => Array.from({ length: size }, (_, col) => digitAt(row, col))),
});

describe.for([
  { name: "minimal", encode: minimal, counts: [304, 8_829, 92_416, 563_125] },
  { name: "efficient", encode: efficient, counts: [400, 11_745, 123_136, 750_625] },
  { name: "extended", encode: extended, counts: [448, 11_988, 123_904, 752_500] },
])("$name", ({ encode, counts }) => {
  async function expectSolved(puzzle, trueFirst = false) {
    expect(sudoku.judge(puzzle, await answerOf(encode(puzzle), trueFirst))).toMatchObject({ valid: true });
  }

  test("has the textbook number of clauses at sizes 4, 9, 16 and 25", () => {
    expect([4, 9, 16, 25].map((size) => [...encode(gridOf(size, () => 0)).clauses].length)).toEqual(counts);
  });

  test("solves the talk's puzzle", () =>
    expectSolved(sudoku.parse("..4...53.6..13...9.7....2......8.47....3.4....59.6......6....9.9...71..5.27...1..")));

  test("solves a 16 by 16 grid", () =>
    expectSolved(gridOf(16, (row, col) => ((row + col) % 3 ? ((4 * row + (row >> 2) + col) % 16) + 1 : 0))));

  test("agrees with the oracle and the judge on random givens", async () => {
    const kinds = new Set<string>();
    const givens = fc.array(fc.tuple(fc.nat(15), fc.integer({ min: 1, max: 4 })), { maxLength: 6 });
    const agrees = fc.asyncProperty(givens, fc.boolean(), async (pairs, trueFirst) => {
      const puzzle = gridOf(4, (row, col) => new Map(pairs).get(4 * row + col) ?? 0);
      const { kind } = sudoku.oracle(puzzle);
      kinds.add(kind);
      if (kind === "solvable") await expectSolved(puzzle, trueFirst);
      else expect(await answerOf(encode(puzzle))).toBeUndefined();
    });
    await fc.assert(agrees, { seed: 1, numRuns: 150 });
    expect([...kinds].sort()).toEqual(["solvable", "unsolvable"]);
  });
});
