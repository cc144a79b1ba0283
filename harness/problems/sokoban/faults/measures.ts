/** Plain boards at chosen sizes: to probe the bounds, and to find the size at which an encoder breaks. */
import type { SokobanPuzzle } from "../../../encoder/types.ts";
import type { Measure, Probe } from "../../faults.ts";
import { counted } from "../../quote.ts";
import type { Random } from "../../random.ts";
import { symbolsOf } from "../board.ts";
import { DEFAULT_BOUNDS, type SokobanBounds } from "../bounds.ts";
import { generate, shortestLength } from "./generate.ts";
import { filled, type Grid, gridOf, imagesOf, puzzleOf, transposed, widthOf } from "./grid.ts";

/** Past these, an honest pairwise encoder is too slow for a probe. */
const MOST_SIDE_OF_AREA = 16;
const MOST_HORIZON = 1000;
const MOST_BOXES_WHEN_TIGHT = 5;
const LONG_PLAN_COLUMNS = 12;

/** Where times run into the numbers of the next object, a lone box can often still be solved, and two cannot. */
const ONE_BOX = ["PBG", "G/B/./P", "P../.BG", "GB./..P", "PGB", "B.P/G.."];
const TWO_BOXES = ["GBPBG", "PBG/.BG", "GG/BB/.P"];

const COLLIDE = "Variable numbers probably collide, or a size is fixed in the code.";

/** `boxes` boxes, which the player pushes one after another from a corridor. */
function comb(boxes: number): Grid {
  return filled(3, boxes, ({ row, col }) => (row > 0 ? (row === 1 ? "B" : "G") : col === 0 ? "P" : "."));
}

/** A small scene in the bottom right corner of an empty board, if it fits. */
function placed(scene: Grid, rows: number, cols: number, margin = "."): Grid[] {
  const [top, left] = [rows - scene.length, cols - widthOf(scene)];
  return top < 0 || left < 0 ? [] : [filled(rows, cols, ({ row, col }) => scene[row - top]?.[col - left] ?? margin)];
}

/** The grid at its shortest length and one below. */
function tight(grid: Grid, longest = 6): SokobanPuzzle[] {
  const length = shortestLength(puzzleOf(grid, longest));
  return length === undefined ? [] : [puzzleOf(grid, length), puzzleOf(grid, length - 1)];
}

/** Pairs with one push in each direction and in each corner of a board. */
function plainBoards(rows: number, cols: number, random: Random): SokobanPuzzle[][] {
  const scenes = ["P.BG", "P../.BG", "PB.G"].flatMap((scene) => imagesOf(gridOf(scene)));
  const grids = scenes.flatMap((scene) => placed(scene, rows, cols)).flatMap((grid) => imagesOf(grid).slice(0, 4));
  return random
    .shuffled(grids)
    .slice(0, 6)
    .map((grid) => tight(grid));
}

function side(noun: "row" | "column"): Measure<SokobanPuzzle> {
  const across = ({ rows, cols }: SokobanPuzzle): number => (noun === "row" ? cols : rows);
  return {
    kind: "board-too-large",
    least: 5,
    share: 0,
    of: ({ rows, cols }) => (noun === "row" ? rows : cols),
    samples: (size, random, witness) =>
      [2, Math.min(across(witness) === 2 ? 3 : across(witness), 4)].flatMap((other) =>
        (noun === "row" ? plainBoards(size, other, random) : plainBoards(other, size, random)).flat(),
      ),
    says: (size) => `right up to ${counted(size - 1, noun)}, wrong from ${size}`,
    likelyCause: COLLIDE,
  };
}

/** The shapes with the most cells, up to `cells`. */
function shapesUpTo(cells: number, longest: number): [number, number][] {
  const sides = Array.from({ length: longest }, (_, index) => index + 1);
  const shapes = sides.map((rows): [number, number] => [rows, Math.min(longest, Math.floor(cells / rows))]);
  return shapes.sort((a, b) => b[0] * b[1] - a[0] * a[1]).slice(0, 2);
}

