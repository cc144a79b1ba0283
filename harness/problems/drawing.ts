import type { Cell } from "../encoder/types.ts";

/** A puzzle, and perhaps an answer to it, as shapes on a grid. Whoever shows it needs to know no rule. */
export interface Drawing {
  readonly rows: number;
  readonly cols: number;
  /** What an answer is called, such as "plan". */
  readonly answerNoun: string;
  /** What the puzzle asks beyond what is drawn, such as "at most 4 moves". */
  readonly terms?: string;
  /** The picture in words, for a reader who cannot see it. */
  readonly description: string;
  /** A heavy line follows every so many rows and columns. */
  readonly block?: number;
  readonly walls?: readonly Cell[];
  readonly goals?: readonly Cell[];
  readonly labels?: readonly Label[];
  /** Where they stand before the first step. */
  readonly pieces?: readonly Piece[];
  /** The legal steps of an answer that is a plan. */
  readonly steps?: readonly Step[];
  /** The step that follows `steps` and breaks a rule. `to` may lie off the grid. */
  readonly illegal?: { readonly label: string; readonly from: Cell; readonly to: Cell };
  /** The labels of the steps after the illegal one. */
  readonly unplayed?: readonly string[];
  /** The cells that show what is wrong, once all steps are played. */
  readonly faults?: readonly Cell[];
}

export interface Label extends Cell {
  readonly text: string;
  /** Part of the puzzle rather than of the answer. */
  readonly given: boolean;
}

export interface Piece extends Cell {
  readonly shape: "box" | "player";
}

export interface Step {
  readonly label: string;
  /** Where each piece that moves ends up. `piece` is an index into `pieces`. */
  readonly moves: readonly (Cell & { readonly piece: number })[];
}

/** What stands on a puzzle at one moment, legal or not. Walls and goals are the puzzle's own. */
export interface Board {
  readonly caption: string;
  readonly pieces?: readonly Piece[];
  readonly labels?: readonly Label[];
  /** The cells that a finding speaks of. */
  readonly marked: readonly Cell[];
}
