/** Sokoban under wrong rules: a breadth-first search whose steps and goal can be bent. */
import type { Move, SokobanPuzzle } from "../../../encoder/types.ts";
import { MOVES } from "../rules.ts";
import { Floor, type State } from "./floor.ts";

/** A legal step, for a wrong rule to forbid. */
export interface Step {
  readonly from: State;
  readonly to: State;
  readonly way: Move;
  /** Where the pushed box lands. */
  readonly landing?: number;
  /** Whether it is the plan's last. */
  readonly last: boolean;
}

/** How a wrong rule bends the game. */
export interface Twist {
  /** The directions that `forbids`, `adds` and `mayAdd` apply to; all of them if absent. */
  readonly ways?: readonly Move[];
  forbids?(step: Step, floor: Floor): boolean;
  /** Illegal steps that every encoder with the rule allows. */
  adds?(state: State, offset: number, floor: Floor): State[];
  /** Those that only some allow. Puzzles that turn on them are no evidence. */
  mayAdd?(state: State, offset: number, floor: Floor): State[];
  starts?(floor: Floor): State[];
  solved?(state: State, floor: Floor): boolean;
  readonly extraMoves?: number;
  /** A smaller budget for the search, where each step is costly to make. */
  readonly mostSteps?: number;
  /** What else, beside the cells, tells states apart. */
  readonly remembers?: "last-move" | "box-order";
  /** The outcome, for a rule that needs no search. */
  outcome?(floor: Floor): boolean | undefined;
}

const MOST_STEPS = 20_000;

class Game {
  readonly #twists: readonly Twist[];
  readonly #floor: Floor;
  readonly #lenient: boolean;
  readonly #byWay: readonly { way: Move; offset: number; twists: Twist[] }[];
  readonly #remembers: ReadonlySet<Twist["remembers"]>;

  constructor(twists: readonly Twist[], floor: Floor, lenient: boolean) {
    this.#twists = twists;
    this.#floor = floor;
    this.#lenient = lenient;
    this.#remembers = new Set(twists.map(({ remembers }) => remembers));
    this.#byWay = MOVES.map((way) => {
      return { way, offset: floor.offsets[way], twists: twists.filter(({ ways }) => ways?.includes(way) ?? true) };
    });
  }

  /**
   * The length of a shortest plan of at most `moves`: Infinity for none, undefined past the budget. With `exactly`, only
   * plans of that very length count, as in an encoding whose player cannot wait.
   */
  search(moves: number, exactly = false): number | undefined {
    let layer = this.#twists.find(({ starts }) => starts)?.starts?.(this.#floor) ?? [this.#floor.start];
    const seen = new Set(layer.map((state) => this.#key(state)));
    let stepsLeft = Math.min(MOST_STEPS, ...this.#twists.flatMap(({ mostSteps }) => mostSteps ?? []));
    for (let time = 0; layer.length > 0 && time <= moves; time++) {
      if ((!exactly || time === moves) && layer.some((state) => this.#solved(state))) return time;
      if (time === moves) break;
      if (exactly) seen.clear();
      const next: State[] = [];
      for (const state of layer) {
        for (const after of this.#steps(state, exactly ? time + 1 === moves : undefined)) {
          if (stepsLeft-- < 0) return undefined;
          if (seen.size < seen.add(this.#key(after)).size) next.push(after);
        }
      }
      layer = next;
    }
    return Number.POSITIVE_INFINITY;
  }

  #steps(from: State, last: boolean | undefined): State[] {
    const floor = this.#floor;
    const states: State[] = [];
    for (const { way, offset, twists } of this.#byWay) {
      const to = floor.step(from, offset);
      if (to) {
        const landing = to.boxes === from.boxes ? undefined : to.player + offset;
        const forbids = (twist: Twist) =>
          twist.forbids?.({ from, to, way, landing, last: last ?? this.#solved(to) }, floor);
        if (!twists.some(forbids)) states.push({ player: to.player, boxes: to.boxes, came: way });
      }
      for (const twist of twists) {
        if (twist.adds) states.push(...twist.adds(from, offset, floor));
        if (twist.mayAdd && this.#lenient) states.push(...twist.mayAdd(from, offset, floor));
      }
    }
    return states;
  }

  #solved(state: State): boolean {
    for (const { solved } of this.#twists) if (solved) return solved(state, this.#floor);
    return state.boxes.every((box) => this.#floor.isGoal(box));
  }

  #key({ player, boxes, came }: State): string {
    const cells = this.#remembers.has("box-order") || ascends(boxes) ? boxes : boxes.toSorted((a, b) => a - b);
    return String.fromCharCode(player, ...cells) + (this.#remembers.has("last-move") ? came : "");
  }
}

function ascends(cells: readonly number[]): boolean {
  for (let at = 1; at < cells.length; at++) if ((cells[at] as number) < (cells[at - 1] as number)) return false;
  return true;
}

function extraMoves(twists: readonly Twist[]): number {
  return twists.reduce((sum, twist) => sum + (twist.extraMoves ?? 0), 0);
}

/** Undefined where encoders with these twists differ, such as in whether the player may wait. */
export function solvableUnder(twists: readonly Twist[], puzzle: SokobanPuzzle): boolean | undefined {
  const floor = new Floor(puzzle);
  for (const { outcome } of twists) if (outcome) return outcome(floor);
  const moves = puzzle.horizon + extraMoves(twists);
  const game = new Game(twists, floor, false);
  const length = game.search(moves);
  if (length === undefined) return undefined;
  if (length > moves) {
    const lenient = twists.some(({ mayAdd }) => mayAdd) ? new Game(twists, floor, true).search(moves) : length;
    return lenient === length ? false : undefined;
  }
  const mayNeedToWait = length < moves && twists.some(({ forbids }) => forbids);
  return mayNeedToWait && game.search(moves, true) !== moves ? undefined : true;
}

/** The least horizon, up to the puzzle's own, at which it has a solution under the twists. */
export function tippingHorizon(twists: readonly Twist[], puzzle: SokobanPuzzle): number | undefined {
  // With fewer moves than boxes, no rule that moves one box at a time can do the same.
  if (twists.some(({ outcome }) => outcome)) return Math.max(1, puzzle.boxes.length - 1);
  const length = new Game(twists, new Floor(puzzle), false).search(puzzle.horizon);
  return length === undefined || length > puzzle.horizon ? undefined : length - extraMoves(twists);
}
