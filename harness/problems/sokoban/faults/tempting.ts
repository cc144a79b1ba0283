import type { Move } from "../../../encoder/types.ts";
import { MOVES } from "../rules.ts";
import { type Distances, keyOf } from "./distances.ts";
import { type Floor, type State, shoved } from "./floor.ts";
import type { Happening } from "./situations.ts";

/** An illegal step: what it is, where, what it leads to, and how many moves it takes. */
type Offer = (what: string, way: Move | undefined, cell: number, after: State, moves?: number) => void;

/** The illegal steps of which a single one would solve an unsolvable puzzle within its horizon. */
export function temptations(floor: Floor, distances: Distances): Happening[] {
  const { horizon } = floor.puzzle;
  const found: Happening[] = [];
  const seen = new Set([keyOf(floor.start)]);
  let layer = [floor.start];
  for (let time = 0; time <= horizon; time++) {
    const when = time === 0 ? ["first"] : time === horizon - 1 ? ["last"] : [];
    for (const state of layer) {
      const note = (what: string, way: Move | undefined, cell: number): void => {
        const box = state.boxes.indexOf(cell);
        found.push({ what, way, cell, facts: box < 0 ? when : [...when, `box ${box + 1} of ${state.boxes.length}`] });
      };
      const offer: Offer = (what, way, cell, after, moves = 1) => {
        if (time + moves + distances.of(after) <= horizon) note(what, way, cell);
      };
      const [stray, second] = state.boxes.filter((box) => !floor.isGoal(box));
      if (stray !== undefined && second === undefined) note("box ends off a goal", undefined, stray);
      if (time === horizon) continue;
      if (time + 1 + distances.fromAnywhere(state.boxes) <= horizon) note("player jumps", undefined, state.player);
      offerBoxesOwnMoves(floor, state, offer);
      for (const way of MOVES) offerMove(floor, state, way, offer);
    }
    const steps = layer.flatMap((state) => MOVES.flatMap((way) => floor.step(state, floor.offsets[way]) ?? []));
    layer = steps.filter((state) => seen.size < seen.add(keyOf(state)).size);
  }
  return found;
}

function offerBoxesOwnMoves(floor: Floor, state: State, offer: Offer): void {
  const { player, boxes } = state;
  for (const [index, box] of boxes.entries()) {
    offer("box vanishes", undefined, box, { player, boxes: boxes.toSpliced(index, 1) });
    for (const way of MOVES) {
      const to = box + floor.offsets[way];
      if (to === player || !floor.isFree(state, to)) continue;
      offer("box slides", way, box, { player, boxes: boxes.with(index, to) });
    }
  }
}

function offerMove(floor: Floor, state: State, way: Move, offer: Offer): void {
  const { player, boxes } = state;
  const offset = floor.offsets[way];
  const [next, beyond] = [player + offset, player + 2 * offset];
  if (floor.ground(next) === "wall" && floor.isFree(state, beyond)) {
    offer("player passes a wall", way, player, { player: beyond, boxes }, 2);
  }
  const behind = boxes.indexOf(player - offset);
  if (behind >= 0 && floor.isFree(state, next)) {
    offer("box is pulled", way, player - offset, { player: next, boxes: boxes.with(behind, player) });
  }
  if (!boxes.includes(next)) return;

  for (const side of MOVES) {
    const to = next + floor.offsets[side];
    if (!floor.isFree(state, to)) continue;
    if (to !== player) offer("player passes a box", way, next, { player: to, boxes }, 2);
    if (side !== way) offer("box gives way", side, next, shoved(state, next, to));
  }
  if (floor.isFree(state, beyond)) offer("pushed box vanishes", way, player, shoved(state, next));
  else if (boxes.includes(beyond)) offer("boxes merge", way, beyond, shoved(state, next));
  else offer("blocked box vanishes", way, player, shoved(state, next));
}
