/** What `encode` returns: a formula, and the way back from its models to answers. */
export interface Encoding<Answer> {
  /** DIMACS literals, without the closing 0. Variables run from 1 to 2^31-1, with any gaps. */
  clauses: Iterable<readonly number[]>;
  /** Gets the true variables. Called only when the formula is satisfiable. */
  decode(model: ReadonlySet<number>): Answer;
  /** Variable names for `solve --dimacs`. A `Cnf` given as `clauses` brings its own. */
  names?: ReadonlyMap<number, string>;
}

export interface SudokuPuzzle {
  size: number;
  /** 0 is blank. */
  grid: number[][];
}

export interface SokobanPuzzle {
  rows: number;
  cols: number;
  /** The most moves that an answer may have. */
  horizon: number;
  walls: boolean[][];
  player: Cell;
  boxes: Cell[];
  goals: Cell[];
}

/** Counted from 0, from the top left. */
export interface Cell {
  row: number;
  col: number;
}

export type Move = "U" | "D" | "L" | "R";
