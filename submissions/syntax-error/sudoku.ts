// Broken on purpose: a bracket is never closed.
import type { Encoding, SudokuPuzzle } from "satgrade/encoder";

export function encode(puzzle: SudokuPuzzle): Encoding<number[][]> {
  const clauses = [[1, 2], [-1, -2];
  return { clauses, decode: () => puzzle.grid };
}
