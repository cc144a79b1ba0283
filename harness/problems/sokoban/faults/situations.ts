/**
 * What a puzzle puts an encoder through. A situation is something that happens, such as "box lands", with or without its
 * direction, and one fact about where or when it does: "box lands U: open to D". An encoder that is wrong in that
 * situation alone is wrong on the puzzle.
 */
import type { Move, SokobanPuzzle } from "../../../encoder/types.ts";
import { MOVES } from "../rules.ts";
import { Distances } from "./distances.ts";
import { Floor } from "./floor.ts";
import { plansOf } from "./needed.ts";
import { temptations } from "./tempting.ts";

export interface Happening {
  readonly what: string;
  readonly way?: Move;
  /** Where, unless the place has no part in it. */
  readonly cell?: number;
  readonly facts?: readonly string[];
}

/** Past these, the states are too many to list. */
export const LARGEST = { cells: 30, boxes: 4, horizon: 14 };

/** Those that every plan needs, if the horizon is tight; those that would make it solvable, if it is not. */
export function situationsIn(puzzle: SokobanPuzzle): Set<string> {
  const { rows, cols, boxes, horizon } = puzzle;
  if (rows * cols > LARGEST.cells || boxes.length > LARGEST.boxes || horizon > LARGEST.horizon) return new Set();
  const floor = new Floor(puzzle);
  const distances = new Distances(floor);
  const places = new Map(floor.cells.map((cell) => [cell, factsOf(cell, floor)]));
  const length = distances.of(floor.start);
  if (length < horizon) return new Set();
  if (length > horizon) return named(temptations(floor, distances), places);
  const [first = new Set<string>(), ...others] = plansOf(floor, distances).map((plan) => named(plan, places));
  return new Set([...first].filter((situation) => others.every((other) => other.has(situation))));
}

function named(happenings: readonly Happening[], places: ReadonlyMap<number, readonly string[]>): Set<string> {
  const situations = new Set<string>();
  const seen = new Set<string>();
  for (const { what, way, cell = -1, facts = [] } of happenings) {
    for (const event of way ? [what, `${what} ${way}`] : [what]) {
      for (const fact of facts) situations.add(`${event}: ${fact}`);
      if (seen.size === seen.add(event + cell).size) continue;
      for (const fact of places.get(cell) ?? []) situations.add(`${event}: ${fact}`);
    }
  }
  return situations;
}

/** The kinds of place that a cell is. */
function factsOf(cell: number, floor: Floor): string[] {
  const ways = (ground: string): Move[] => MOVES.filter((way) => floor.ground(cell + floor.offsets[way]) === ground);
  const [open, walls, edges] = [ways("floor"), ways("wall"), ways("edge")];
  const { rows, cols } = floor.puzzle;
  const { row, col } = floor.cellOf(cell);
  // On a board of one row, a dead end is no test of what an encoder does with a niche between walls.
  const board = rows > 1 && cols > 1 ? "" : " in a line";
  return [
    `open to ${open.join("") || "nothing"}${board}`,
    `edges ${edges.join("") || "nowhere"}`,
    `${open.length} ways out`,
    ...walls.flatMap((way, at) => [`wall ${way}`, ...walls.slice(at + 1).map((other) => `walls ${way}${other}`)]),
    ...(row > 1 ? [`row ${Math.min(row, 3)}`] : []),
    ...(col > 1 ? [`column ${Math.min(col, 3)}`] : []),
    floor.isGoal(cell) ? "a goal" : "no goal",
    ...(cell === floor.start.player ? ["the player's start"] : []),
    ...(floor.start.boxes.includes(cell) ? ["a box's start"] : []),
  ];
}
