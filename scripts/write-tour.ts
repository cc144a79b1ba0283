/**
 * Writes the Sokoban tour anew: `npx tsx scripts/write-tour.ts`, after a change to the situations or the wrong rules.
 * Breeding it takes far longer than a search may, so it is kept as a list.
 */
import { writeFileSync } from "node:fs";
import { Traps } from "../harness/diagnosis/search/traps.ts";
import type { SokobanPuzzle } from "../harness/encoder/types.ts";
import { packagePath } from "../harness/files/package.ts";
import { Random } from "../harness/problems/random.ts";
import { symbolsOf } from "../harness/problems/sokoban/board.ts";
import { DEFAULT_BOUNDS } from "../harness/problems/sokoban/bounds.ts";
import { RULES } from "../harness/problems/sokoban/faults/catalogue.ts";
import { Cover } from "../harness/problems/sokoban/faults/cover.ts";
import { textOf } from "../harness/problems/sokoban/faults/grid.ts";
import { everyPuzzle } from "../harness/problems/sokoban/faults/sweeps.ts";
import { sokoban } from "../harness/problems/sokoban/index.ts";

const PUZZLES = 200;
const ROUNDS = 200;
const CHANGES_PER_BOARD = 150;
const EXAMPLES = 6;
const WITH_MOVES_TO_SPARE = 6;

const random = new Random(12);
const cover = new Cover(random, DEFAULT_BOUNDS);
const traps = new Traps(sokoban, DEFAULT_BOUNDS);
const tiny = [3, 4].flatMap((cells) => everyPuzzle(cells, DEFAULT_BOUNDS));
const tour: SokobanPuzzle[] = [];
for (const puzzle of tiny) cover.take(puzzle);

let unsprung = [...RULES];
for (let [rule] = unsprung; rule; [rule] = unsprung) {
  const examples = traps.around(rule, random, EXAMPLES).hits as SokobanPuzzle[];
  const [best] = examples
    .map((puzzle) => ({ puzzle, left: unsprung.filter((other) => !traps.isTrap(other, puzzle)) }))
    .sort((a, b) => a.left.length - b.left.length);
  // A rule whose own examples are no traps is left to the situations. A test holds the tour to every rule.
  unsprung = best?.left ?? unsprung.slice(1);
  if (!best) continue;
  cover.take(best.puzzle);
  tour.push(best.puzzle);
}
console.log(`${tour.length} traps`);

const solvable = tour.filter((puzzle) => sokoban.oracle(puzzle).kind === "solvable");
for (const [index, puzzle] of random.shuffled(solvable).slice(0, WITH_MOVES_TO_SPARE).entries()) {
  tour.push({ ...puzzle, horizon: puzzle.horizon + 1 + (index % 3) });
}

for (let round = 0; round < ROUNDS && tour.length < PUZZLES; round++) {
  tour.push(...cover.best(CHANGES_PER_BOARD).filter((puzzle) => cover.take(puzzle)));
}

const rows = tour.map((puzzle) => `  ["${textOf(symbolsOf(puzzle))}", ${puzzle.horizon}],\n`);
const text = `/** Written by scripts/write-tour.ts: a trap for each wrong rule, and then the most situations in the fewest puzzles. */
export const TOUR: readonly (readonly [board: string, horizon: number])[] = [
${rows.join("")}];
`;
writeFileSync(packagePath("harness/problems/sokoban/faults/tour.ts"), text);
