import type { SudokuPuzzle } from "../../encoder/types.ts";
import { linesIn, type ProgramText } from "../program-text.ts";
import { clashesIn, gridOf } from "./rules.ts";

export const programText: ProgramText<SudokuPuzzle> = {
  commands: { encode: "sud2sat", decode: "sat2sud", run: "sudoku {puzzle}" },
  forms: {
    rows: (puzzle, blank) => `${rowsOf(puzzle, blank).join("\n")}\n`,
    line: (puzzle, blank) => `${rowsOf(puzzle, blank).join(separatorFor(puzzle))}\n`,
  },
  blank: "0",
  answerForm: "grid of digits",
  answerIn,
  isPlainlyUnsolvable: ({ grid }) => clashesIn(grid).length > 0,
  easy: [9, 4, 16, 25].map((size) => [easyPuzzle(size, 1), easyPuzzle(size, 2)]),
};

function separatorFor({ size }: SudokuPuzzle): string {
  return size > 9 ? " " : "";
}

function rowsOf(puzzle: SudokuPuzzle, blank: string): string[] {
  return puzzle.grid.map((row) => row.map((digit) => digit || blank).join(separatorFor(puzzle)));
}

/** A full grid with one cell of each row emptied, so that even a formula that lacks a rule has few models. */
function easyPuzzle(size: number, shift: number): SudokuPuzzle {
  const block = Math.sqrt(size);
  const digit = (row: number, col: number): number =>
    ((block * row + Math.floor(row / block) + col + shift) % size) + 1;
  const places = Array.from({ length: size }, (_, index) => index);
  return { size, grid: places.map((row) => places.map((col) => (col === (2 * row + 1) % size ? 0 : digit(row, col)))) };
}

/** The last grid: `size` rows with nothing but rules and empty lines between them, or all cells on one line. */
function answerIn({ size }: SudokuPuzzle, printed: string): number[][] | undefined {
  let found: number[][] | undefined;
  let rows: number[][] = [];
  for (const line of linesIn(printed)) {
    const cells = cellsIn(line, size);
    if (cells?.length === 0) continue;
    rows = cells?.length === size ? [...rows, cells].slice(-size) : [];
    if (rows.length === size) found = rows;
    if (cells?.length === size * size) found = gridOf(size, cells);
  }
  return found;
}

/** A label may come first, as in `Row 3:`. Undefined for a line of words, or a time. */
function cellsIn(line: string, size: number): number[] | undefined {
  const text = line.replace(/^\s*\p{L}[^:]*:(?=.*\d)/u, "");
  if (/\p{L}|^\s*\d+\.\d+\s*$/u.test(text)) return undefined;
  return (text.match(size > 9 ? /\d+/g : /\d/g) ?? []).map(Number);
}
