import type { Cell, Move, SokobanPuzzle } from "satgrade/encoder";

/** The board inside a ring of walls, so that every floor cell has four neighbours. A cell is row + rows * col. */
export class PaddedGrid {
  readonly rows: number;
  readonly cells: number[];
  readonly floor: Set<number>;
  /** What each move adds to a cell. */
  readonly offsets: Map<number, Move>;

  constructor(puzzle: SokobanPuzzle) {
    this.rows = puzzle.rows + 2;
    this.cells = [...Array(this.rows * (puzzle.cols + 2)).keys()];
    this.floor = new Set(
      puzzle.walls.flatMap((line, row) => line.flatMap((wall, col) => (wall ? [] : this.cellOf({ row, col })))),
    );
    this.offsets = new Map([
      [-1, "U"],
      [1, "D"],
      [-this.rows, "L"],
      [this.rows, "R"],
    ]);
  }

  cellOf({ row, col }: Cell): number {
    return row + 1 + this.rows * (col + 1);
  }
}
