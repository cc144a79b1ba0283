import type { Cell, SokobanPuzzle } from "../../encoder/types.ts";
import { InputError } from "../../files/input-error.ts";

export const MAX_SIDE = 100;
export const MAX_HORIZON = 10_000;

/** A row of course symbols (`P B G # . * +`), and the line of its file. */
export interface Row {
  readonly symbols: readonly string[];
  readonly line: number;
}

/** The board in course symbols. */
export function symbolsOf(puzzle: SokobanPuzzle): string[][] {
  const grid: string[][] = puzzle.walls.map((row) => row.map((wall) => (wall ? "#" : ".")));
  const put = ({ row, col }: Cell, plain: string, onGoal: string): void => {
    grid[row]?.splice(col, 1, grid[row][col] === "G" ? onGoal : plain);
  };
  for (const goal of puzzle.goals) put(goal, "G", "G");
  for (const box of puzzle.boxes) put(box, "B", "*");
  put(puzzle.player, "P", "+");
  return grid;
}

/** The puzzle that rows of equal length show. Boxes and goals come in reading order. */
export function puzzleFrom(rows: readonly Row[], horizon: number): SokobanPuzzle {
  const cols = rows[0]?.symbols.length ?? 0;
  const line = rows[0]?.line;
  if (rows.length > MAX_SIDE || cols > MAX_SIDE) {
    const message = `the board is ${rows.length} by ${cols}, and the limit is ${MAX_SIDE} by ${MAX_SIDE}`;
    throw new InputError({ line, message });
  }
  const cellsWith = (wanted: string): Cell[] =>
    rows.flatMap(({ symbols }, row) => symbols.flatMap((symbol, col) => (wanted.includes(symbol) ? { row, col } : [])));
  const [player, second] = cellsWith("P+");
  if (!player) throw new InputError({ line, message: "the board has no player" });
  if (second) throw new InputError({ line: rows[second.row]?.line, message: "the board has a second player" });
  const walls = rows.map(({ symbols }) => symbols.map((symbol) => symbol === "#"));
  return { rows: rows.length, cols, horizon, walls, player, boxes: cellsWith("B*"), goals: cellsWith("G*+") };
}
