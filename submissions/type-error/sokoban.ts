// Ill-typed on purpose, and here it matters: a puzzle has `goals`, not `targets`, so this throws when it runs.
import type { Encoding, Move, SokobanPuzzle } from "satgrade/encoder";

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const clauses = puzzle.targets.map((goal) => [1 + goal.row * puzzle.cols + goal.col]);
  return { clauses, decode: () => [] };
}
