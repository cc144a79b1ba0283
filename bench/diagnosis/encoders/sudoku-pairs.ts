/**
 * A correct encoder to mutate: each cell has a digit, and no digit is in a row, column or block twice.
 * Each family of clauses is one line, named by its comment.
 */
import { Cnf, type Encoding, type SudokuPuzzle } from "satgrade/encoder";

export function encode({ size, grid }: SudokuPuzzle): Encoding<number[][]> {
  const cnf = new Cnf();
  const side = Math.sqrt(size);
  const range = [...Array(size).keys()];
  const has = (row: number, col: number, d: number): number => 1 + (row * size + col) * size + d;
  const inBlock = (block: number, place: number, d: number): number =>
    has(block - (block % side) + Math.floor(place / side), side * (block % side) + (place % side), d);

  for (const i of range) {
    for (const j of range) {
      const digits = range.map((d) => has(i, j, d));
      cnf.add(digits); // some-digit
      for (const d of range) {
        if (grid[i]?.[j] === d + 1) {
          cnf.add(has(i, j, d)); // givens
        }
        for (let k = j + 1; k < size; k++) {
          cnf.add(-has(i, d, j), -has(i, d, k)); // one-digit
          cnf.add(-has(i, j, d), -has(i, k, d)); // rows
          cnf.add(-has(j, i, d), -has(k, i, d)); // columns
          cnf.add(-inBlock(i, j, d), -inBlock(i, k, d)); // blocks
        }
      }
    }
  }
  const digitAt = (model: ReadonlySet<number>, row: number, col: number): number =>
    1 + range.findIndex((d) => model.has(has(row, col, d)));
  return { clauses: cnf, decode: (model) => range.map((row) => range.map((col) => digitAt(model, row, col))) };
}
