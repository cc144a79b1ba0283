/** Full grids, right and nearly right, and the puzzles that are cut from them. Grids are flat here, in reading order. */
import type { SudokuPuzzle } from "../../../encoder/types.ts";
import type { Random } from "../../random.ts";
import { oracle } from "../oracle.ts";
import { clashesIn, gridOf, type Unit } from "../rules.ts";

export const UNIT_KINDS: readonly Unit["kind"][] = ["row", "column", "block"];

export function puzzleOf(size: number, cells: readonly number[]): SudokuPuzzle {
  return { size, grid: gridOf(size, cells) };
}

export function range(length: number): number[] {
  // Array.from takes several times as long, and the search for faults calls this in its inner loops.
  const indices: number[] = [];
  for (let index = 0; index < length; index++) indices.push(index);
  return indices;
}

export function transposed(grid: readonly (readonly number[])[]): number[][] {
  return grid.map((_, col) => grid.map((row) => row[col] ?? 0));
}

/** The same puzzle in disguise: its digits renamed, and its lines moved without breaking a block. */
export function shuffled({ size, grid }: SudokuPuzzle, random: Random): SudokuPuzzle {
  const side = Math.sqrt(size);
  const order = (): number[] =>
    random.shuffled(range(side)).flatMap((band) => random.shuffled(range(side)).map((line) => band * side + line));
  const digits = [0, ...random.shuffled(range(size)).map((digit) => digit + 1)];
  const cols = order();
  return { size, grid: order().map((row) => cols.map((col) => digits[grid[row]?.[col] ?? 0] ?? 0)) };
}

export function solvedGrid(size: number, random: Random): number[] {
  const side = Math.sqrt(size);
  const pattern = range(size * size).map((cell) => {
    const row = Math.floor(cell / size);
    return ((cell + side * row + Math.floor(row / side)) % size) + 1;
  });
  // The pattern is too regular to show every fault, so small grids are completed from a few of its cells.
  const seed = shuffled(puzzleOf(size, size > 9 ? pattern : blanked(pattern, size * size - 2 * size, random)), random);
  const truth = oracle(seed);
  return truth.kind === "solvable" ? shuffled({ size, grid: truth.answer }, random).grid.flat() : pattern;
}

export function blanked(cells: readonly number[], count: number, random: Random, keep: readonly number[] = []) {
  const gone = new Set(random.shuffled(range(cells.length).filter((cell) => !keep.includes(cell))).slice(0, count));
  return cells.map((digit, cell) => (gone.has(cell) ? 0 : digit));
}

/** A full grid that breaks only the rule of one kind of unit. */
function broken(size: number, solved: readonly number[], kind: Unit["kind"], random: Random): number[] {
  const side = Math.sqrt(size);
  const [band, otherBand] = random.shuffled(range(side)) as [number, number];
  const [line, otherLine] = random.shuffled(range(side)) as [number, number];
  const cells = [...solved];
  const swap = (row: number, otherRow: number, col: number): void => {
    const [a, b] =
      kind === "column" ? [col * size + row, col * size + otherRow] : [row * size + col, otherRow * size + col];
    [cells[a], cells[b]] = [cells[b] as number, cells[a] as number];
  };
  if (kind !== "block") {
    swap(band * side + line, band * side + otherLine, random.integer(0, size - 1));
    return cells;
  }
  // Two rows of different bands trade digits along a cycle of columns, which keeps every row and column whole.
  const [row, otherRow] = [band * side + line, otherBand * side + random.integer(0, side - 1)];
  const first = random.integer(0, size - 1);
  let col = first;
  do {
    swap(row, otherRow, col);
    col = solved.slice(row * size, (row + 1) * size).indexOf(solved[otherRow * size + col] as number);
  } while (col !== first);
  return random.chance(0.5) ? cells : transposed(gridOf(size, cells)).flat();
}

/** How many of a broken grid's clashes stay among the givens. With `all`, the blanks can be filled with no new one. */
export type Shown = "none" | "one" | "all";

/**
 * A solvable grid, and one that would be solvable but for the rule of one kind of unit. It is nearly full, because sparse
 * unsolvable grids are hard for honest encoders. It is never full: Python code that hands back its input to say "no
 * solution" would seem to claim an answer.
 */
export function pairAgainst(kind: Unit["kind"], size: number, random: Random, shown: Shown): SudokuPuzzle[] {
  const solved = solvedGrid(size, random);
  const cells = broken(size, solved, kind, random);
  const index = ({ row, col }: { row: number; col: number }): number => row * size + col;
  const clashes = random.shuffled(clashesIn(gridOf(size, cells))).map((clash) => clash.cells.map(index));
  const kept = { none: 0, one: 1, all: clashes.length }[shown];
  const keep = clashes.slice(0, kept).flat();
  for (const pair of clashes.slice(kept)) {
    const loose = pair.filter((cell) => !keep.includes(cell));
    if (loose.length > 0 && pair.every((cell) => cells[cell])) cells[random.pick(loose)] = 0;
  }
  const wrong = blanked(cells, random.integer(size, Math.floor(size * size * 0.3)), random, keep);
  const right = solved.map((digit, cell) => (wrong[cell] ? digit : 0));
  const unsolvable = puzzleOf(size, wrong);
  const fits =
    wrong.includes(0) && clashesIn(unsolvable.grid).length === kept && oracle(unsolvable).kind === "unsolvable";
  return fits ? [puzzleOf(size, right), unsolvable] : [];
}

/** The grid with one given changed, so that it is solvable only if that given is ignored. */
export function withWrongGiven({ size, grid }: SudokuPuzzle, random: Random): SudokuPuzzle {
  const cells = grid.flat();
  const givens = range(cells.length).filter((cell) => cells[cell]);
  const cell = givens.length > 0 ? random.pick(givens) : 0;
  return puzzleOf(size, cells.with(cell, (((cells[cell] ?? 0) + random.integer(0, size - 2)) % size) + 1));
}
