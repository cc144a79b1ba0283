/**
 * The fewest rules that define Sudoku. A row has N cells that each hold a digit, and N digits that each occur at most
 * once, so no cell has two and no digit is left out. The solver has to find that out by search.
 */
import type { Encoding, SudokuPuzzle } from "satgrade/encoder";
import { DigitVariables } from "./parts/digit-variables.ts";
import { atLeastOneDigitPerCell, eachDigitAtMostOncePerUnit, keepGivens } from "./parts/rules.ts";

export function encode(puzzle: SudokuPuzzle): Encoding<number[][]> {
  const digits = new DigitVariables(puzzle);
  keepGivens(digits, puzzle);
  atLeastOneDigitPerCell(digits);
  eachDigitAtMostOncePerUnit(digits);
  return { clauses: digits.cnf, decode: (model) => digits.gridIn(model) };
}
