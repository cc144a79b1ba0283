/** The puzzles that every search tries: each tiny board there is, and a tour of the situations that need more room. */
import type { SokobanPuzzle } from "../../../encoder/types.ts";
import type { Sweep } from "../../faults.ts";
import { counted } from "../../quote.ts";
import { outside, type SokobanBounds } from "../bounds.ts";
import { shortestLength } from "./generate.ts";
import { filled, gridOf, puzzleOf } from "./grid.ts";
import { TOUR } from "./tour.ts";

/** Sizes are swept in every search for as long as their puzzles add up to no more than this. */
const MOST_PUZZLES = 300;
/** With one more cell there are tens of thousands. */
const MOST_CELLS = 6;

export function* sweeps(bounds: SokobanBounds): Generator<Sweep<SokobanPuzzle>> {
  let total = 0;
  for (let cells = 1; cells <= MOST_CELLS; cells++) {
    const puzzles = everyPuzzle(cells, bounds);
    total += puzzles.length;
    const covers = `on every board of up to ${counted(cells, "cell")}`;
    if (total > MOST_PUZZLES) {
      yield { puzzles, covers, optional: true };
      break;
    }
    if (total > 0) yield { puzzles, covers };
  }
  yield { puzzles: TOUR.map(([board, horizon]) => puzzleOf(gridOf(board), within(horizon, bounds))) };
}

/** Each board of so many cells that has a goal for each box: at its shortest length and one below, or once if dead. */
export function everyPuzzle(cells: number, bounds: SokobanBounds): SokobanPuzzle[] {
  const shapes = Array.from({ length: cells }, (_, index) => [index + 1, cells / (index + 1)] as const);
  const fitting = shapes.filter(([rows, cols]) => cols % 1 === 0 && rows <= bounds.maxRows && cols <= bounds.maxCols);
  const texts = everyText(cells, bounds);
  return fitting.flatMap(([rows, cols]) =>
    texts.flatMap((text) => {
      const grid = filled(rows, cols, ({ row, col }) => text[row * cols + col] ?? ".");
      const board = puzzleOf(grid, cells ** 2);
      const length = shortestLength(board);
      const horizons = (length === undefined ? [cells] : [length, length - 1]).map((each) => within(each, bounds));
      return [...new Set(horizons)].map((horizon) => ({ ...board, horizon })).filter((each) => !outside(each, bounds));
    }),
  );
}

function within(horizon: number, { minHorizon, maxHorizon }: SokobanBounds): number {
  return Math.min(maxHorizon, Math.max(minHorizon, horizon));
}

function everyText(length: number, { startOnGoal, minBoxes }: SokobanBounds): string[] {
  const count = (text: string, symbols: string): number => [...text].filter((each) => symbols.includes(each)).length;
  const symbols = [...(startOnGoal ? "PBG.#*+" : "PBG.#")];
  let texts = [""];
  for (let cell = 0; cell < length; cell++) {
    texts = texts.flatMap((text) => symbols.map((symbol) => text + symbol)).filter((text) => count(text, "P+") < 2);
  }
  return texts.filter((text) => {
    const boxes = count(text, "B*");
    return count(text, "P+") === 1 && boxes >= minBoxes && boxes <= count(text, "G*+");
  });
}
