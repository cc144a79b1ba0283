/** Breadth-first search. It shares no rule with the judge, so that tests can hold each against the other. */
import type { Cell, Move, SokobanPuzzle } from "../../encoder/types.ts";
import type { Truth } from "../problem.ts";
import { StateSet } from "./state-set.ts";

const MAX_STATES = 4_000_000;
/** Caps the memory of boards with many boxes. */
const MAX_NUMBERS = 32_000_000;
const NEVER = 2 ** 20;
const DIRECTIONS: readonly Move[] = ["U", "D", "L", "R"];

/** The board with a ring of walls round it, its cells numbered row by row. */
class Board {
  readonly floor: Uint8Array;
  /** In the order of DIRECTIONS. */
  readonly offsets: readonly number[];
  /** The fewest pushes that take a lone box from each cell to a goal. */
  readonly pushes: Int32Array;
  readonly #width: number;

  constructor({ rows, cols, walls, goals }: SokobanPuzzle) {
    this.#width = cols + 2;
    this.offsets = [-this.#width, this.#width, -1, 1];
    this.floor = new Uint8Array((rows + 2) * this.#width);
    for (let row = 0; row < rows; row++) {
      for (let col = 0; col < cols; col++) this.floor[this.numberOf({ row, col })] = walls[row]?.[col] ? 0 : 1;
    }
    this.pushes = new Int32Array(this.floor.length).fill(NEVER);
    const queue = goals.map((goal) => this.numberOf(goal));
    for (const goal of queue) this.pushes[goal] = 0;
    for (const cell of queue) {
      for (const offset of this.offsets) {
        const from = cell + offset;
        if (!this.floor[from] || !this.floor[from + offset] || this.pushes[from] !== NEVER) continue;
        this.pushes[from] = (this.pushes[cell] as number) + 1;
        queue.push(from);
      }
    }
  }

  numberOf({ row, col }: Cell): number {
    return (row + 1) * this.#width + col + 1;
  }

  /** No plan from this state is shorter, and it is 0 only when the state is solved. */
  pushesLeft(state: Uint16Array): number {
    let sum = 0;
    for (let box = 1; box < state.length; box++) sum += this.pushes[state[box] as number] as number;
    return sum;
  }

  /** Makes a move in place, if it is legal. A state is the player's cell, then the boxes' in rising order. */
  move(state: Uint16Array, offset: number): boolean {
    const to = (state[0] as number) + offset;
    if (!this.floor[to]) return false;
    let box = boxAt(state, to);
    if (box > 0) {
      const target = to + offset;
      if (!this.floor[target] || boxAt(state, target) > 0) return false;
      for (; box > 1 && (state[box - 1] as number) > target; box--) state[box] = state[box - 1] as number;
      for (; box + 1 < state.length && (state[box + 1] as number) < target; box++)
        state[box] = state[box + 1] as number;
      state[box] = target;
    }
    state[0] = to;
    return true;
  }
}

function boxAt(state: Uint16Array, cell: number): number {
  for (let box = 1; box < state.length; box++) if (state[box] === cell) return box;
  return 0;
}

export function oracle(puzzle: SokobanPuzzle, maxStates = MAX_STATES): Truth<Move[]> {
  if (puzzle.boxes.length > puzzle.goals.length) return { kind: "unsolvable" };
  const board = new Board(puzzle);
  const boxes = puzzle.boxes.map((box) => board.numberOf(box)).sort((a, b) => a - b);
  const state = Uint16Array.from([board.numberOf(puzzle.player), ...boxes]);
  if (board.pushesLeft(state) === 0) return { kind: "solvable", answer: [] };

  const budget = Math.min(maxStates, MAX_NUMBERS / state.length);
  const seen = new StateSet(state.length);
  seen.add(state, -1);
  let index = 0;
  for (let spare = Math.min(puzzle.horizon, NEVER) - 1; spare >= 0 && index < seen.size; spare--) {
    for (const layerEnd = seen.size; index < layerEnd; index++) {
      for (const offset of board.offsets) {
        seen.copyTo(index, state);
        if (!board.move(state, offset)) continue;
        const needed = board.pushesLeft(state);
        if (needed > spare || !seen.add(state, index)) continue;
        if (needed === 0) return { kind: "solvable", answer: planTo(seen, board, state) };
      }
      if (seen.size > budget) return { kind: "unknown" };
    }
  }
  return { kind: "unsolvable" };
}

/** The moves that led to `state`, the last one seen. */
function planTo(seen: StateSet, board: Board, state: Uint16Array): Move[] {
  const plan: Move[] = [];
  for (let index = seen.parentOf(seen.size - 1); index >= 0; index = seen.parentOf(index)) {
    const after = state[0] as number;
    seen.copyTo(index, state);
    plan.push(DIRECTIONS[board.offsets.indexOf(after - (state[0] as number))] as Move);
  }
  return plan.reverse();
}
