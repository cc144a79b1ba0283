import type { SokobanPuzzle } from "../../../encoder/types.ts";
import type { Random } from "../../random.ts";
import type { SokobanBounds } from "../bounds.ts";
import { Cover } from "./cover.ts";
import { pairUp } from "./generate.ts";

const CHANGES_PER_PAIR = 60;
const SPARE_TRIES = 20;

/** Up to `count` pairs for the situations that the puzzles `taken` lack. A dead board gets a solvable near twin. */
export function situationPairs(random: Random, bounds: SokobanBounds, taken: readonly SokobanPuzzle[], count: number) {
  const cover = new Cover(random, bounds);
  for (const puzzle of taken) cover.take(puzzle);
  const pairs: SokobanPuzzle[][] = [];
  for (let tries = 0; pairs.length < count && tries < count + SPARE_TRIES; tries++) {
    const [first, second] = cover.best(CHANGES_PER_PAIR);
    if (!first) continue;
    const pair = second ? [first, second] : pairUp(first, random);
    if (pair.length === 0 || !pair.every((puzzle) => cover.isNew(puzzle))) continue;
    for (const puzzle of pair) cover.take(puzzle);
    pairs.push(pair);
  }
  return pairs;
}
