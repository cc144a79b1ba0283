// A variable's decimal digits spell its meaning: time, object, row, column. It has two faults: the numbers collide
// past ten rows or columns, and it asks for a box on each goal rather than for each box on a goal.
import type { Encoding, Move, SokobanPuzzle } from "satgrade/encoder";

const PLAYER = 1;
const OFF_GRID = 800;
const STEPS = { U: [-1, 0], D: [1, 0], L: [0, -1], R: [0, 1] } as const;

export function encode({ rows, cols, horizon, walls, player, boxes, goals }: SokobanPuzzle): Encoding<Move[]> {
  const id = (t: number, k: number, r: number, c: number): number =>
    r < 0 || r >= rows || c < 0 || c >= cols ? OFF_GRID : 1000 * t + 100 * k + 10 * r + c;
  const boxIds = boxes.map((_, index) => index + 2);
  const places = walls.flatMap((line, r) => line.map((wall, c) => ({ r, c, wall })));
  const clauses = [[-OFF_GRID], ...[player, ...boxes].map(({ row, col }, index) => [id(0, index + 1, row, col)])];

  for (let t = 0; t <= horizon; t++) {
    for (const k of [PLAYER, ...boxIds]) {
      for (const [index, { r, c, wall }] of places.entries()) {
        const here = id(t, k, r, c);
        if (wall) clauses.push([-here]);
        for (const later of places.slice(index + 1)) clauses.push([-here, -id(t, k, later.r, later.c)]);
        for (const other of boxIds) if (other > k) clauses.push([-here, -id(t, other, r, c)]);
        if (t === horizon) continue;

        const around = Object.values(STEPS).map(([dr, dc]) => id(t + 1, k, r + dr, c + dc));
        clauses.push([-here, id(t + 1, k, r, c), ...around]);
        if (k === PLAYER) continue;
        for (const [dr, dc] of Object.values(STEPS)) {
          const stepped = id(t + 1, k, r + dr, c + dc);
          clauses.push([-here, -stepped, id(t, PLAYER, r - dr, c - dc)]);
          clauses.push([-here, -stepped, id(t + 1, PLAYER, r, c)]);
        }
      }
    }
  }
  for (const goal of goals) clauses.push(boxIds.map((k) => id(horizon, k, goal.row, goal.col)));

  function decode(model: ReadonlySet<number>): Move[] {
    const solvedAt = (t: number): boolean =>
      goals.every(({ row, col }) => boxIds.some((k) => model.has(id(t, k, row, col))));
    const plan: Move[] = [];
    let { row, col } = player;
    for (let t = 0; t < horizon && !solvedAt(t); t++) {
      const move = (Object.keys(STEPS) as Move[]).find((name) =>
        model.has(id(t + 1, PLAYER, row + STEPS[name][0], col + STEPS[name][1])),
      );
      if (move === undefined) continue;
      plan.push(move);
      row += STEPS[move][0];
      col += STEPS[move][1];
    }
    return plan;
  }
  return { clauses, decode };
}
