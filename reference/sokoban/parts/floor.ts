import type { Cell, Move, SokobanPuzzle } from "satgrade/encoder";

export const MOVES: readonly Move[] = ["U", "D", "L", "R"];
export const OPPOSITE: Readonly<Record<Move, Move>> = { U: "D", D: "U", L: "R", R: "L" };

/** A cell that is no wall. */
export interface Square extends Cell {
  readonly isGoal: boolean;
  /** Where each move leads: nowhere, if into a wall or off the grid. */
  readonly next: Partial<Record<Move, Square>>;
}

/** A puzzle's board as a graph of squares. */
export class Floor {
  readonly squares: readonly Square[];
  /** The squares in each two by two window of the grid, and of the wall around it. */
  readonly blocks: (readonly Square[])[] = [];
  readonly player: Square;
  readonly boxes: readonly Square[];
  readonly goals: readonly Square[];

  constructor({ rows, cols, walls, player, boxes, goals }: SokobanPuzzle) {
    const isGoal = (row: number, col: number): boolean => goals.some((goal) => goal.row === row && goal.col === col);
    const grid = walls.map((line, row) =>
      line.map((wall, col): Square | undefined =>
        wall ? undefined : { row, col, isGoal: isGoal(row, col), next: {} },
      ),
    );
    this.squares = grid.flat().filter((square) => square !== undefined);
    for (const { row, col, next } of this.squares) {
      next.U = grid[row - 1]?.[col];
      next.D = grid[row + 1]?.[col];
      next.L = grid[row]?.[col - 1];
      next.R = grid[row]?.[col + 1];
    }
    for (let row = 0; row <= rows; row++) {
      for (let col = 0; col <= cols; col++) {
        const window = [row - 1, row].flatMap((at) => [grid[at]?.[col - 1], grid[at]?.[col]]);
        this.blocks.push(window.filter((square) => square !== undefined));
      }
    }
    const squareAt = ({ row, col }: Cell): Square => grid[row]?.[col] as Square;
    this.player = squareAt(player);
    this.boxes = boxes.map(squareAt);
    this.goals = goals.map(squareAt);
  }
}
