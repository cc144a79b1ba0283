/** A function for the cell and arithmetic for the digit, with satgrade's builder. */

import { Cnf, type Encoding, exactlyOne, type SudokuPuzzle } from "satgrade/encoder";

export function encode({ size, grid }: SudokuPuzzle): Encoding<number[][]> {
  const cnf = new Cnf(size ** 3);
  const side = Math.sqrt(size);
  const range = Array.from({ length: size }, (_, index) => index);
  const cell = (y: number, x: number) => (y * size + x) * size;

  for (const y of range) {
    for (const x of range) {
      const digits = range.map((d) => cell(y, x) + d + 1);
      exactlyOne(cnf, digits);

      const given = grid[y]?.[x];
      if (given) cnf.add(cell(y, x) + given);
    }
  }

  for (let digit = 1; digit <= size; digit++) {
    for (const k of range) {
      const row = range.map((x) => cell(k, x) + digit);
      exactlyOne(cnf, row);

      const column = range.map((y) => cell(y, k) + digit);
      exactlyOne(cnf, column);

      const top = side * Math.floor(k / side);
      const left = side * (k % side);
      const block = range.map((p) => cell(top + Math.floor(p / side), left + (p % side)) + digit);
      exactlyOne(cnf, block);
    }
  }

  return {
    clauses: cnf,
    decode(model) {
      const digitAt = (y: number, x: number) => range.findIndex((d) => model.has(cell(y, x) + d + 1)) + 1;
      return range.map((y) => range.map((x) => digitAt(y, x)));
    },
  };
}
