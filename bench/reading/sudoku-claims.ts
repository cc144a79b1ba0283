import type { Cell, SudokuPuzzle } from "../../harness/encoder/types.ts";
import { unitsOf } from "../../harness/problems/sudoku/rules.ts";
import type { Board } from "../../harness/results/results.ts";
import type { SudokuVariables } from "./encoder.ts";

/** Clauses that put the last board's marked cells into a model, if what they hold breaks a rule. */
export function sudokuClaims(
  { size, grid }: SudokuPuzzle,
  boards: readonly Board[],
  variable: SudokuVariables,
): number[][][] {
  const { labels = [], marked = [] } = boards.at(-1) ?? {};
  const at = (cell: Cell) => (other: Cell) => cell.row === other.row && cell.col === other.col;
  const digitsIn = (cell: Cell): number[] =>
    labels.filter(at(cell)).flatMap(({ text }) => text.match(/[1-9]/g)?.map(Number) ?? []);
  const wrongCell = marked.some((cell) => {
    const [digit, second] = digitsIn(cell);
    return !digit || second || digit !== (grid[cell.row]?.[cell.col] || digit);
  });
  const repeat = unitsOf(size).some(({ cells }) => {
    const digits = cells.filter((cell) => marked.some(at(cell))).flatMap(digitsIn);
    return new Set(digits).size < digits.length;
  });
  if (!wrongCell && !repeat) return [];
  const pins = marked.flatMap((cell) =>
    Array.from({ length: size }, (_, index) => {
      const number = variable(cell, index + 1);
      return number ? [[digitsIn(cell).includes(index + 1) ? number : -number]] : [];
    }),
  );
  return [pins.flat()];
}
