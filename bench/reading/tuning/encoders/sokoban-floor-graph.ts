/** The floor is a graph of numbered nodes. The player and the moves have functions, and the boxes have arithmetic. */

import { atMostOneLadder, type Cell, Cnf, type Encoding, type Move, type SokobanPuzzle } from "satgrade/encoder";

const COMPASS: Move[] = ["U", "R", "D", "L"];
const REST = 4;

export function encode({ walls, player, boxes, goals, horizon }: SokobanPuzzle): Encoding<Move[]> {
  const spots: Cell[] = [];
  for (const [row, line] of walls.entries()) {
    for (const [col, wall] of line.entries()) if (!wall) spots.push({ row, col });
  }
  const nodeOf = ({ row, col }: Cell) => spots.findIndex((spot) => spot.row === row && spot.col === col);
  const exits = spots.map(({ row, col }) => [
    nodeOf({ row: row - 1, col }),
    nodeOf({ row, col: col + 1 }),
    nodeOf({ row: row + 1, col }),
    nodeOf({ row, col: col - 1 }),
  ]);
  const follow = (node: number, way: number) => (way === REST ? node : (exits[node]?.[way] ?? -1));
  const nodes = [...spots.keys()];
  const ways = [0, 1, 2, 3, REST];
  const stores = goals.map(nodeOf);
  const n = nodes.length;

  // A frame holds the player's nodes, then the boxes' nodes, then the five choices.
  const frame = 2 * n + 5;
  const stands = (node: number, time: number) => time * frame + node + 1;
  const goes = (way: number, time: number) => time * frame + 2 * n + way + 1;
  const cnf = new Cnf((horizon + 1) * (2 * n + 5));

  cnf.add(stands(nodeOf(player), 0));
  const filled = boxes.map(nodeOf);
  for (const v of nodes) cnf.add(filled.includes(v) ? n + v + 1 : -(n + v + 1));

  for (let time = 0; time <= horizon; time++) {
    const anywhere = nodes.map((v) => stands(v, time));
    cnf.add(anywhere);
    atMostOneLadder(cnf, anywhere);
  }

  for (let time = 0; time < horizon; time++) {
    const now = time * frame + n + 1;
    const next = now + frame;

    const choices = ways.map((way) => goes(way, time));
    cnf.add(choices);
    atMostOneLadder(cnf, choices);

    // Resting comes last.
    if (time > 0) cnf.add(-goes(REST, time - 1), goes(REST, time));

    // A move follows an edge.
    for (const v of nodes) {
      for (const way of ways) {
        const w = follow(v, way);
        if (w >= 0) cnf.add(-stands(v, time), -goes(way, time), stands(w, time + 1));
        else cnf.add(-stands(v, time), -goes(way, time));
      }
    }

    // The player's node is clear.
    for (const v of nodes) cnf.add(-stands(v, time + 1), -(next + v));

    // Walking into a box sends it on, to a node that is free.
    for (const v of nodes) {
      for (const way of COMPASS.keys()) {
        const shove = [-stands(v, time + 1), -goes(way, time), -(now + v)];
        const far = follow(v, way);
        cnf.add(shove, far < 0 ? [] : [next + far]);
        if (far >= 0) cnf.add(shove, -(now + far));
      }
    }

    // A box leaves only when the player arrives.
    for (const v of nodes) cnf.add(-(now + v), next + v, stands(v, time + 1));

    // A box arrives only from the node that the player has entered.
    for (const v of nodes) {
      const arrives = [now + v, -(next + v)];
      cnf.add(arrives, -goes(REST, time));
      for (const way of COMPASS.keys()) {
        const back = follow(v, (way + 2) % 4);
        cnf.add(arrives, -goes(way, time), back < 0 ? [] : [now + back]);
        if (back >= 0) cnf.add(arrives, -goes(way, time), stands(back, time + 1));
      }
    }
  }

  for (const v of nodes) if (!stores.includes(v)) cnf.add(-(horizon * frame + n + v + 1));

  return {
    clauses: cnf,
    decode(model) {
      const plan: Move[] = [];
      for (let time = 0; time < horizon; time++) {
        plan.push(...COMPASS.filter((_, way) => model.has(goes(way, time))));
      }
      return plan;
    },
  };
}
