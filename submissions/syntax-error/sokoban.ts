// Broken on purpose: a Python loop has strayed in.
import type { Encoding, Move, SokobanPuzzle } from "satgrade/encoder";

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const clauses: number[][] = [];
  for t in range(puzzle.horizon):
    clauses.push([t + 1]);
  return { clauses, decode: () => [] };
}
