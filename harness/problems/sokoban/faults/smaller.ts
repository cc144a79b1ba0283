import type { SokobanPuzzle } from "../../../encoder/types.ts";
import { symbolsOf } from "../board.ts";
import { MOVES, step } from "../rules.ts";
import { shortestLength } from "./generate.ts";
import { cellsWith, cleared, type Grid, isProper, put, puzzleOf, transposed, withoutEachLine } from "./grid.ts";

/** Puzzles with fewer cells; else fewer boxes, goals or walls; else a lower horizon; and at last a board that lies flat. */
export function* smaller(puzzle: SokobanPuzzle): Generator<SokobanPuzzle> {
  const { horizon } = puzzle;
  const grid = symbolsOf(puzzle);
  if (horizon > 8) yield* atHorizons(grid, horizon, [Math.floor(horizon / 2)]).filter((each) => each.horizon < horizon);
  const lines = withoutEachLine(grid);
  for (const less of [...lines, ...withLess(grid)].filter(isProper)) yield* atHorizons(less, horizon, [horizon]);
  for (let cut = 2 ** Math.floor(Math.log2(horizon)); cut >= 1; cut /= 2) yield { ...puzzle, horizon: horizon - cut };

  // With its first move made, a row or column that only held the start may go.
  for (const move of horizon > 0 ? MOVES : []) {
    const next = step(puzzle, puzzle, move);
    if (next.legal)
      yield puzzleOf(symbolsOf({ ...puzzle, player: next.state.player, boxes: [...next.state.boxes] }), horizon - 1);
  }
  // A line that holds a box or a goal can often go only together with the other half of that pair.
  for (const less of lines.filter((each) => !isProper(each))) {
    for (const box of cellsWith(less, "B*")) {
      if (isProper(cleared(less, box))) yield* atHorizons(cleared(less, box), horizon, []);
    }
  }
  if (puzzle.rows > puzzle.cols) yield puzzleOf(transposed(grid), horizon);
}

function withLess(grid: Grid): Grid[] {
  const withoutBox = cellsWith(grid, "B*").map((box) => cleared(grid, box));
  const withoutGoal = (from: Grid): Grid[] => cellsWith(from, "G").map((goal) => put(from, goal, "."));
  const withoutWall = cellsWith(grid, "#").map((wall) => put(grid, wall, "."));
  return [...withoutBox.flatMap(withoutGoal), ...withoutBox, ...withoutGoal(grid), ...withoutWall];
}

/** The grid at its shortest length and one below, where faults show best, and then at the other horizons. */
function atHorizons(grid: Grid, around: number, others: readonly number[]): SokobanPuzzle[] {
  const puzzle = puzzleOf(grid, around + 2);
  const length = shortestLength(puzzle);
  const horizons = new Set([...(length ? [length, length - 1] : []), ...others]);
  return [...horizons].map((horizon) => ({ ...puzzle, horizon }));
}
