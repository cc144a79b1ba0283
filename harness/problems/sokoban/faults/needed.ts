import type { Move } from "../../../encoder/types.ts";
import { MOVES } from "../rules.ts";
import type { Distances } from "./distances.ts";
import type { Floor, State } from "./floor.ts";
import type { Happening } from "./situations.ts";

/** With more shortest plans than this, they have little in common. */
const MOST_PLANS = 8;

/** What happens in each shortest plan; no plan at all if there are too many. */
export function plansOf(floor: Floor, distances: Distances): Happening[][] {
  const plans: Happening[][] = [];
  const follow = (state: State, moves: readonly Move[], sofar: readonly Happening[]): void => {
    const left = distances.of(state);
    if (left === 0) plans.push([...sofar]);
    for (const way of MOVES) {
      const next = floor.step(state, floor.offsets[way]);
      if (!next || plans.length > MOST_PLANS || distances.of(next) !== left - 1) continue;
      const when = [
        moves.length === 0 ? "first" : `after ${moves.at(-1)}`,
        ...(moves.length > 1 && moves.at(-1) === moves.at(-2) ? [`after ${moves.at(-1)} twice`] : []),
        left === 1 ? "last" : "not last",
      ];
      follow(next, [...moves, way], [...sofar, ...happeningsIn(floor, { state, next, way, when })]);
    }
  };
  follow(floor.start, [], []);
  return plans.length > MOST_PLANS ? [] : plans;
}

interface Step {
  readonly state: State;
  readonly next: State;
  readonly way: Move;
  readonly when: readonly string[];
}

function happeningsIn(floor: Floor, { state, next, way, when }: Step): Happening[] {
  const pushed = state.boxes.indexOf(next.player);
  const others = state.boxes.filter((_, box) => box !== pushed);
  const at = (what: string, cell: number, facts: readonly string[] = []): Happening => {
    const beside = MOVES.filter((side) => others.includes(cell + floor.offsets[side]));
    return { what, way, cell, facts: [...facts, ...beside.map((side) => `box ${side}`)] };
  };
  const resting = others.map((cell) => ({ what: "box rests", cell }));
  if (pushed < 0) return [at("walks from", state.player, when), at("walks to", next.player), ...resting];
  return [
    at("pushes from", state.player, [...when, `box ${pushed + 1} of ${state.boxes.length}`]),
    at("box leaves", next.player),
    at("box lands", next.player + floor.offsets[way]),
    ...resting,
  ];
}
