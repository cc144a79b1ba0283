// Too weak: it has rules for cells, rows and columns, and none for blocks.
import { Cnf, type Encoding, exactlyOne, type SudokuPuzzle } from "satgrade/encoder";

export function encode(puzzle: SudokuPuzzle): Encoding<number[][]> {
  const cnf = new Cnf();
  const all = Array.from({ length: puzzle.size }, (_, index) => index + 1);
  const has = (row: number, col: number, digit: number): number => cnf.named("has", row, col, digit);
  for (const a of all) {
    for (const b of all) {
      exactlyOne(
        cnf,
        all.map((digit) => has(a, b, digit)),
      );
      exactlyOne(
        cnf,
        all.map((col) => has(a, col, b)),
      );
      exactlyOne(
        cnf,
        all.map((row) => has(row, a, b)),
      );
      const given = puzzle.grid[a - 1]?.[b - 1];
      if (given) cnf.add(has(a, b, given));
    }
  }
  return {
    clauses: cnf,
    decode: (model) => all.map((row) => all.map((col) => all.find((digit) => model.has(has(row, col, digit))) ?? 0)),
  };
}
