/** Numbers from a map that is filled on first use. Boxes are told apart, and moves are read from the player's path. */

import type { Cell, Encoding, Move, SokobanPuzzle } from "satgrade/encoder";

const STEPS: [Move, number, number][] = [
  ["U", -1, 0],
  ["D", 1, 0],
  ["L", 0, -1],
  ["R", 0, 1],
];

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const { horizon, walls, boxes, goals } = puzzle;
  const ids = new Map<string, number>();
  function id(key: string): number {
    if (!ids.has(key)) ids.set(key, ids.size + 1);
    return ids.get(key) as number;
  }
  const man = (at: Cell, t: number) => id(`P_${at.row}_${at.col}_${t}`);
  const box = (k: number, at: Cell, t: number) => id(`B_${k}_${at.row}_${at.col}_${t}`);
  const open = (at: Cell) => walls[at.row]?.[at.col] === false;
  const cells = walls.flatMap((line, row) => line.map((_, col) => ({ row, col }))).filter(open);
  const clauses: number[][] = [];

  function exactlyOne(literals: number[]): void {
    clauses.push(literals);
    for (const [index, a] of literals.entries()) {
      for (const b of literals.slice(0, index)) clauses.push([-a, -b]);
    }
  }

  clauses.push([man(puzzle.player, 0)]);
  for (const [k, start] of boxes.entries()) {
    clauses.push([box(k, start, 0)]);
    clauses.push(goals.map((goal) => box(k, goal, horizon)));
  }

  for (let t = 0; t <= horizon; t++) {
    exactlyOne(cells.map((at) => man(at, t)));
    for (const k of boxes.keys()) exactlyOne(cells.map((at) => box(k, at, t)));

    for (const at of cells) {
      for (const k of boxes.keys()) {
        for (let m = 0; m < k; m++) clauses.push([-box(k, at, t), -box(m, at, t)]);
      }
    }
  }

  for (let t = 0; t < horizon; t++) {
    for (const at of cells) {
      const reach = [-man(at, t), man(at, t + 1)];
      for (const [, dr, dc] of STEPS) {
        const next = { row: at.row + dr, col: at.col + dc };
        if (open(next)) reach.push(man(next, t + 1));
      }
      clauses.push(reach);

      for (const k of boxes.keys()) {
        clauses.push([-box(k, at, t), man(at, t + 1), box(k, at, t + 1)]);

        for (const [, dr, dc] of STEPS) {
          const from = { row: at.row - dr, col: at.col - dc };
          const to = { row: at.row + dr, col: at.col + dc };
          if (!open(from)) continue;
          const push = [-box(k, at, t), -man(from, t), -man(at, t + 1)];
          clauses.push(open(to) ? [...push, box(k, to, t + 1)] : push);
        }
      }
    }
  }

  function decode(model: ReadonlySet<number>): Move[] {
    const moves: Move[] = [];
    let last = puzzle.player;
    for (let t = 1; t <= horizon; t++) {
      const now = cells.find((at) => model.has(man(at, t))) ?? last;
      const step = STEPS.find(([, dr, dc]) => last.row + dr === now.row && last.col + dc === now.col);
      if (step) moves.push(step[0]);
      last = now;
    }
    return moves;
  }
  return { clauses, decode };
}
