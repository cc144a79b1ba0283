/** The rules of Sokoban as clauses. A step is a move or a wait. */
import type { Cell } from "../../../encoder/types.ts";
import { cellsOf, type Demand, type Fact, indices, type Law, pairsOf } from "../../reading.ts";
import { holds, MOVES, neighbour } from "../rules.ts";
import { type LawName, tell } from "./breaches.ts";
import { box, factsOf, isFloor, player, type SokobanScene } from "./facts.ts";

const never = (...when: Fact[]): Demand => ({ when, some: [] });

export function laws(scene: SokobanScene): Law[] {
  const { puzzle, numbered, layers } = scene;
  const cells = cellsOf(puzzle);
  const floor = cells.filter((cell) => isFloor(puzzle, cell));
  const walls = cells.filter((cell) => !isFloor(puzzle, cell));
  const boxes = indices(numbered ? puzzle.boxes.length : 1);
  const numberedBoxes = numbered ? boxes : [];
  const start = factsOf(puzzle, 0, numbered);
  /** Each move from one floor cell to the next, with the cell beyond. */
  const moves = floor.flatMap((from) =>
    MOVES.map((move) => ({ from, to: neighbour(from, move), beyond: neighbour(neighbour(from, move), move) })).filter(
      ({ to }) => isFloor(puzzle, to),
    ),
  );
  const pushes = moves.filter(({ beyond }) => isFloor(puzzle, beyond));
  const near = (cell: Cell): Cell[] => MOVES.map((move) => neighbour(cell, move)).filter((to) => isFloor(puzzle, to));

  /** `at` gives the demands that end at a step. */
  const law = (name: LawName, topic: string, steps: number[], at: (t: number) => Demand[]): Law => ({
    name,
    topic,
    *demands() {
      for (const t of steps) yield* at(t);
    },
    breach: (demand, facts) => tell(name, scene, demand, facts),
  });
  const always = indices(layers);
  const later = always.slice(1);
  const forBoxes = <T>(items: readonly T[], demands: (item: T, k: number) => Demand | Demand[]): Demand[] =>
    boxes.flatMap((k) => items.flatMap((item) => demands(item, k)));
  const entering = ({ from, to }: { from: Cell; to: Cell }, k: number, t: number): Fact[] => [
    player(from, t - 1),
    box(k, to, t - 1),
    player(to, t),
  ];

  return [
    law("starts", "start", [0], () => start.map((fact) => ({ when: [], some: [fact] }))),
    law("starts-only", "start", [0], () =>
      floor
        .flatMap((cell) => [player(cell, 0), ...boxes.map((k) => box(k, cell, 0))])
        .filter(
          (fact) =>
            !holds(
              start.filter(({ thing, which }) => thing === fact.thing && which === fact.which),
              fact,
            ),
        )
        .map((fact) => never(fact)),
    ),
    law("player-off-walls", "walls", always, (t) => walls.map((cell) => never(player(cell, t)))),
    law("box-off-walls", "walls", always, (t) => forBoxes(walls, (cell, k) => never(box(k, cell, t)))),
    law("one-player", "player", later, (t) => [...pairsOf(floor)].map(([a, b]) => never(player(a, t), player(b, t)))),
    law("player-steps", "player", later, (t) =>
      floor.map((cell) => ({ when: [player(cell, t - 1)], some: [cell, ...near(cell)].map((to) => player(to, t)) })),
    ),
    law("one-place", "boxes", later, (t) =>
      numberedBoxes.flatMap((k) => [...pairsOf(floor)].map(([a, b]) => never(box(k, a, t), box(k, b, t)))),
    ),
    law("player-apart", "apart", later, (t) => forBoxes(floor, (cell, k) => never(player(cell, t), box(k, cell, t)))),
    law("boxes-apart", "apart", later, (t) =>
      [...pairsOf(numberedBoxes)].flatMap(([j, k]) => floor.map((cell) => never(box(j, cell, t), box(k, cell, t)))),
    ),
    law("box-stays", "boxes", later, (t) =>
      forBoxes(floor, (cell, k) => ({ when: [box(k, cell, t - 1)], some: [box(k, cell, t), player(cell, t)] })),
    ),
    law("push-moves-box", "push", later, (t) =>
      forBoxes(moves, (move, k) => ({
        when: entering(move, k, t),
        some: isFloor(puzzle, move.beyond) ? [box(k, move.beyond, t)] : [],
      })),
    ),
    law("push-needs-room", "push", later, (t) =>
      forBoxes(pushes, (move, k) =>
        boxes
          .filter((j) => !numbered || j !== k)
          .map((j) => never(...entering(move, k, t), box(j, move.beyond, t - 1))),
      ),
    ),
    law("box-arrives", "boxes", later, (t) =>
      forBoxes(floor, (cell, k) => {
        const ways = pushes.filter(({ beyond }) => holds([beyond], cell));
        const [is, was] = [box(k, cell, t), box(k, cell, t - 1)];
        return [
          { when: [is], some: [was, ...ways.map(({ to }) => player(to, t))] },
          ...ways.flatMap(({ from, to }) =>
            [box(k, to, t - 1), player(from, t - 1)].map((cause) => ({
              when: [is, player(to, t)],
              some: [was, cause],
            })),
          ),
        ];
      }),
    ),
    law("ends-on-goals", "goal", [layers - 1], (t) =>
      forBoxes(
        floor.filter((cell) => !holds(puzzle.goals, cell)),
        (cell, k) => never(box(k, cell, t)),
      ),
    ),
  ];
}
