import type { Cell, Move, SokobanPuzzle } from "../../encoder/types.ts";

export const MOVES: readonly Move[] = ["U", "D", "L", "R"];

const OFFSETS: Readonly<Record<Move, Cell>> = {
  U: { row: -1, col: 0 },
  D: { row: 1, col: 0 },
  L: { row: 0, col: -1 },
  R: { row: 0, col: 1 },
};

/** What moves. Boxes keep their order from step to step. */
export interface State {
  readonly player: Cell;
  readonly boxes: readonly Cell[];
}

export type BrokenRule = "off-grid" | "into-wall" | "box-off-grid" | "box-into-wall" | "box-into-box";

export type Step =
  /** `pushed` is an index into `boxes`. */
  | { readonly legal: true; readonly state: State; readonly pushed?: number }
  /** `at` is the cell that the player tried to enter. */
  | { readonly legal: false; readonly rule: BrokenRule; readonly at: Cell };

export function neighbour({ row, col }: Cell, move: Move): Cell {
  return { row: row + OFFSETS[move].row, col: col + OFFSETS[move].col };
}

export function sameCell(a: Cell, b: Cell): boolean {
  return a.row === b.row && a.col === b.col;
}

export function holds(cells: readonly Cell[], cell: Cell): boolean {
  return cells.some((other) => sameCell(other, cell));
}

export function step(puzzle: SokobanPuzzle, { player, boxes }: State, move: Move): Step {
  const at = neighbour(player, move);
  const ahead = puzzle.walls[at.row]?.[at.col];
  if (ahead !== false) return { legal: false, rule: ahead ? "into-wall" : "off-grid", at };
  const pushed = boxes.findIndex((box) => sameCell(box, at));
  if (pushed < 0) return { legal: true, state: { player: at, boxes } };
  const target = neighbour(at, move);
  const behind = puzzle.walls[target.row]?.[target.col];
  if (behind !== false) return { legal: false, rule: behind ? "box-into-wall" : "box-off-grid", at };
  if (holds(boxes, target)) return { legal: false, rule: "box-into-box", at };
  return { legal: true, state: { player: at, boxes: boxes.with(pushed, target) }, pushed };
}

/** The steps of a plan from the start, up to and including the first illegal one. */
export function replay(puzzle: SokobanPuzzle, moves: readonly Move[]): Step[] {
  const steps: Step[] = [];
  let state: State = puzzle;
  for (const move of moves) {
    const next = step(puzzle, state, move);
    steps.push(next);
    if (!next.legal) break;
    state = next.state;
  }
  return steps;
}

export function boxesOffGoals(puzzle: SokobanPuzzle, state: State): Cell[] {
  return state.boxes.filter((box) => !holds(puzzle.goals, box));
}
