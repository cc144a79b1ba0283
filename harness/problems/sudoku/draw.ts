import type { SudokuPuzzle } from "../../encoder/types.ts";
import type { Drawing } from "../drawing.ts";
import { judge } from "./judge.ts";
import { clashesIn } from "./rules.ts";

/** Marks each cell that clashes, and in an answer also each that is blank, out of range or not its given. */
export function draw(puzzle: SudokuPuzzle, value?: unknown): Drawing {
  const { size } = puzzle;
  const { answer } = judge(puzzle, value);
  const grid = answer ?? puzzle.grid;
  const inRange = (digit: number): boolean => digit >= 1 && digit <= size;
  const clashes = clashesIn(grid.map((digits) => digits.map((digit) => (inRange(digit) ? digit : 0))));
  const clashing = new Set(clashes.flatMap((clash) => clash.cells.map(({ row, col }) => row * size + col)));
  const cells = grid.flatMap((digits, row) =>
    digits.map((digit, col) => {
      const given = puzzle.grid[row]?.[col];
      const misfit = answer !== undefined && (!inRange(digit) || (given !== 0 && digit !== given));
      const text = digit === 0 ? "" : String(digit).length > 2 ? "?" : String(digit);
      return { row, col, text, given: digit === given, wrong: misfit || clashing.has(row * size + col) };
    }),
  );
  return {
    rows: size,
    cols: size,
    block: Math.sqrt(size),
    answerNoun: "grid",
    description: `By rows, with 0 for blank: ${grid.map((digits) => digits.join(" ")).join("; ")}`,
    labels: cells.filter(({ text }) => text !== ""),
    faults: cells.filter(({ wrong }) => wrong),
  };
}