export const MEASURES: readonly Measure<SokobanPuzzle>[] = [
  {
    kind: "horizon-too-large",
    least: 8,
    share: 0.15,
    of: ({ horizon }) => horizon,
    samples: (horizon) => [...ONE_BOX, ...TWO_BOXES].map((board) => puzzleOf(gridOf(board), horizon)),
    says: (size) => `right up to a horizon of ${size - 1}, wrong from ${size}`,
    likelyCause: COLLIDE,
  },
  side("column"),
  side("row"),
  {
    kind: "board-too-large",
    least: 25,
    share: 0,
    of: ({ rows, cols }) => rows * cols,
    samples: (cells, random, { rows, cols }) =>
      shapesUpTo(cells, Math.max(rows, cols)).flatMap((shape) =>
        plainBoards(...shape, random)
          .slice(0, 3)
          .flat(),
      ),
    says: (size) => `right on boards of fewer than ${size} cells, wrong from ${size}`,
    likelyCause: COLLIDE,
  },
  {
    kind: "too-many-boxes",
    least: 3,
    share: 0.4,
    of: ({ boxes }) => boxes.length,
    samples: (boxes) => imagesOf(comb(boxes)).flatMap((grid) => tight(grid, 3 * boxes)),
    says: (size) => `right up to ${counted(size - 1, "box", "boxes")}, wrong from ${size}`,
    likelyCause: "A rule may cover only the first boxes, or variable numbers may collide.",
  },
  {
    kind: "rows-and-columns-swapped",
    least: 1,
    share: 0.15,
    of: ({ rows, cols }) => Number(rows !== cols),
    samples(oblong, random, witness) {
      if (oblong)
        return [
          plainBoards(2, 4, random),
          plainBoards(4, 2, random),
          plainBoards(3, 4, random),
          plainBoards(4, 3, random),
        ].flat(2);
      const games = Array.from({ length: 16 }, () =>
        generate(random, { ...DEFAULT_BOUNDS, maxRows: 4, maxCols: 4 }, 0.3),
      );
      const squared = (puzzle: SokobanPuzzle): SokobanPuzzle[] => {
        const length = Math.max(puzzle.rows, puzzle.cols);
        const grids = imagesOf(symbolsOf(puzzle)).slice(0, puzzle === witness ? 8 : 1);
        const squares = grids.flatMap((grid) => placed(grid, length, length, "#"));
        return squares
          .flatMap((grid) => imagesOf(grid).slice(0, puzzle === witness ? 4 : 1))
          .map((grid) => puzzleOf(grid, puzzle.horizon));
      };
      return [...plainBoards(4, 4, random).flat(), ...[witness, ...games.flat()].flatMap(squared)];
    },
    says: () => "right on square boards, wrong on others",
    likelyCause: "Rows and columns are probably swapped somewhere.",
  },
];

/** Each probe is large in one way only: in all ways at once, it would be too much for an honest encoder. */
export function probes(random: Random, bounds: SokobanBounds): Probe<SokobanPuzzle>[] {
  const { maxRows, maxCols, minBoxes, minHorizon } = bounds;
  const scene = minBoxes > 1 ? comb(minBoxes) : gridOf("P../.BG");
  const inBounds = (grids: Grid[]) => grids.filter((grid) => grid.length <= maxRows && widthOf(grid) <= maxCols);
  const pairAt = (grid: Grid, horizon: number): SokobanPuzzle[] => {
    const dead = grid.map((row) => row.map((symbol) => (symbol === "B" ? "G" : symbol === "G" ? "B" : symbol)));
    return [puzzleOf(grid, horizon), puzzleOf(dead, horizon)];
  };
  const pairOf = (grid: Grid, boxes: number): SokobanPuzzle[] => {
    const pair = tight(grid, 3 * boxes + 3);
    const length = pair[0]?.horizon ?? 3 * boxes;
    return length > minHorizon && boxes <= MOST_BOXES_WHEN_TIGHT ? pair : pairAt(grid, Math.max(length, minHorizon));
  };
  const board = (name: string, from: Grid, rows: number, cols: number): Probe<SokobanPuzzle>[] =>
    inBounds(placed(random.pick(imagesOf(from).slice(0, 4)), rows, cols)).map((grid) => ({
      name,
      puzzles: pairOf(grid, minBoxes),
    }));
  const boxes = Math.min(bounds.maxBoxes, Math.max(maxRows, maxCols));
  const horizon = Math.min(bounds.maxHorizon, MOST_HORIZON);
  const one = (grids: Grid[]): Grid[] => random.shuffled(inBounds(grids)).slice(0, 1);
  return [
    ...board("widest", scene, scene.length, maxCols),
    ...board("tallest", transposed(scene), maxRows, scene.length),
    ...board("largest", scene, Math.min(maxRows, MOST_SIDE_OF_AREA), Math.min(maxCols, MOST_SIDE_OF_AREA)),
    ...one(boxes > 0 ? imagesOf(comb(boxes)) : []).map((grid) => ({
      name: "most-boxes",
      puzzles: pairOf(grid, boxes),
    })),
    ...one(imagesOf(scene)).map((grid) => ({ name: "longest", puzzles: pairAt(grid, horizon) })),
    ...one(minBoxes < 2 && boxes > 1 ? imagesOf(comb(2)) : []).map((grid) => ({
      name: "longest-with-two-boxes",
      puzzles: pairAt(grid, horizon),
    })),
    ...longPlan(bounds),
  ];
}

/** The player walks the length of the board, and pushes the box all the way back: many moves, on few cells. */
function longPlan({ maxCols, maxHorizon }: SokobanBounds): Probe<SokobanPuzzle>[] {
  const cols = Math.min(maxCols, LONG_PLAN_COLUMNS, Math.floor(maxHorizon / 2) + 1);
  if (cols < 4) return [];
  const grid = gridOf(`${".B".padEnd(cols - 1, ".")}G/${"P".padStart(cols, ".")}`);
  return [{ name: "long-plan", puzzles: tight(grid, 2 * cols) }];
}
