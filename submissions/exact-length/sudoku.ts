// The `efficient` encoding: one digit in each cell, and no digit twice in a row, column or block.
import { atMostOne, Cnf, type Encoding, exactlyOne, type SudokuPuzzle } from "satgrade/encoder";

export function encode({ size, grid }: SudokuPuzzle): Encoding<number[][]> {
  const cnf = new Cnf();
  const side = Math.sqrt(size);
  const range = [...Array(size).keys()];
  // 81r + 9c + digit on a 9x9 grid.
  const x = (r: number, c: number, digit: number): number => size * size * r + size * c + digit;

  for (const r of range) {
    for (const c of range) {
      exactlyOne(
        cnf,
        range.map((d) => x(r, c, d + 1)),
      );
      const given = grid[r]?.[c];
      if (given) cnf.add(x(r, c, given));
    }
  }
  for (let digit = 1; digit <= size; digit++) {
    for (const i of range) {
      atMostOne(
        cnf,
        range.map((j) => x(i, j, digit)),
      );
      atMostOne(
        cnf,
        range.map((j) => x(j, i, digit)),
      );
      atMostOne(
        cnf,
        range.map((j) => x(i - (i % side) + Math.floor(j / side), side * (i % side) + (j % side), digit)),
      );
    }
  }
  return {
    clauses: cnf,
    decode: (model) => range.map((r) => range.map((c) => 1 + range.findIndex((d) => model.has(x(r, c, d + 1))))),
  };
}
