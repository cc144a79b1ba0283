import type { Cell, SokobanPuzzle } from "../../../encoder/types.ts";
import type { Random } from "../../random.ts";
import { cellsOf, indices, type Reading } from "../../reading.ts";
import { puzzleFrom, symbolsOf } from "../board.ts";
import type { SokobanBounds } from "../bounds.ts";
import { oracle } from "../oracle.ts";
import { momentOf } from "./breaches.ts";
import { factsOf, isFloor, words } from "./facts.ts";
import { laws } from "./laws.ts";
import { answerIn, refusal } from "./plans.ts";

/** Each has a wall, and its shortest plan as its horizon. Between them they push in all four directions. */
const PROBES = [
  ["#..../GBPBG", 3],
  ["#G/.B/.P/.B/.G", 3],
  ["...#/P.BG/....", 2],
] as const;
const SHUFFLES = 40;

function puzzleOf(rows: readonly (readonly string[])[], horizon: number): SokobanPuzzle {
  return puzzleFrom(
    rows.map((symbols) => ({ symbols, line: 0 })),
    horizon,
  );
}

const floorOf = (puzzle: SokobanPuzzle): Cell[] => cellsOf(puzzle).filter((cell) => isFloor(puzzle, cell));

/** The floor's symbols in other orders. Two solvable ones come first, since those can confirm a meaning. */
function variants(puzzle: SokobanPuzzle, random: Random): SokobanPuzzle[] {
  const grid = symbolsOf(puzzle);
  const shuffled = indices(SHUFFLES).map(() => {
    const symbols = random.shuffled(grid.flat().filter((symbol) => symbol !== "#"));
    return grid.map((row) => row.map((symbol) => (symbol === "#" ? symbol : (symbols.pop() as string))));
  });
  const all = [...new Map(shuffled.map((each) => [each.join(), puzzleOf(each, puzzle.horizon)])).values()];
  const solvable = all.filter((each) => oracle(each, 2000).kind === "solvable").slice(0, 2);
  return [...new Set([...solvable, ...all])];
}

export const reading: Reading<SokobanPuzzle, SokobanBounds> = {
  probes: ({ minHorizon }) =>
    PROBES.map(([board, moves]) =>
      puzzleOf(
        board.split("/").map((row) => [...row]),
        Math.max(moves, minHorizon),
      ),
    ),
  variants,
  frame: (puzzle) => ({
    rows: puzzle.rows,
    cols: puzzle.cols,
    layers: puzzle.horizon + 1,
    open: floorOf(puzzle),
    things: { player: 1, box: puzzle.boxes.length },
    given: factsOf(puzzle, 0, true),
  }),
  laws,
  kinds: {
    start: ["start-not-fixed", "accepts-everything"],
    walls: ["player-through-walls", "walls-ignored", "box-into-wall"],
    player: ["player-teleports", "blocked-move-teleports", "diagonal-moves", "board-wraps", "player-through-walls"],
    boxes: ["boxes-pulled", "boxes-slide", "accepts-everything"],
    apart: ["player-through-boxes", "boxes-overlap"],
    push: [
      "pushed-box-vanishes",
      "box-into-wall",
      "boxes-overlap",
      "two-boxes-pushed",
      "blocked-move-teleports",
      "board-wraps",
      "walls-ignored",
    ],
    goal: ["one-box-is-enough", "horizon-too-long", "accepts-everything"],
  },
  moment: momentOf,
  answerIn,
  refusal,
  words,
};
