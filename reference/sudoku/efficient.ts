/** `minimal`, and the implied rule that a cell has one digit only: a filled cell then rules out the rest at once. */
import type { Encoding, SudokuPuzzle } from "satgrade/encoder";
import { DigitVariables } from "./parts/digit-variables.ts";
import {
  atLeastOneDigitPerCell,
  atMostOneDigitPerCell,
  eachDigitAtMostOncePerUnit,
  keepGivens,
} from "./parts/rules.ts";

export function encode(puzzle: SudokuPuzzle): Encoding<number[][]> {
  const digits = new DigitVariables(puzzle);
  keepGivens(digits, puzzle);
  atLeastOneDigitPerCell(digits);
  atMostOneDigitPerCell(digits);
  eachDigitAtMostOncePerUnit(digits);
  return { clauses: digits.cnf, decode: (model) => digits.gridIn(model) };
}
