import { Cnf, type Move, type SokobanPuzzle } from "satgrade/encoder";
import { Floor, MOVES, type Square } from "./floor.ts";

/** One thing that may be done in one step. Its preconditions hold just before the step, and its effects just after. */
export interface Action {
  readonly variable: number;
  /** Absent from `idle`. */
  readonly move?: Move;
  readonly preconditions: readonly number[];
  readonly effects: readonly number[];
}

/** The planner's vocabulary: facts at times 0 to T, and actions in steps 1 to T. Step t leads from time t-1 to t. */
export class ActionVariables {
  readonly cnf = new Cnf();
  readonly floor: Floor;
  /** The boxes' numbers. */
  readonly boxes: readonly number[];
  /** The actions of step t are at index t-1. */
  readonly steps: readonly (readonly Action[])[];

  constructor(puzzle: SokobanPuzzle) {
    this.floor = new Floor(puzzle);
    this.boxes = puzzle.boxes.map((_, box) => box);
    this.steps = Array.from({ length: puzzle.horizon }, (_, index) => [...this.#actionsIn(index + 1)]);
  }

  playerAt({ row, col }: Square, time: number): number {
    return this.cnf.named("playerAt", row, col, time);
  }

  boxAt(box: number, { row, col }: Square, time: number): number {
    return this.cnf.named("boxAt", box, row, col, time);
  }

  empty({ row, col }: Square, time: number): number {
    return this.cnf.named("empty", row, col, time);
  }

  reachedGoal(box: number, time: number): number {
    return this.cnf.named("reachedGoal", box, time);
  }

  /** Every fact about a time, always in the same order. */
  factsAt(time: number): number[] {
    return [
      ...this.floor.squares.flatMap((square) => this.contentsOf(square, time)),
      ...this.boxes.map((box) => this.reachedGoal(box, time)),
    ];
  }

  /** All that a square may hold: nothing, the player, or one of the boxes. */
  contentsOf(square: Square, time: number): number[] {
    const boxes = this.boxes.map((box) => this.boxAt(box, square, time));
    return [this.empty(square, time), this.playerAt(square, time), ...boxes];
  }

  movesIn(model: ReadonlySet<number>): Move[] {
    return this.steps.flatMap((actions) => actions.find(({ variable }) => model.has(variable))?.move ?? []);
  }

  *#actionsIn(step: number): Generator<Action> {
    yield { variable: this.cnf.named("idle", step), preconditions: [], effects: [] };
    for (const from of this.floor.squares) {
      for (const move of MOVES) {
        const to = from.next[move];
        if (!to) continue;
        yield { move, ...this.#move(from, to, step) };
        const beyond = to.next[move];
        if (beyond) for (const box of this.boxes) yield { move, ...this.#push(box, from, to, beyond, step) };
      }
    }
  }

  #move(from: Square, to: Square, step: number): Action {
    return {
      variable: this.cnf.named("move", from.row, from.col, to.row, to.col, step),
      preconditions: [this.playerAt(from, step - 1), this.empty(to, step - 1)],
      effects: [this.playerAt(to, step), -this.playerAt(from, step), this.empty(from, step), -this.empty(to, step)],
    };
  }

  /**
   * `pushToGoal` if the box lands on a goal, else `push`. Neither asks whether the box has reached a goal before:
   * it may have to cross one goal on its way to the next.
   */
  #push(box: number, from: Square, to: Square, beyond: Square, step: number): Action {
    const name = beyond.isGoal ? "pushToGoal" : "push";
    return {
      variable: this.cnf.named(name, box, to.row, to.col, beyond.row, beyond.col, step),
      preconditions: [this.playerAt(from, step - 1), this.boxAt(box, to, step - 1), this.empty(beyond, step - 1)],
      effects: [
        this.playerAt(to, step),
        -this.playerAt(from, step),
        this.boxAt(box, beyond, step),
        -this.boxAt(box, to, step),
        this.empty(from, step),
        -this.empty(beyond, step),
        beyond.isGoal ? this.reachedGoal(box, step) : -this.reachedGoal(box, step),
      ],
    };
  }
}
