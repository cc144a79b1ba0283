/** Boards as rows of course symbols, which are easier to cut, turn and edit than puzzles. */
import type { Cell, SokobanPuzzle } from "../../../encoder/types.ts";
import type { Random } from "../../random.ts";
import { puzzleFrom } from "../board.ts";

export type Grid = readonly (readonly string[])[];

/** From rows with `/` between them, such as `PBG/...`. */
export function gridOf(text: string): Grid {
  return text.split("/").map((row) => [...row]);
}

export function textOf(grid: Grid): string {
  return grid.map((row) => row.join("")).join("/");
}

export function puzzleOf(grid: Grid, horizon: number): SokobanPuzzle {
  return puzzleFrom(
    grid.map((symbols, line) => ({ symbols, line })),
    horizon,
  );
}

export function filled(rows: number, cols: number, symbol: (cell: Cell) => string): Grid {
  return Array.from({ length: rows }, (_, row) => Array.from({ length: cols }, (_, col) => symbol({ row, col })));
}

export function widthOf(grid: Grid): number {
  return grid[0]?.length ?? 0;
}

export function at(grid: Grid, { row, col }: Cell): string | undefined {
  return grid[row]?.[col];
}

export function cellsWith(grid: Grid, symbols: string): Cell[] {
  return grid.flatMap((line, row) => line.flatMap((symbol, col) => (symbols.includes(symbol) ? [{ row, col }] : [])));
}

export function put(grid: Grid, { row, col }: Cell, symbol: string): Grid {
  return grid.map((line, index) => (index === row ? line.with(col, symbol) : line));
}

/** Takes the player or a box off a cell, and leaves its goal. */
export function cleared(grid: Grid, cell: Cell): Grid {
  return put(grid, cell, "*+".includes(at(grid, cell) ?? ".") ? "G" : ".");
}

/** One player, and a goal for each box: an assignment promises no less. */
export function isProper(grid: Grid): boolean {
  return cellsWith(grid, "P+").length === 1 && cellsWith(grid, "B*").length <= cellsWith(grid, "G*+").length;
}

export function transposed(grid: Grid): Grid {
  return filled(widthOf(grid), grid.length, ({ row, col }) => grid[col]?.[row] ?? ".");
}

/** The eight turns and mirror images. The first four keep the board's shape. */
export function imagesOf(grid: Grid): Grid[] {
  return [grid, transposed(grid)]
    .flatMap((image) => [image, image.toReversed()])
    .flatMap((image) => [image, image.map((row) => row.toReversed())]);
}

/** The same for a board's turns and mirror images. */
export function familyOf(grid: Grid): string {
  return imagesOf(grid).map(textOf).sort()[0] ?? "";
}

export function withoutEachLine(grid: Grid): Grid[] {
  const withoutRows = (each: Grid): Grid[] => each.map((_, row) => each.toSpliced(row, 1));
  return [...withoutRows(grid), ...withoutRows(transposed(grid)).map(transposed)];
}

/** The grid with a wall put up or taken down, or two cells swapped: the same shape, boxes and goals. */
export function rearranged(grid: Grid, random: Random): Grid {
  const cells = cellsWith(grid, "PBG#.");
  if (cells.length === 0) return grid;
  const [cell, other] = [random.pick(cells), random.pick(cells)];
  const symbol = at(grid, cell) ?? ".";
  if (".#".includes(symbol) && random.chance(0.5)) return put(grid, cell, symbol === "." ? "#" : ".");
  return put(put(grid, cell, at(grid, other) ?? "."), other, symbol);
}

/** The grid with one random change, which may leave it improper. */
export function changed(grid: Grid, random: Random): Grid {
  const free = cellsWith(grid, ".");
  const onFree = (from: Grid, symbol: string): Grid => {
    const cells = cellsWith(from, ".");
    return cells.length > 0 ? put(from, random.pick(cells), symbol) : from;
  };
  const moved = (symbol: string): Grid => {
    const cells = cellsWith(grid, symbol);
    return cells.length > 0 && free.length > 0 ? put(onFree(grid, symbol), random.pick(cells), ".") : grown(grid);
  };
  const grown = (from: Grid): Grid => {
    const place = random.pick([0, from.length, random.integer(0, from.length)]);
    const line = Array.from({ length: widthOf(from) }, () => (random.chance(0.25) ? "#" : "."));
    return from.toSpliced(place, 0, line);
  };
  return random.pick([
    () => grown(grid),
    () => transposed(grown(transposed(grid))),
    () => random.pick(withoutEachLine(grid)),
    () => random.pick(imagesOf(grid)),
    () => onFree(grid, "#"),
    () => (cellsWith(grid, "#").length > 0 ? put(grid, random.pick(cellsWith(grid, "#")), ".") : moved("P")),
    () => moved("P"),
    () => moved("P"),
    () => moved(random.pick(["B", "G"])),
    () => (random.chance(0.4) ? onFree(grid, "G") : withBoxBesideGoal(grid, random)),
    () => withBoxBesideGoal(grid, random),
  ])();
}

function withBoxBesideGoal(grid: Grid, random: Random): Grid {
  const free = cellsWith(grid, ".");
  const pairs = free.flatMap((box) =>
    free
      .filter(({ row, col }) => Math.abs(row - box.row) + Math.abs(col - box.col) === 1)
      .map((goal) => ({ box, goal })),
  );
  if (pairs.length === 0) return grid;
  const { box, goal } = random.pick(pairs);
  return put(put(grid, box, "B"), goal, "G");
}
