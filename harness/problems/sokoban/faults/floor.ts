import type { Cell, Move, SokobanPuzzle } from "../../../encoder/types.ts";

export interface State {
  readonly player: number;
  readonly boxes: readonly number[];
  /** The move that led here, for rules that care. */
  readonly came?: Move;
}

/** A board whose cells are numbers, with a margin of two so that a step and a push from any cell have one too. */
export class Floor {
  readonly puzzle: SokobanPuzzle;
  readonly start: State;
  readonly goals: readonly number[];
  /** The cells that are not walls. */
  readonly cells: number[] = [];
  readonly offsets: Readonly<Record<Move, number>>;
  readonly #width: number;
  readonly #ground: ("floor" | "wall" | undefined)[] = [];

  constructor(puzzle: SokobanPuzzle) {
    this.puzzle = puzzle;
    this.#width = puzzle.cols + 4;
    this.offsets = { U: -this.#width, D: this.#width, L: -1, R: 1 };
    for (const [row, walls] of puzzle.walls.entries()) {
      for (const [col, wall] of walls.entries()) {
        this.#ground[this.numberOf({ row, col })] = wall ? "wall" : "floor";
        if (!wall) this.cells.push(this.numberOf({ row, col }));
      }
    }
    this.goals = puzzle.goals.map((goal) => this.numberOf(goal));
    this.start = { player: this.numberOf(puzzle.player), boxes: puzzle.boxes.map((box) => this.numberOf(box)) };
  }

  numberOf({ row, col }: Cell): number {
    return (row + 2) * this.#width + col + 2;
  }

  cellOf(number: number): Cell {
    return { row: Math.floor(number / this.#width) - 2, col: (number % this.#width) - 2 };
  }

  ground(cell: number): "floor" | "wall" | "edge" {
    return this.#ground[cell] ?? "edge";
  }

  isGoal(cell: number): boolean {
    return this.goals.includes(cell);
  }

  isFree({ boxes }: State, cell: number): boolean {
    return this.#ground[cell] === "floor" && !boxes.includes(cell);
  }

  /** The cells beside a cell, of whatever ground. */
  around(cell: number): number[] {
    return [cell - this.#width, cell + this.#width, cell - 1, cell + 1];
  }

  /** The legal step by `offset`, if there is one. */
  step(state: State, offset: number): State | undefined {
    const player = state.player + offset;
    if (this.#ground[player] !== "floor") return undefined;
    if (!state.boxes.includes(player)) return { player, boxes: state.boxes };
    return this.isFree(state, player + offset) ? shoved(state, player, player + offset) : undefined;
  }
}

/** The player takes a box's cell, and the box goes to `to`, or is gone. */
export function shoved({ boxes }: State, from: number, to?: number): State {
  const after = to === undefined ? boxes.filter((box) => box !== from) : boxes.map((box) => (box === from ? to : box));
  return { player: from, boxes: after };
}
