import type { Cell } from "../../encoder/types.ts";

export const SIZES: readonly number[] = [4, 9, 16, 25];

/** Cells that must hold each digit once. `index` counts from 0, blocks in reading order. */
export interface Unit {
  readonly kind: "row" | "column" | "block";
  readonly index: number;
  readonly cells: readonly Cell[];
}

const unitsBySize = new Map<number, readonly Unit[]>();

/** The rows, then the columns, then the blocks. */
export function unitsOf(size: number): readonly Unit[] {
  const known = unitsBySize.get(size);
  if (known) return known;
  const side = Math.sqrt(size);
  const range = Array.from({ length: size }, (_, index) => index);
  const family = (kind: Unit["kind"], cellAt: (index: number, place: number) => Cell): Unit[] =>
    range.map((index) => ({ kind, index, cells: range.map((place) => cellAt(index, place)) }));
  const units = [
    ...family("row", (row, col) => ({ row, col })),
    ...family("column", (col, row) => ({ row, col })),
    ...family("block", (block, place) => ({
      row: side * Math.floor(block / side) + Math.floor(place / side),
      col: side * (block % side) + (place % side),
    })),
  ];
  unitsBySize.set(size, units);
  return units;
}

export interface Clash {
  readonly unit: Unit;
  readonly digit: number;
  readonly cells: readonly [Cell, Cell];
}

/** Each repeat of a digit in a unit, with the digit's first cell there. Blanks never clash. */
export function clashesIn(grid: readonly (readonly number[])[]): Clash[] {
  const clashes: Clash[] = [];
  for (const unit of unitsOf(grid.length)) {
    const firstWith = new Map<number, Cell>();
    for (const cell of unit.cells) {
      const digit = grid[cell.row]?.[cell.col];
      if (!digit) continue;
      const first = firstWith.get(digit);
      if (first) clashes.push({ unit, digit, cells: [first, cell] });
      else firstWith.set(digit, cell);
    }
  }
  return clashes;
}

/** Cells in reading order, as rows. */
export function gridOf(size: number, cells: readonly number[]): number[][] {
  return Array.from({ length: size }, (_, row) => cells.slice(row * size, (row + 1) * size));
}
