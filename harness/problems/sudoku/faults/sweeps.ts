/** No Sudoku is tiny, so what is swept is not every grid, but every part that a cell and a digit can play. */
import type { SudokuPuzzle } from "../../../encoder/types.ts";
import type { Sweep } from "../../faults.ts";
import { Random } from "../../random.ts";
import type { SudokuBounds } from "../bounds.ts";
import { countSolutions } from "../oracle.ts";
import { pairAgainst, puzzleOf, range, solvedGrid, UNIT_KINDS } from "./grids.ts";

const TRIES = 20;
/** Sparse grids that are larger are too hard for a plain encoder. */
const LARGEST_SPARSE = 9;

export function* sweeps({ sizes }: SudokuBounds): Generator<Sweep<SudokuPuzzle>> {
  const size = Math.min(...sizes);
  const random = new Random(0);
  yield { puzzles: everyDigitEverywhere(size, random), covers: "with every digit in every cell" };
  const clashes = (["one", "none", "all"] as const).flatMap((shown) =>
    UNIT_KINDS.flatMap((kind) => {
      for (let tries = 0; tries < TRIES; tries++) {
        const [, unsolvable] = pairAgainst(kind, size, random, shown);
        if (unsolvable) return [unsolvable];
      }
      return [];
    }),
  );
  yield { puzzles: [...clashes, ...everyCellGiven(size, random)] };
}

/** For a bank. Its answers have each digit in each cell, and the lowest and the highest in blank first and last cells. */
export function situations(size: number, random: Random): SudokuPuzzle[] {
  const solved = solvedGrid(size, random);
  const [first, last] = [0, solved.length - 1];
  const forced = renamings(solved, size).map((cells) => {
    const others = random.shuffled(range(last).slice(1)).slice(0, solved.length / 2);
    return withBlanks(size, cells, [first, last, ...others]).puzzle;
  });
  return [...forced, ...everyCellGiven(size, random)];
}

/** Grids with one answer each. Every digit is the answer to a blank in every cell, and a given there too. */
function everyDigitEverywhere(size: number, random: Random): SudokuPuzzle[] {
  const solved = solvedGrid(size, random);
  const patterns: number[][] = [];
  for (let waiting = random.shuffled(range(solved.length)); waiting.length > 0; ) {
    const { blanks } = withBlanks(size, solved, waiting.slice(0, Math.ceil(solved.length * (size > 9 ? 0.34 : 0.65))));
    patterns.push(blanks);
    waiting = waiting.filter((cell) => !blanks.includes(cell));
  }
  return patterns.flatMap((blanks) => renamings(solved, size).map((cells) => without(size, cells, blanks)));
}

/** Grids so sparse that no given follows from the others: an encoder that ignores one will seldom keep it. */
function everyCellGiven(size: number, random: Random): SudokuPuzzle[] {
  if (size > LARGEST_SPARSE) return [];
  const order = random.shuffled(range(size * size));
  const count = Math.ceil((2 * size) / 3);
  return range(count).map((part) => {
    const blanks = order.filter((_, index) => index % count !== part);
    return without(size, solvedGrid(size, random), blanks);
  });
}

/** The grid with each digit one higher, two higher, and so on all the way round. */
function renamings(solved: readonly number[], size: number): number[][] {
  return range(size).map((shift) => solved.map((digit) => ((digit + shift) % size) + 1));
}

/** Blanks those of the cells, in turn, that leave the grid with one answer. */
function withBlanks(size: number, solved: readonly number[], cells: readonly number[]) {
  const blanks: number[] = [];
  for (const cell of cells) {
    const { found, exact } = countSolutions(without(size, solved, [...blanks, cell]), 2);
    if (found === 1 && exact) blanks.push(cell);
  }
  return { blanks, puzzle: without(size, solved, blanks) };
}

function without(size: number, cells: readonly number[], blanks: readonly number[]): SudokuPuzzle {
  const gone = new Set(blanks);
  return puzzleOf(
    size,
    cells.map((digit, cell) => (gone.has(cell) ? 0 : digit)),
  );
}
