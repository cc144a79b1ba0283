import type { Cell } from "../encoder/types.ts";
import type { Board } from "./drawing.ts";
import type { Random } from "./random.ts";

/** What a variable can stand for: something in a cell. `layer` counts from 0, and is a step of a plan or a digit. */
export interface Fact extends Cell {
  readonly thing: string;
  /** Which of several like things. Always 0 where they are not told apart. */
  readonly which: number;
  readonly layer: number;
}

/** The facts that a puzzle has. */
export interface Frame {
  readonly rows: number;
  readonly cols: number;
  readonly layers: number;
  /** The cells that can hold something, in reading order. */
  readonly open: readonly Cell[];
  /** How many there are of each thing. */
  readonly things: Readonly<Record<string, number>>;
  /** The facts that the puzzle states, which an encoder fixes with unit clauses. */
  readonly given: readonly Fact[];
}

/** A puzzle as one encoder sees it. */
export interface Scene<Puzzle = unknown> {
  readonly puzzle: Puzzle;
  /** Whether like things have variables of their own. */
  readonly numbered: boolean;
  /** Fewer than the frame's, if the formula stops early. */
  readonly layers: number;
}

/** A clause over facts: where all of `when` hold, one of `some` does. */
export interface Demand {
  readonly when: readonly Fact[];
  readonly some: readonly Fact[];
}

/** One rule of the puzzle, as clauses. */
export interface Law {
  /** Laws of one name are ways to say the same. */
  readonly name: string;
  /** One mistake can break all the laws of a topic, so they make one finding, and are repaired together. */
  readonly topic: string;
  demands(): Iterable<Demand>;
  /** What happens where `facts` break the demand, or undefined if that does no harm. */
  breach(demand: Demand, facts: readonly Fact[]): Account | undefined;
}

/** A mistake in the puzzle's words. */
export interface Account {
  /** Names no cell or step, and completes "your formula ". */
  readonly rule: string;
  /** What happens on this puzzle, as a sentence without its capital and its full stop. */
  readonly event: string;
  readonly boards: readonly Board[];
}

/** What it takes to read an encoder's formula in the puzzle's words. It knows no encoder. */
export interface Reading<Puzzle = unknown, Bounds = object> {
  /** Small solvable puzzles without symmetry, on which a numbering gives itself away. */
  probes(bounds: Bounds): Puzzle[];
  /** Puzzles with the same frame but for what is given, and with at most one given for each thing. */
  variants(puzzle: Puzzle, random: Random): Puzzle[];
  frame(puzzle: Puzzle): Frame;
  /** Together they allow just the solutions. Of two that break at once, the earlier is the better account. */
  laws(scene: Scene<Puzzle>): Law[];
  /** By topic, the kinds of the catalogue that break it. A model's breach rules out every other name. */
  readonly kinds?: Readonly<Record<string, readonly string[]>>;
  /** When a demand can first be seen to break. */
  moment(demand: Demand): number;
  /** The answer that facts which keep the laws stand for. */
  answerIn(scene: Scene<Puzzle>, facts: readonly Fact[]): unknown;
  /** What facts that keep the laws do, and clauses about the demand's facts forbid. */
  refusal(scene: Scene<Puzzle>, facts: readonly Fact[], about: Demand): Account;
  /** Such as "box 1 is at row 1, column 3 at step 1". It may lean on the fact that was said just before. */
  words(scene: Scene<Puzzle>, fact: Fact, before?: Fact): string;
}

export function placeWords({ row, col }: Cell): string {
  return `row ${row + 1}, column ${col + 1}`;
}

export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

export function* pairsOf<T>(items: readonly T[]): Generator<[T, T]> {
  for (const [index, first] of items.entries()) for (const second of items.slice(index + 1)) yield [first, second];
}

export function cellsOf({ rows, cols }: Pick<Frame, "rows" | "cols">): Cell[] {
  return indices(rows * cols).map((index) => ({ row: Math.floor(index / cols), col: index % cols }));
}
