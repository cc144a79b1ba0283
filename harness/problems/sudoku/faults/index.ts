import type { SudokuPuzzle } from "../../../encoder/types.ts";
import type { AllFaults, Measure } from "../../faults.ts";
import { Random } from "../../random.ts";
import type { SudokuBounds } from "../bounds.ts";
import { judge } from "../judge.ts";
import { oracle } from "../oracle.ts";
import { SIZES } from "../rules.ts";
import { RULES, SLIPS, type SudokuRule, solvableUnder } from "./catalogue.ts";
import { blanked, pairAgainst, puzzleOf, range, shuffled, solvedGrid, UNIT_KINDS, withWrongGiven } from "./grids.ts";
import { situations, sweeps } from "./sweeps.ts";

const TRIES = 20;

function pairAt(size: number, random: Random): SudokuPuzzle[] {
  for (let tries = 0; tries < TRIES; tries++) {
    const pair = pairAgainst(random.pick(UNIT_KINDS), size, random, random.pick(["none", "none", "one", "one", "all"]));
    if (pair.length > 0) return pair;
  }
  return [];
}

function generate(random: Random, { sizes }: SudokuBounds, scale: number): SudokuPuzzle[] {
  const size = scale > 0.9 ? random.pick(sizes) : Math.min(...sizes);
  if (size > 9 || random.chance(0.6)) return pairAt(size, random);
  // Few givens leave a weak formula room for a wrong answer.
  const solved = solvedGrid(size, random);
  const open = blanked(
    solved,
    Math.round(size * size * (random.integer(35, 60 + Math.round(40 * scale)) / 100)),
    random,
  );
  return [puzzleOf(size, open), withWrongGiven(puzzleOf(size, blanked(solved, size, random)), random)];
}

/** Halves of the givens go first, then quarters, and so on down to each one alone. */
function* smaller({ size, grid }: SudokuPuzzle): Generator<SudokuPuzzle> {
  const cells = grid.flat();
  const givens = range(cells.length).filter((cell) => cells[cell]);
  for (let chunk = givens.length; chunk > 0; chunk = chunk > 1 ? Math.ceil(chunk / 2) : 0) {
    for (let start = 0; start < givens.length; start += chunk) {
      const gone = new Set(givens.slice(start, start + chunk));
      yield puzzleOf(
        size,
        cells.map((digit, cell) => (gone.has(cell) ? 0 : digit)),
      );
    }
  }
}

function pairUp(puzzle: SudokuPuzzle, random: Random): SudokuPuzzle[] {
  const solvable = oracle(puzzle).kind === "solvable";
  let cells = puzzle.grid.flat();
  for (let tries = 0; tries < cells.length; tries++) {
    if (!solvable) cells = blanked(cells, 2, random);
    const twin = solvable ? withWrongGiven(puzzle, random) : puzzleOf(puzzle.size, cells);
    if (oracle(twin).kind === (solvable ? "unsolvable" : "solvable")) return solvable ? [puzzle, twin] : [twin, puzzle];
  }
  return [];
}

/** A sparse unsolvable grid is hard for honest encoders, so most of the wrong answer joins the givens. */
function asCase(witness: SudokuPuzzle, value: unknown): SudokuPuzzle {
  const { size, grid } = witness;
  const answer = judge(witness, value).answer?.flat();
  if (!answer || oracle(witness).kind !== "unsolvable") return witness;
  const givens = grid.flat();
  const blanks = range(givens.length).filter((cell) => !givens[cell]);
  const spared = new Set(new Random(0).shuffled(blanks).slice(0, size));
  const filling = (digit = 0): number => (Number.isInteger(digit) && digit >= 1 && digit <= size ? digit : 0);
  return puzzleOf(
    size,
    givens.map((given, cell) => given || (spared.has(cell) ? 0 : filling(answer[cell]))),
  );
}

const sizeOf = (step: number): number => SIZES[step] ?? 0;

const GRID_SIZE: Measure<SudokuPuzzle> = {
  kind: "grid-too-large",
  least: 1,
  share: 0.4,
  of: ({ size }) => SIZES.indexOf(size),
  samples: (step, random) => range(4).flatMap(() => pairAt(sizeOf(step), random)),
  says: (step) => `right on grids of size ${sizeOf(step - 1)}, wrong from size ${sizeOf(step)}`,
  likelyCause: "Variable numbers probably collide, or a size is fixed in the code.",
};

export const faults: AllFaults<SudokuPuzzle, SudokuBounds> = {
  simplest: ({ sizes }) => pairAt(Math.min(...sizes), new Random(0)).slice(0, 1),
  sweeps,
  generate,
  cost: 10,
  asCase,
  situations: (random, { sizes }) => situations(Math.min(...sizes), random).map((puzzle) => [puzzle]),
  probes: (random, { sizes }) =>
    sizes
      .filter((size) => size > Math.min(...sizes))
      .map((size) => ({ name: `size-${size}`, puzzles: pairAt(size, random) })),
  isSmall: ({ size }) => size <= 9,
  smaller,
  nearby: (puzzle, _rules, random) => (random.chance(0.7) ? [shuffled(puzzle, random)] : pairAt(puzzle.size, random)),
  pairUp,
  family: ({ grid }) => grid.join("/"),
  draw: ({ size, grid }) =>
    grid.map((row) => row.map((digit) => String(digit || ".").padStart(size > 9 ? 2 : 1)).join(" ")),
  rules: RULES,
  solvableUnder: (rules, puzzle) => solvableUnder(rules as readonly SudokuRule[], puzzle),
  slips: SLIPS,
  measures: [GRID_SIZE],
  generalPairs: 6,
  trapsPerRule: 4,
};
