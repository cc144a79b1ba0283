import type { SudokuPuzzle } from "../../../encoder/types.ts";
import type { Slip, WrongRule } from "../../faults.ts";
import type { SudokuBounds } from "../bounds.ts";
import { judge } from "../judge.ts";
import { clashesIn, type Unit } from "../rules.ts";
import { pairAgainst, type Shown, transposed, UNIT_KINDS } from "./grids.ts";
import { fillable } from "./relaxed.ts";

type Excuse = Slip<SudokuPuzzle>["excuses"];

export interface SudokuRule extends WrongRule<SudokuPuzzle, SudokuBounds> {
  /** The kind of unit that the rule leaves unchecked, or else the outcome itself. */
  readonly bends: Unit["kind"] | ((puzzle: SudokuPuzzle) => boolean | undefined);
}

/** An excuse for answers that have a grid's shape. */
function forGrid(holds: (answer: number[][], puzzle: SudokuPuzzle) => boolean): Excuse {
  return (puzzle, value) => {
    const { answer } = judge(puzzle, value);
    return answer !== undefined && holds(answer, puzzle);
  };
}

const isFull = (answer: number[][]): boolean => answer.flat().every((digit) => digit >= 1 && digit <= answer.length);
const isSolved = (answer: number[][]): boolean => isFull(answer) && clashesIn(answer).length === 0;

function keepsGivens(answer: number[][], { grid }: SudokuPuzzle): boolean {
  return grid.every((digits, row) => digits.every((digit, col) => digit === 0 || answer[row]?.[col] === digit));
}

const repeatsOnlyIn = (kind: Unit["kind"]): Excuse =>
  forGrid(
    (answer, puzzle) =>
      isFull(answer) && keepsGivens(answer, puzzle) && clashesIn(answer).every(({ unit }) => unit.kind === kind),
  );

const leavesCellsEmpty = forGrid(
  (answer, puzzle) => answer.flat().includes(0) && keepsGivens(answer, puzzle) && clashesIn(answer).length === 0,
);

const repeatsOnlyGivens = forGrid(
  (answer, puzzle) =>
    isFull(answer) &&
    keepsGivens(answer, puzzle) &&
    clashesIn(answer).every(({ cells }) => cells.every(({ row, col }) => puzzle.grid[row]?.[col])),
);

const EXAMPLES = 24;

function against(kinds: readonly Unit["kind"][], shown: readonly Shown[] = ["one", "none"]): SudokuRule["examples"] {
  return function* (random, { sizes }) {
    for (let count = 0; count < EXAMPLES; count++) {
      yield* pairAgainst(random.pick(kinds), Math.min(...sizes), random, random.pick(shown));
    }
  };
}

export const RULES: readonly SudokuRule[] = [
  {
    kind: "misses-everything",
    errs: "too-strong",
    says: "your formula is unsatisfiable on every grid, so some of its clauses contradict one another.",
    examples: against(UNIT_KINDS),
    bends: () => false,
  },
  ...UNIT_KINDS.map(
    (kind): SudokuRule => ({
      kind: `no-${kind}-rule`,
      errs: "too-weak",
      says: `nothing in your formula keeps a digit from repeating in a ${kind}.`,
      examples: against([kind]),
      excuses: repeatsOnlyIn(kind),
      bends: kind,
    }),
  ),
  {
    kind: "givens-ignored",
    errs: "too-weak",
    says: "your formula ignores the givens: each answer is a valid grid, whatever the puzzle says.",
    examples: against(UNIT_KINDS),
    excuses: forGrid(isSolved),
    bends: () => true,
  },
  {
    kind: "givens-trusted",
    errs: "too-weak",
    says: "your formula never compares the givens with one another, so it fills in a grid whose givens clash.",
    examples: against(UNIT_KINDS, ["all"]),
    excuses: repeatsOnlyGivens,
    bends: (puzzle) => fillable(puzzle, UNIT_KINDS, { givensMayClash: true }),
  },
  {
    kind: "cell-left-empty",
    errs: "too-weak",
    says: "your formula lets a cell stay empty. Nothing says that each cell holds at least one digit.",
    examples: against(UNIT_KINDS, ["none"]),
    excuses: leavesCellsEmpty,
    bends: ({ grid }) => clashesIn(grid).length === 0,
  },
  {
    kind: "accepts-everything",
    errs: "too-weak",
    says:
      "your formula is satisfiable even when the givens clash. Either a cell can hold two digits, or nothing keeps " +
      "a digit from repeating.",
    examples: against(UNIT_KINDS),
    bends: () => true,
  },
];

export function solvableUnder(rules: readonly SudokuRule[], puzzle: SudokuPuzzle): boolean | undefined {
  for (const { bends } of rules) if (typeof bends === "function") return bends(puzzle);
  return fillable(
    puzzle,
    UNIT_KINDS.filter((kind) => !rules.some(({ bends }) => bends === kind)),
  );
}

const mapped = (answer: number[][], change: (digit: number) => number): number[][] =>
  answer.map((row) => row.map(change));

export const SLIPS: readonly Slip<SudokuPuzzle>[] = [
  {
    kind: "transposed",
    says: "Wrong answer: your grids would be right with rows and columns swapped. The givens and the decoder disagree on which is which.",
    excuses: forGrid((answer, puzzle) => judge(puzzle, transposed(answer)).valid),
  },
  ...[1, -1].map(
    (by): Slip<SudokuPuzzle> => ({
      kind: "digits-off-by-one",
      says: `Wrong answer: your grids would be right with each digit one ${by > 0 ? "higher" : "lower"}. The givens or the decoder are off by one.`,
      excuses: forGrid((answer, puzzle) => {
        const { size } = puzzle;
        const mended = mapped(answer, (digit) => ((digit + by + size - 1) % size) + 1);
        return judge(puzzle, mended).valid;
      }),
    }),
  ),
  {
    kind: "givens-not-kept",
    says: "Wrong answer: your grids are valid in themselves, but do not keep all of the givens.",
    excuses: forGrid(isSolved),
  },
  ...UNIT_KINDS.map(
    (kind): Slip<SudokuPuzzle> => ({
      kind: `${kind}-rule-incomplete`,
      says: `Too weak: your formula can let a digit repeat in a ${kind}. Check which cells and digits your ${kind} rule covers.`,
      excuses: repeatsOnlyIn(kind),
    }),
  ),
  {
    kind: "cell-left-empty",
    says: "Wrong answer: your grids break no rule, but leave cells empty. The formula allows that, or the decoder skips them.",
    excuses: leavesCellsEmpty,
  },
];
