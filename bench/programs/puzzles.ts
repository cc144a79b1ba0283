/**
 * Puzzles on which no verdict depends on the model that a solver picks: each grid has at most one solution, also
 * without its nines, and on no solvable board is there a short cut through a box.
 */
export interface Stated {
  readonly text: string;
  readonly solvable: boolean;
}

const GRIDS: readonly (readonly [string, boolean])[] = [
  // Its solution starts with 1.
  ["18..7..2....6.3..1......7...2.7..1...3....4.8.....85.297846...3.5.8......6.127...", true],
  [".695..81...8.9.6.513.6..79..26.15.......3.....1.8.7..9.93.4....68.35....74...6.2.", true],
  [".95......6129.....8..26.......5..27.....82....8.17.5.44..8...5.1....4..2....15.36", true],
  // Two nines clash.
  ["98...74.95..2.9.86...1..5.26...75.93......2.8..4..1..7...7.2...8.5.347..4....89..", false],
  // No givens clash.
  ["31..59.....6782....4..317......6...146.5...87..5....3...7..65.3.....5.74584.....6", false],
];

const BOARDS: readonly (readonly [number, string, boolean])[] = [
  [7, "P... .B#. ...G", true],
  [6, "P... .B.. ...G", true],
  [5, "P... .B.. ...G", false],
  [3, "GBP.BG", false],
  [6, "GBP.BG", true],
  [3, "PBBGG", false],
];

/** Up to eight rounds differ: each turns or mirrors every puzzle in another way. */
function turned(rows: readonly string[], round: number): string[][] {
  const cells = rows.map((row) => (round & 1 ? [...row].reverse() : [...row]));
  if (round & 2) cells.reverse();
  return round & 4 ? (cells[0] ?? []).map((_, col) => cells.map((row) => row[col] ?? "")) : cells;
}

const lines = (rows: string[][]): string => rows.map((row) => `${row.join(" ")}\n`).join("");

export const PUZZLES = {
  sudoku: (round: number): Stated[] =>
    GRIDS.map(([grid, solvable]) => ({ text: lines(turned(grid.match(/.{9}/g) ?? [], round)), solvable })),
  sokoban: (round: number): Stated[] =>
    BOARDS.map(([horizon, board, solvable]) => ({
      text: `${horizon}\n${lines(turned(board.split(" "), round))}`,
      solvable,
    })),
};
