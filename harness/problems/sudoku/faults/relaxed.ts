/** Sudoku with some of its rules left out, decided by plain backtracking. It is meant for nearly full grids. */
import type { SudokuPuzzle } from "../../../encoder/types.ts";
import { type Unit, unitsOf } from "../rules.ts";
import { range } from "./grids.ts";

const MOST_GUESSES = 2000;

/** Whether the blanks can be filled with no repeat in these kinds of unit; undefined past a budget. */
export function fillable(
  { size, grid }: SudokuPuzzle,
  kinds: readonly Unit["kind"][],
  { givensMayClash = false } = {},
): boolean | undefined {
  const units = unitsOf(size).filter(({ kind }) => kinds.includes(kind));
  const used = units.map(() => 0);
  const unitsAt: number[][] = range(size * size).map(() => []);
  for (const [unit, { cells }] of units.entries()) {
    for (const { row, col } of cells) unitsAt[row * size + col]?.push(unit);
  }
  const taken = (cell: number): number => (unitsAt[cell] ?? []).reduce((bits, unit) => bits | (used[unit] ?? 0), 0);
  const options = (cell: number): number[] => {
    const bits = taken(cell);
    return range(size).filter((digit) => !(bits & (1 << digit)));
  };
  const toggle = (cell: number, digit: number): void => {
    for (const unit of unitsAt[cell] ?? []) used[unit] = (used[unit] ?? 0) ^ (1 << digit);
  };

  const cells = grid.flat();
  for (const [cell, digit] of cells.entries()) {
    if (digit === 0) continue;
    const bit = 1 << (digit - 1);
    if (taken(cell) & bit && !givensMayClash) return false;
    for (const unit of unitsAt[cell] ?? []) used[unit] = (used[unit] ?? 0) | bit;
  }
  let guesses = 0;
  const fill = (blanks: readonly number[]): boolean | undefined => {
    if (blanks.length === 0) return true;
    if (guesses++ > MOST_GUESSES) return undefined;
    let best = { cell: -1, digits: range(size + 1) };
    for (const cell of blanks) {
      const digits = options(cell);
      if (digits.length < best.digits.length) best = { cell, digits };
      if (digits.length < 2) break;
    }
    for (const digit of best.digits) {
      toggle(best.cell, digit);
      const outcome = fill(blanks.filter((cell) => cell !== best.cell));
      toggle(best.cell, digit);
      if (outcome !== false) return outcome;
    }
    return false;
  };
  return fill(range(cells.length).filter((cell) => cells[cell] === 0));
}
