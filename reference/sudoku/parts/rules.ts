/** The clause families that the Sudoku encodings choose from. A unit is a row, a column or a block. */
import { atMostOne, type SudokuPuzzle } from "satgrade/encoder";
import type { DigitVariables } from "./digit-variables.ts";

export function keepGivens(digits: DigitVariables, { grid }: SudokuPuzzle): void {
  for (const [row, line] of grid.entries()) {
    for (const [col, given] of line.entries()) {
      if (given !== 0) digits.cnf.add(digits.holds(row, col, given));
    }
  }
}

export function atLeastOneDigitPerCell(digits: DigitVariables): void {
  for (const cell of digits.cells) digits.cnf.add(cell);
}

export function atMostOneDigitPerCell(digits: DigitVariables): void {
  for (const cell of digits.cells) atMostOne(digits.cnf, cell);
}

export function eachDigitAtLeastOncePerUnit(digits: DigitVariables): void {
  for (const places of digits.places) digits.cnf.add(places);
}

export function eachDigitAtMostOncePerUnit(digits: DigitVariables): void {
  for (const places of digits.places) atMostOne(digits.cnf, places);
}
