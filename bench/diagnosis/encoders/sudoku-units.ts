/**
 * A correct encoder to mutate: no cell has two digits, and each digit is somewhere in each row, column and block.
 * Each family of clauses is one line, named by its comment.
 */
import { Cnf, type Encoding, type SudokuPuzzle } from "satgrade/encoder";

export function encode({ size, grid }: SudokuPuzzle): Encoding<number[][]> {
  const cnf = new Cnf();
  const side = Math.sqrt(size);
  const range = [...Array(size).keys()];
  const has = (row: number, col: number, d: number): number => 1 + 10_000 * d + 100 * row + col;
  const inBlock = (block: number, place: number, d: number): number =>
    has(block - (block % side) + Math.floor(place / side), side * (block % side) + (place % side), d);

  for (const i of range) {
    for (const d of range) {
      cnf.add(...range.map((j) => has(i, j, d))); // rows
      cnf.add(...range.map((j) => has(j, i, d))); // columns
      cnf.add(...range.map((j) => inBlock(i, j, d))); // blocks
      for (const j of range) {
        if (grid[i]?.[j] === d + 1) {
          cnf.add(has(i, j, d)); // givens
        }
        for (let k = d + 1; k < size; k++) {
          cnf.add(-has(i, j, d), -has(i, j, k)); // one-digit
        }
      }
    }
  }
  const digitAt = (model: ReadonlySet<number>, row: number, col: number): number =>
    1 + range.findIndex((d) => model.has(has(row, col, d)));
  return { clauses: cnf, decode: (model) => range.map((row) => range.map((col) => digitAt(model, row, col))) };
}
