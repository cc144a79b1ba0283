import type { SokobanPuzzle } from "../../../encoder/types.ts";
import type { Random } from "../../random.ts";
import { symbolsOf } from "../board.ts";
import type { SokobanBounds } from "../bounds.ts";
import { oracle } from "../oracle.ts";
import { holds, MOVES, neighbour, sameCell } from "../rules.ts";
import { at, cellsWith, filled, puzzleOf, rearranged } from "./grid.ts";

const TRIES = 60;
const LONGEST_PLAN = 24;
const ORACLE_STATES = 50_000;
/** Only small boards are made intricate: on others, a long plan is too hard to rule out for a plain encoding. */
const INTRICATE = { share: 0.3, leastCells: 10, mostCells: 20, mostBoxes: 2, changes: 40 };

/** The length of a shortest plan, if one fits the puzzle's horizon and is quickly found. */
export function shortestLength(puzzle: SokobanPuzzle): number | undefined {
  const truth = oracle(puzzle, ORACLE_STATES);
  return truth.kind === "solvable" ? truth.answer.length : undefined;
}

/** A board at its shortest length and one below, or now and then with moves to spare beside a dead twin. */
export function generate(random: Random, bounds: SokobanBounds, scale: number): SokobanPuzzle[] {
  const longest = Math.min(bounds.maxHorizon, Math.max(LONGEST_PLAN, bounds.minHorizon));
  const { rows, cols, boxes } = shapeOf(random, bounds, scale);
  for (let tries = 0; tries < TRIES; tries++) {
    const fewer = Math.max(bounds.minBoxes, boxes - Math.floor((3 * tries) / TRIES), Math.min(boxes, 1));
    const puzzle = playedBackwards(random, { rows, cols }, fewer, bounds);
    if (!puzzle) continue;
    const onGoal = [puzzle.player, ...puzzle.boxes].some((cell) => holds(puzzle.goals, cell));
    const first = onGoal && !bounds.startOnGoal ? undefined : shortestLength({ ...puzzle, horizon: longest });
    if (first === undefined) continue;
    const plain = { ...puzzle, horizon: first };
    const chosen = random.chance(INTRICATE.share) ? intricate(plain, longest, random) : plain;
    const length = chosen.horizon;
    const tight = length > bounds.minHorizon && random.chance(0.8);
    const horizon = tight ? length : Math.min(longest, Math.max(bounds.minHorizon, length + random.integer(0, 4)));
    const solvable = puzzleOf(symbolsOf(chosen), horizon);
    return tight ? [solvable, { ...solvable, horizon: length - 1 }] : [solvable, ...twinOf(solvable, random)];
  }
  return [];
}

/**
 * Changes a puzzle at its shortest length, keeping its shape, so that its plan grows. A long plan on a small board has
 * what random ones seldom need: boxes that go round, go back and take turns.
 */
function intricate(puzzle: SokobanPuzzle, longest: number, random: Random): SokobanPuzzle {
  const { rows, cols, boxes } = puzzle;
  if (rows * cols < INTRICATE.leastCells || rows * cols > INTRICATE.mostCells || boxes.length > INTRICATE.mostBoxes) {
    return puzzle;
  }
  let best = puzzle;
  for (let change = 0; change < INTRICATE.changes; change++) {
    const next = puzzleOf(rearranged(symbolsOf(best), random), longest);
    const length = shortestLength(next);
    if (length !== undefined && length >= best.horizon) best = { ...next, horizon: length };
  }
  return best;
}

export function pairUp(puzzle: SokobanPuzzle, random: Random): SokobanPuzzle[] {
  const length = shortestLength({ ...puzzle, horizon: puzzle.horizon + 1 });
  if (length !== undefined && length >= puzzle.horizon && length > 1) {
    return [length, length - 1].map((horizon) => ({ ...puzzle, horizon }));
  }
  const solvable = length !== undefined && length <= puzzle.horizon;
  const [twin] = twinOf(puzzle, random);
  if (twin) return solvable ? [puzzle, twin] : [twin, puzzle];
  return [];
}

/** A board with the opposite truth at the same horizon: one change away if it can be, else two. */
function twinOf(puzzle: SokobanPuzzle, random: Random): SokobanPuzzle[] {
  const grid = symbolsOf(puzzle);
  const truth = oracle(puzzle, ORACLE_STATES).kind;
  for (let tries = 0; tries < 3 * TRIES; tries++) {
    const once = rearranged(grid, random);
    const twin = puzzleOf(tries < TRIES ? once : rearranged(once, random), puzzle.horizon);
    const other = oracle(twin, ORACLE_STATES).kind;
    if (other !== truth && other !== "unknown") return [twin];
  }
  return [];
}

function shapeOf(random: Random, bounds: SokobanBounds, scale: number) {
  const area = Math.max(6 + 30 * scale, 4 * bounds.minBoxes) * (random.integer(70, 130) / 100);
  const short = random.pick([1, 2, 2, 3, 3, 3, 4, 4, 5].filter((side) => side * side <= area + 2));
  const long = Math.min(8, Math.max(3, Math.round(area / short)));
  const [rows, cols] = random.chance(0.5) ? [short, long] : [long, short];
  const most = Math.min(short === 1 ? 2 : 4, Math.floor((short * long + 1) / 4));
  const boxes =
    bounds.minBoxes === 0 && random.chance(0.05) ? 0 : Math.min(most, random.pick([1, 1, 2, 2, 2, 3, 3, 4]));
  return {
    rows: Math.min(rows, bounds.maxRows),
    cols: Math.min(cols, bounds.maxCols),
    boxes: Math.min(bounds.maxBoxes, Math.max(bounds.minBoxes, boxes)),
  };
}

/** Starts with every box on a goal and pulls them about, so that the board is solvable and its boxes meet. */
function playedBackwards(
  random: Random,
  { rows, cols }: Pick<SokobanPuzzle, "rows" | "cols">,
  count: number,
  { spareGoals }: SokobanBounds,
): SokobanPuzzle | undefined {
  const density = random.pick([0, 0.1, 0.2, 0.3]);
  const grid = filled(rows, cols, () => (random.chance(density) ? "#" : "."));
  const [first, ...rest] = random.shuffled(cellsWith(grid, "."));
  if (!first || rest.length <= count) return undefined;
  const goals = rest.slice(0, count + Number(random.chance(0.2) && spareGoals));
  let boxes = goals.slice(0, count);
  let player = first;
  const settled = (): boolean => ![player, ...boxes].some((cell) => holds(goals, cell));
  const leastSteps = random.integer(1, 3 * rows * cols);
  for (let steps = 0; steps < leastSteps || (steps < 2 * leastSteps + 30 && !settled()); steps++) {
    const to = neighbour(player, random.pick(MOVES));
    if (at(grid, to) !== "." || holds(boxes, to)) continue;
    const from = player;
    const behind = { row: 2 * from.row - to.row, col: 2 * from.col - to.col };
    if (random.chance(0.8)) boxes = boxes.map((box) => (sameCell(box, behind) ? from : box));
    player = to;
  }
  const walls = grid.map((row) => row.map((symbol) => symbol === "#"));
  return { rows, cols, horizon: 0, walls, player, boxes, goals };
}
