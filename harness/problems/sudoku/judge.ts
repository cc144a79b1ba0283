import type { Cell, SudokuPuzzle } from "../../encoder/types.ts";
import type { Judgement } from "../problem.ts";
import { counted, quote } from "../quote.ts";
import { clashesIn } from "./rules.ts";

const place = ({ row, col }: Cell): string => `row ${row + 1}, column ${col + 1}`;

/** Why the value is not `size` rows of `size` whole numbers. */
function misshapen(size: number, value: unknown): string | undefined {
  if (!Array.isArray(value)) return `The answer is ${quote(value)}, not a list of rows.`;
  if (value.length !== size) return `The answer has ${counted(value.length, "row")}, not ${size}.`;
  for (const [row, cells] of value.entries()) {
    if (!Array.isArray(cells)) return `Row ${row + 1} is ${quote(cells)}, not a list of numbers.`;
    if (cells.length !== size) return `Row ${row + 1} has ${counted(cells.length, "cell")}, not ${size}.`;
    const col = cells.findIndex((cell) => !Number.isSafeInteger(cell));
    if (col >= 0) return `The cell at ${place({ row, col })} holds ${quote(cells[col])}, not a whole number.`;
  }
  return undefined;
}

export function judge({ size, grid }: SudokuPuzzle, value: unknown): Judgement<number[][]> {
  const flaw = misshapen(size, value);
  if (flaw) return { valid: false, rule: "malformed", reason: flaw };
  const answer = value as number[][];
  const wrong = (rule: string, reason: string): Judgement<number[][]> => ({ valid: false, rule, reason, answer });

  for (const [row, digits] of answer.entries()) {
    for (const [col, digit] of digits.entries()) {
      const given = grid[row]?.[col];
      if (digit >= 1 && digit <= size && (!given || digit === given)) continue;
      const cell = `The cell at ${place({ row, col })}`;
      if (digit === 0) return wrong("blank-cell", `${cell} is left blank.`);
      if (digit < 0 || digit > size) return wrong("out-of-range", `${cell} holds ${digit}, not one of 1 to ${size}.`);
      return wrong("changed-given", `${cell} holds ${digit}, but the puzzle gives ${given} there.`);
    }
  }
  const [clash] = clashesIn(answer);
  if (!clash) return { valid: true, answer };
  const { unit, digit, cells } = clash;
  const where = `at ${place(cells[0])} and at ${place(cells[1])}`;
  return wrong(`${unit.kind}-clash`, `The digit ${digit} is in ${unit.kind} ${unit.index + 1} twice: ${where}.`);
}

/** Whether the value has the puzzle's shape and no blank, whatever else is wrong with it. */
export function isFullGrid({ size }: SudokuPuzzle, value: unknown): boolean {
  const isFullRow = (row: unknown): boolean => Array.isArray(row) && row.length === size && row.every(Boolean);
  return Array.isArray(value) && value.length === size && value.every(isFullRow);
}
