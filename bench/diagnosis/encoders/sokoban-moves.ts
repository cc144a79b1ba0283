/**
 * A correct encoder to mutate: a variable for each move, boxes that are alike, and variables on floor only.
 * Each family of clauses is one line, named by its comment.
 */
import { type Cell, Cnf, type Encoding, type Move, type SokobanPuzzle } from "satgrade/encoder";

const STEPS = { U: [-1, 0], D: [1, 0], L: [0, -1], R: [0, 1] } as const;
const WAYS = Object.keys(STEPS) as Move[];
const holds = (cells: Cell[], { row, col }: Cell): boolean => cells.some((at) => at.row === row && at.col === col);

function beside({ row, col }: Cell, way: Move, steps = 1): Cell {
  return { row: row + steps * STEPS[way][0], col: col + steps * STEPS[way][1] };
}

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const { rows, cols, horizon, walls, player, boxes, goals } = puzzle;
  const cnf = new Cnf();
  const layer = 5 + 2 * rows * cols;
  const wait = (t: number): number => t * layer + 1;
  const move = (way: Move, t: number): number => t * layer + 2 + WAYS.indexOf(way);
  const man = ({ row, col }: Cell, t: number): number => t * layer + 6 + 2 * (row * cols + col);
  const box = (cell: Cell, t: number): number => man(cell, t) + 1;
  const open = ({ row, col }: Cell): boolean => walls[row]?.[col] === false;
  const floor = walls.flatMap((line, row) => line.map((_, col) => ({ row, col }))).filter(open);

  for (const cell of floor) {
    cnf.add(holds([player], cell) ? man(cell, 0) : -man(cell, 0)); // player-start
    cnf.add(holds(boxes, cell) ? box(cell, 0) : -box(cell, 0)); // box-start
    if (holds(goals, cell)) continue;
    cnf.add(-box(cell, horizon)); // goal
  }

  for (let t = 0; t < horizon; t++) {
    const moves = WAYS.map((way) => move(way, t));
    cnf.add(wait(t), moves); // some-move
    for (const [index, way] of WAYS.entries()) {
      for (const other of [wait(t), ...moves.slice(0, index)]) {
        cnf.add(-move(way, t), -other); // one-move
      }
    }
    for (const [index, cell] of floor.entries()) {
      for (const other of floor.slice(index + 1)) {
        cnf.add(-man(cell, t + 1), -man(other, t + 1)); // player-in-one-place
      }
      cnf.add(-wait(t), -man(cell, t), man(cell, t + 1)); // wait
      cnf.add(-box(cell, t), man(cell, t + 1), box(cell, t + 1)); // box-stays
      cnf.add(-man(cell, t + 1), -box(cell, t + 1)); // player-off-boxes
      for (const way of WAYS) {
        const [next, beyond] = [beside(cell, way), beside(cell, way, 2)];
        if (!open(next)) {
          cnf.add(-move(way, t), -man(cell, t)); // blocked-step
          continue;
        }
        cnf.add(-move(way, t), -man(cell, t), man(next, t + 1)); // step
        if (!open(beyond)) {
          cnf.add(-move(way, t), -man(cell, t), -box(next, t)); // blocked-push
          continue;
        }
        cnf.add(-move(way, t), -man(cell, t), -box(next, t), box(beyond, t + 1)); // push
        cnf.add(-move(way, t), -man(cell, t), -box(next, t), -box(beyond, t)); // one-box-at-a-time
      }
    }
  }

  const steps = Array.from({ length: horizon }, (_, t) => t);
  return { clauses: cnf, decode: (model) => steps.flatMap((t) => WAYS.find((way) => model.has(move(way, t))) ?? []) };
}
