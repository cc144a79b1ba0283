import type { Cell, SokobanPuzzle } from "../../harness/encoder/types.ts";

/** A correct encoder, and the faults to plant in it. Each file in a set's `faults` folder exports one. */
export type Encoder = {
  /** In the `encoders` folder of its set. The first is the entry, and gives the encoder its name. */
  readonly files: readonly [string, ...string[]];
  readonly numbering: "functions" | "table" | "arithmetic" | "mixed";
  readonly faults: readonly Fault[];
  /** Faults, by name, that are also planted together. */
  readonly pairs: readonly (readonly [string, string])[];
} & (
  | { readonly problem: "sokoban"; variables(puzzle: SokobanPuzzle, lookUp: LookUp): SokobanVariables }
  | { readonly problem: "sudoku"; variables(lookUp: LookUp): SudokuVariables }
);

/** The number that the encoder's table or function of this name has for a key, where no formula can give it. */
export type LookUp = (name: string, ...key: unknown[]) => number | undefined;

/** What the variables mean, as their author knows it. Everything but a digit counts from 0. */
export interface SokobanVariables {
  player(cell: Cell, step: number): number | undefined;
  /** An encoder that does not tell boxes apart ignores `box`. */
  box(cell: Cell, step: number, box: number): number | undefined;
}

export type SudokuVariables = (cell: Cell, digit: number) => number | undefined;

/** An edit within one line. `from` occurs once in the encoder's files. */
export interface Fault {
  readonly name: string;
  readonly sort: "too-strong" | "too-weak" | "numbering" | "decoder";
  readonly from: string;
  readonly to: string;
}

function planter(sort: Fault["sort"]) {
  return (name: string, from: string, to: string): Fault => ({ name, sort, from, to });
}

export const strong = planter("too-strong");
export const weak = planter("too-weak");
export const numbering = planter("numbering");
export const decoder = planter("decoder");
