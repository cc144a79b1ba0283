import { Cnf, type Move, type SokobanPuzzle } from "satgrade/encoder";
import { pushesFromStart, pushesToGoal, walksFromStart } from "./distances.ts";
import { Floor, MOVES, type Square } from "./floor.ts";

/** Stands for a fact that is false in every plan, and so needs no variable. Its negation is always true. */
const NEVER = 2 ** 30 - 1;

/** Where the player and the boxes are at times 0 to T, and the moves of steps 1 to T. Step t ends at time t. */
export class PlanVariables {
  readonly cnf = new Cnf();
  readonly floor: Floor;
  readonly horizon: number;
  readonly steps: readonly number[];
  readonly #moves: Map<Move, number>[] = [];
  readonly #player: Map<Square, number>[] = [];
  readonly #boxes: Map<Square, number>[] = [];

  constructor(puzzle: SokobanPuzzle) {
    this.floor = new Floor(puzzle);
    this.horizon = puzzle.horizon;
    this.steps = Array.from({ length: puzzle.horizon }, (_, index) => index + 1);
    const walks = walksFromStart(this.floor);
    const arrivals = pushesFromStart(this.floor, walks);
    const pushesLeft = pushesToGoal(this.floor);

    for (let time = 0; time <= this.horizon; time++) {
      // Each move changes the colour of the player's square, as on a chessboard, so half the squares are out.
      const forPlayer = [...walks].filter(([, moves]) => moves <= time && (time - moves) % 2 === 0);
      const forBox = [...arrivals].filter(
        ([square, moves]) => moves <= time && time + (pushesLeft.get(square) ?? Infinity) <= this.horizon,
      );
      const variables = (name: string, squares: [Square, number][]): Map<Square, number> =>
        new Map(squares.map(([square]) => [square, this.cnf.named(name, square.row, square.col, time)]));
      this.#moves.push(new Map(time === 0 ? [] : MOVES.map((move) => [move, this.cnf.named("move", move, time)])));
      this.#player.push(variables("player", forPlayer));
      this.#boxes.push(variables("box", forBox));
    }
  }

  move(move: Move, step: number): number {
    return this.#moves[step]?.get(move) ?? NEVER;
  }

  /** Whether the step has a move. None has, past the horizon. */
  moving(step: number): number {
    return step <= this.horizon ? this.cnf.named("moving", step) : NEVER;
  }

  push(step: number): number {
    return this.cnf.named("push", step);
  }

  /** Once the plan has ended, the player is nowhere. */
  player(square: Square | undefined, time: number): number {
    return (square && this.#player[time]?.get(square)) ?? NEVER;
  }

  box(square: Square | undefined, time: number): number {
    return (square && this.#boxes[time]?.get(square)) ?? NEVER;
  }

  /** The squares on which the player may be at a time. */
  playerSquares(time: number): Iterable<Square> {
    return this.#player[time]?.keys() ?? [];
  }

  boxSquares(time: number): Iterable<Square> {
    return this.#boxes[time]?.keys() ?? [];
  }

  mayHold(...facts: number[]): boolean {
    return !facts.includes(NEVER);
  }

  /** Adds "if all of `conditions` hold, then one of `outcomes` does". With no outcome, it forbids the conditions. */
  implies(conditions: readonly number[], outcomes: readonly number[]): void {
    if (conditions.includes(NEVER) || outcomes.includes(-NEVER)) return;
    const clause: number[] = [];
    for (const literal of conditions) if (literal !== -NEVER) clause.push(-literal);
    for (const literal of outcomes) if (literal !== NEVER) clause.push(literal);
    this.cnf.add(...clause);
  }

  movesIn(model: ReadonlySet<number>): Move[] {
    return this.steps.flatMap((step) => MOVES.filter((move) => model.has(this.move(move, step))));
  }
}
