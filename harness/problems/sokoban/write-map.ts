/** Boards as programs get them. Neither form has a place for the horizon. */
import type { SokobanPuzzle } from "../../encoder/types.ts";
import { symbolsOf } from "./board.ts";

const COURSE = "#.GP+B*";

export const formatXsb = (puzzle: SokobanPuzzle): string => mapIn("# .@+$*", puzzle);

export const formatLetters = (puzzle: SokobanPuzzle): string => mapIn("# XSsCc", puzzle);

/** In these forms the edge is no wall, so a board that has no ring of walls gets one. That changes no plan. */
function mapIn(alphabet: string, puzzle: SokobanPuzzle): string {
  const rows = symbolsOf(puzzle).map((row) => row.map((symbol) => alphabet[COURSE.indexOf(symbol)]).join(""));
  const closed = rows.every((row, index) => (index === 0 || index === rows.length - 1 ? /^#+$/ : /^#.*#$/).test(row));
  const wall = "#".repeat(puzzle.cols + 2);
  return `${(closed ? rows : [wall, ...rows.map((row) => `#${row}#`), wall]).join("\n")}\n`;
}
