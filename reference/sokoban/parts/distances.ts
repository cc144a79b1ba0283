/** Lower bounds on what the player and a box can do in time. They ignore the other boxes, so they lose no plan. */
import { type Floor, MOVES, OPPOSITE, type Square } from "./floor.ts";

/** A square that is absent is out of reach. */
export type Distances = ReadonlyMap<Square, number>;

/** The fewest moves that bring the player to each square. */
export function walksFromStart(floor: Floor): Distances {
  return spread([floor.player], (square, moves) => MOVES.map((move) => [square.next[move], moves + 1]));
}

/** The fewest moves that bring some box to each square: each push waits until the player can be behind the box. */
export function pushesFromStart(floor: Floor, walks: Distances): Distances {
  return spread(floor.boxes, (square, moves) =>
    MOVES.map((move) => {
      const behind = square.next[OPPOSITE[move]];
      const playerBehind = (behind && walks.get(behind)) ?? Infinity;
      return [square.next[move], Math.max(moves, playerBehind) + 1];
    }),
  );
}

/** The fewest pushes that bring a box from each square to a goal, found by pulling boxes away from the goals. */
export function pushesToGoal(floor: Floor): Distances {
  return spread(floor.goals, (square, pushes) =>
    MOVES.map((move) => [square.next[move], square.next[move]?.next[move] ? pushes + 1 : Infinity]),
  );
}

type Steps = (square: Square, distance: number) => [to: Square | undefined, distance: number][];

/** Shortest distances from the sources: a square is looked at again whenever its distance shrinks. */
function spread(sources: readonly Square[], stepsFrom: Steps): Distances {
  const distances = new Map(sources.map((square) => [square, 0]));
  const queue = [...sources];
  for (const square of queue) {
    for (const [to, distance] of stepsFrom(square, distances.get(square) ?? 0)) {
      if (!to || distance >= (distances.get(to) ?? Infinity)) continue;
      distances.set(to, distance);
      queue.push(to);
    }
  }
  return distances;
}
