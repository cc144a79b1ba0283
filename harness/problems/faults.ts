import type { Problem } from "./problem.ts";
import type { Random } from "./random.ts";

/** What diagnosis needs to know about a kind of puzzle: where faults show, how to shrink, and which faults have names. */
export interface Faults<Puzzle = unknown, Bounds = object> {
  /** Easy solvable puzzles, the smallest first. Here and below, callers drop what is outside the bounds. */
  simplest(bounds: Bounds): Puzzle[];
  /** A solvable puzzle and its unsolvable near twin, or nothing. `scale` runs from 0, the smallest, to 1. */
  generate(random: Random, bounds: Bounds, scale: number): Puzzle[];
  /** Easy pairs that each reach one of the bounds. */
  probes(random: Random, bounds: Bounds): Probe<Puzzle>[];
  /** Whether any plain encoder is done with it in a moment. */
  isSmall(puzzle: Puzzle): boolean;
  /** Strictly simpler puzzles, the boldest steps first. */
  smaller(puzzle: Puzzle): Iterable<Puzzle>;
  /** One small change away, and close to where the truth or these rules' outcome tips. */
  nearby(puzzle: Puzzle, rules: readonly WrongRule<Puzzle, Bounds>[], random: Random): Puzzle[];
  /** A solvable puzzle and an unsolvable one, of which one is the given puzzle; or nothing. */
  pairUp(puzzle: Puzzle, random: Random): Puzzle[];
  /** Equal for puzzles that give each other away: mirror images, or one grid at two horizons. */
  family(puzzle: Puzzle): string;
  /** Lines of text for a terminal. */
  draw(puzzle: Puzzle): string[];

  readonly rules: readonly WrongRule<Puzzle, Bounds>[];
  /** Whether an encoder with these wrong rules finds a solution; undefined where such encoders differ, or past a budget. */
  solvableUnder(rules: readonly WrongRule<Puzzle, Bounds>[], puzzle: Puzzle): boolean | undefined;
  /** The more specific first. */
  readonly slips: readonly Slip<Puzzle>[];
  readonly measures: readonly Measure<Puzzle>[];
  /** How many general pairs a generated bank has. */
  readonly generalPairs: number;
  /** How many of a generated bank's pairs spring each wrong rule, at least. */
  readonly trapsPerRule: number;
}

export type AllFaults<Puzzle = unknown, Bounds = object> = Faults<Puzzle, Bounds>;

/** All that diagnosis may ask of a problem. */
export function faultsOf<Puzzle, Bounds>(problem: Problem<Puzzle, unknown, Bounds>): AllFaults<Puzzle, Bounds> {
  return problem.faults;
}

export interface Probe<Puzzle = unknown> {
  readonly name: string;
  readonly puzzles: readonly Puzzle[];
}

/** A wrong rule that changes which puzzles have a solution. */
export interface WrongRule<Puzzle = unknown, Bounds = object> {
  /** A finding's kind. Variants of one rule share it. */
  readonly kind: string;
  /** Tells the variants of a kind apart. */
  readonly variant?: string;
  readonly errs: "too-strong" | "too-weak";
  /** Completes "Too strong: " or "Too weak: ". */
  readonly says: string;
  /** Puzzles in a random order, among which some are traps: the rule gives them the wrong outcome. */
  examples(random: Random, bounds: Bounds): Iterable<Puzzle>;
  /** If present, it holds for each wrong answer of an encoder with this rule. */
  excuses?(puzzle: Puzzle, value: unknown): boolean;
}

/** A fault that is known by the look of the wrong answers. */
export interface Slip<Puzzle = unknown> {
  readonly kind: string;
  readonly says: string;
  /** No formula that is merely too weak gives such an answer by chance. */
  readonly unmistakable?: true;
  /** Whether this slip is all that is wrong with `value`, which is untrusted JSON. */
  excuses(puzzle: Puzzle, value: unknown): boolean;
}

/** A size past which an encoder may break. */
export interface Measure<Puzzle = unknown> {
  /** Thresholds of one kind are taken to have one cause. */
  readonly kind: string;
  /** A failure below this size is no sign of a threshold. */
  readonly least: number;
  /** The part of the samples that must fail at the threshold. */
  readonly share: number;
  of(puzzle: Puzzle): number;
  /** Puzzles of this size that are plain in every other way. */
  samples(size: number, random: Random, witness: Puzzle): Puzzle[];
  /** Such as "right up to 10 columns, wrong from 11". */
  says(firstWrong: number): string;
  readonly likelyCause: string;
}
