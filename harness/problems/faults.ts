import type { Problem } from "./problem.ts";
import type { Random } from "./random.ts";

/** Gives smaller witnesses. */
interface Shrinking<Puzzle> {
  /** Strictly simpler puzzles, the boldest steps first. Here and below, callers drop what is outside the bounds. */
  smaller(puzzle: Puzzle): Iterable<Puzzle>;
  /** Equal for puzzles that give each other away: mirror images, or one grid at two horizons. */
  family(puzzle: Puzzle): string;
  /** Lines of text for a terminal. */
  draw(puzzle: Puzzle): string[];
}

/** Gives puzzles beyond the bank, for the search and for generated banks. */
interface Searching<Puzzle, Bounds> {
  /** Easy solvable puzzles, the smallest first. */
  simplest(bounds: Bounds): Puzzle[];
  /** What every search tries before random puzzles, in order. */
  sweeps(bounds: Bounds): Iterable<Sweep<Puzzle>>;
  /** A solvable puzzle and its unsolvable near twin, or nothing. `scale` runs from 0, the smallest, to 1. */
  generate(random: Random, bounds: Bounds, scale: number): Puzzle[];
  /** Easy pairs that each reach one of the bounds. */
  probes(random: Random, bounds: Bounds): Probe<Puzzle>[];
  /** Whether any plain encoder is done with it in a moment. */
  isSmall(puzzle: Puzzle): boolean;
  /** How many puzzles of a search's budget one of these counts for, where even the smallest is much work. */
  readonly cost: number;
}

/** Gives stronger generated and hardened banks. */
interface Banking<Puzzle, Bounds> {
  /** A solvable puzzle and an unsolvable one, of which one is the given puzzle; or nothing. */
  pairUp(puzzle: Puzzle, random: Random): Puzzle[];
  /** A witness as a case that is quick for every right encoder. `answer` is the wrong answer that it got, if any. */
  asCase(witness: Puzzle, answer: unknown): Puzzle;
  /** Up to `count` pairs, or lone solvable puzzles, that put an encoder in the situations that `taken` leaves out. */
  situations(random: Random, bounds: Bounds, taken: readonly Puzzle[], count: number): Puzzle[][];
  /** How many general pairs a generated bank has. */
  readonly generalPairs: number;
  /** How many of a generated bank's pairs spring each wrong rule, at least. */
  readonly trapsPerRule: number;
}

/** Gives known faults their traps and their names. */
interface Catalogue<Puzzle, Bounds> {
  readonly rules: readonly WrongRule<Puzzle, Bounds>[];
  /** Whether an encoder with these wrong rules finds a solution; undefined where such encoders differ, or past a budget. */
  solvableUnder(rules: readonly WrongRule<Puzzle, Bounds>[], puzzle: Puzzle): boolean | undefined;
  /** One small change away, and close to where the truth or these rules' outcome tips. */
  nearby(puzzle: Puzzle, rules: readonly WrongRule<Puzzle, Bounds>[], random: Random): Puzzle[];
  /** The more specific first. */
  readonly slips: readonly Slip<Puzzle>[];
  readonly measures: readonly Measure<Puzzle>[];
}

export interface AllFaults<Puzzle = unknown, Bounds = object>
  extends Shrinking<Puzzle>,
    Searching<Puzzle, Bounds>,
    Banking<Puzzle, Bounds>,
    Catalogue<Puzzle, Bounds> {}

/** What a problem tells diagnosis. Each member works without the others. */
export type Faults<Puzzle = unknown, Bounds = object> = Partial<AllFaults<Puzzle, Bounds>>;

/** The problem's own members, and for each that it lacks one that finds nothing. */
export function faultsOf<Puzzle, Bounds>(problem: Problem<Puzzle, unknown, Bounds>): AllFaults<Puzzle, Bounds> {
  const none = (): never[] => [];
  return {
    smaller: none,
    family: (puzzle) => problem.format(problem.horizon?.with(puzzle, 0) ?? puzzle),
    draw: (puzzle) => problem.format(puzzle).trimEnd().split("\n"),
    simplest: none,
    sweeps: none,
    generate: none,
    probes: none,
    isSmall: () => true,
    cost: 1,
    pairUp: none,
    asCase: (witness) => witness,
    situations: none,
    generalPairs: 20,
    trapsPerRule: 1,
    rules: [],
    solvableUnder: () => undefined,
    nearby: none,
    slips: [],
    measures: [],
    ...problem.faults,
  };
}

/** A fixed set of puzzles. */
export interface Sweep<Puzzle = unknown> {
  readonly puzzles: readonly Puzzle[];
  /** Completes "right ", if the encoder is so on these and on all sweeps before: "on every board of up to 4 cells". */
  readonly covers?: string;
  /** Too many for every search: they are tried only where the budget has room for them all, and no fault has shown. */
  readonly optional?: true;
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
