/**
 * Every rule, in both directions. It has the most clauses and needs the least search: unit propagation alone fills a
 * cell with one digit left, and places a digit with one cell left.
 */
import type { Encoding, SudokuPuzzle } from "satgrade/encoder";
import { DigitVariables } from "./parts/digit-variables.ts";
import {
  atLeastOneDigitPerCell,
  atMostOneDigitPerCell,
  eachDigitAtLeastOncePerUnit,
  eachDigitAtMostOncePerUnit,
  keepGivens,
} from "./parts/rules.ts";

export function encode(puzzle: SudokuPuzzle): Encoding<number[][]> {
  const digits = new DigitVariables(puzzle);
  keepGivens(digits, puzzle);
  atLeastOneDigitPerCell(digits);
  atMostOneDigitPerCell(digits);
  eachDigitAtLeastOncePerUnit(digits);
  eachDigitAtMostOncePerUnit(digits);
  return { clauses: digits.cnf, decode: (model) => digits.gridIn(model) };
}
