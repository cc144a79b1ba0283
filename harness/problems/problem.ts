import type { SchemaObject } from "ajv";
import type { Drawing } from "./drawing.ts";
import type { Faults } from "./faults.ts";
import type { ProgramText } from "./program-text.ts";
import type { Reading } from "./reading.ts";

/** All that the rest of satgrade knows about a kind of puzzle. Puzzles, answers and bounds are plain JSON values. */
export interface Problem<Puzzle = unknown, Answer = unknown, Bounds = object> {
  /** The key in configs and results, and the stem of a TypeScript or JavaScript encoder's file. */
  readonly name: string;
  readonly title: string;
  readonly defaultPoints: number;
  /** A file stem in `reference/<name>/`. */
  readonly defaultReference: string;
  readonly defaultBounds: Bounds;
  /** The JSON Schema of each key of the bounds. */
  readonly boundsSchema: Readonly<Record<string, SchemaObject>>;
  readonly python: PythonCall<Puzzle>;
  /** What a contract can pass to a function, by name. All but `grid` are numbers, and so placeholders in commands too. */
  readonly values: { readonly [name: string]: ValueOf<Puzzle> };
  readonly programs: ProgramText<Puzzle>;
  /** Without it, a witness is a lost case as it stands, and nothing beyond the bank is tried. */
  readonly faults?: Faults<Puzzle, Bounds>;
  /** Lets findings quote a formula in the puzzle's words. */
  readonly reading?: Reading<Puzzle, Bounds>;
  /** Honest authors arrive at the very same formulas, so a match is no reason for a flag. */
  readonly formulasCoincide?: true;
  /** Present where an answer is a plan with a bound on its length. */
  readonly horizon?: Horizon<Puzzle, Answer>;

  /** The text of results.json's `puzzle` and of case files. */
  format(puzzle: Puzzle): string;
  /** The inverse of `format`. */
  parse(text: string): Puzzle;
  /** How much of a file looks like this problem's puzzles, in lines. The highest bidder reads the file. */
  likeness(text: string): number;
  /** Every puzzle of a file, in any form that users have. Throws an InputError with lines but no file name. */
  read(text: string): Entry<Puzzle>[];
  /** As `read`, for a file too long to hold. A puzzle is only found at first; calling for it reads it. */
  scan?(lines: Iterable<string>): Iterable<() => Entry<Puzzle>>;
  /** Why the puzzle is outside the bounds, or undefined if it is inside. */
  outside(puzzle: Puzzle, bounds: Bounds): string | undefined;
  /** Grows with the work that a plain encoder has; cases run in this order. */
  size(puzzle: Puzzle): number;
  /** Decides the puzzle without SAT, within a budget counted in states. A plan that it gives is a shortest one. */
  oracle(puzzle: Puzzle): Truth<Answer>;
  /** Replays whatever an encoder returned. `value` is untrusted JSON of any shape. */
  judge(puzzle: Puzzle, value: unknown): Judgement<Answer>;
  /** The puzzle, with whatever `judge` can read as an answer in `value`, right or wrong. */
  draw(puzzle: Puzzle, value?: unknown): Drawing;
  /** Whether a decoder could give this right answer by luck, without looking at a model. */
  isGuessable(puzzle: Puzzle, answer: Answer): boolean;
  /** The form of results.json's `answer`; `judge` reads it too. */
  record(answer: Answer): RecordedAnswer;
  /** A right answer as people write it: LURD for a plan, rows for a grid. */
  show(puzzle: Puzzle, answer: Answer): string;
  /** A right plan as named actions, one for each move. */
  actions?(puzzle: Puzzle, answer: Answer): string[];
}

/** A method's type, so that a problem with its own kind of puzzle is still a `Problem`. */
type ValueOf<Puzzle> = { of(puzzle: Puzzle): unknown }["of"];

/** A puzzle as it stood in a file. */
export interface Entry<Puzzle = unknown> {
  readonly puzzle: Puzzle;
  readonly title?: string;
  readonly line: number;
  /** The file gave no horizon, so the puzzle carries the highest that satgrade takes. */
  readonly openHorizon: boolean;
  /** What the file says beside the puzzle, such as its solution. A flaw in it stops a run only if it is `binding`. */
  readonly stated?: { readonly binding: boolean; flaw(): string | undefined };
}

export type RecordedAnswer = string | number[][];

export type Truth<Answer = unknown> =
  | { readonly kind: "solvable"; readonly answer: Answer }
  | { readonly kind: "unsolvable" }
  | { readonly kind: "unknown" };

export type Judgement<Answer = unknown> =
  | { readonly valid: true; readonly answer: Answer }
  | {
      readonly valid: false;
      /** Which rule broke, as a stable word such as `malformed` or `into-wall`. */
      readonly rule: string;
      /** A sentence that says where and why, counting rows, columns and moves from 1. */
      readonly reason: string;
      /** Present if the value has an answer's shape, and so can be drawn. */
      readonly answer?: Answer;
    };

/** How the Python course asks for an answer. */
export interface PythonCall<Puzzle> {
  /** File names without `.py`. */
  readonly stems: readonly string[];
  readonly functionName: string;
  /** Keys of `values`, as `argumentsFor` gives them. */
  readonly parameters: readonly string[];
  argumentsFor(puzzle: Puzzle): unknown[];
  /** Whether returning this, without any solve, says "no solution". */
  declines(puzzle: Puzzle, value: unknown): boolean;
}

export interface Horizon<Puzzle, Answer> {
  of(puzzle: Puzzle): number;
  with(puzzle: Puzzle, horizon: number): Puzzle;
  lengthOf(answer: Answer): number;
}
