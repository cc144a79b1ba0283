/**
 * A correct encoder to mutate: numbered boxes, a ring of walls, and no variable for moves.
 * Each family of clauses is one line, named by its comment.
 */
import { type Cell, Cnf, type Encoding, type Move, type SokobanPuzzle } from "satgrade/encoder";

const STEPS = { U: [-1, 0], D: [1, 0], L: [0, -1], R: [0, 1] } as const;
const WAYS = Object.keys(STEPS) as Move[];
const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

function beside({ row, col }: Cell, way: Move, steps = 1): Cell {
  return { row: row + steps * STEPS[way][0], col: col + steps * STEPS[way][1] };
}

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const { rows, cols, horizon, walls, player, boxes, goals } = puzzle;
  const cnf = new Cnf();
  const [height, width, times] = [rows + 2, cols + 2, horizon + 2];
  const id = (thing: number, { row, col }: Cell, t: number): number =>
    1 + ((thing * times + t) * height + row + 1) * width + col + 1;
  const man = (cell: Cell, t: number): number => id(0, cell, t);
  const box = (b: number, cell: Cell, t: number): number => id(b + 1, cell, t);
  const open = ({ row, col }: Cell): boolean => walls[row]?.[col] === false;
  const cells = upTo(rows + 2).flatMap((row) => upTo(cols + 2).map((col) => ({ row: row - 1, col: col - 1 })));
  const floor = cells.filter(open);
  const around = (cell: Cell): Cell[] => WAYS.map((way) => beside(cell, way));
  const isGoal = (cell: Cell): boolean => goals.some(({ row, col }) => row === cell.row && col === cell.col);

  cnf.add(man(player, 0)); // player-start
  for (const [b, start] of boxes.entries()) {
    const ends = floor.filter(isGoal).map((goal) => box(b, goal, horizon));
    cnf.add(box(b, start, 0)); // box-start
    cnf.add(ends); // goal
  }

  for (let t = 0; t <= horizon; t++) {
    for (const cell of cells.filter((each) => !open(each))) {
      cnf.add(-man(cell, t)); // player-off-walls
      for (const b of boxes.keys()) {
        cnf.add(-box(b, cell, t)); // box-off-walls
      }
    }
    for (const [index, cell] of floor.entries()) {
      for (const other of floor.slice(index + 1)) {
        cnf.add(-man(cell, t), -man(other, t)); // player-in-one-place
        for (const b of boxes.keys()) {
          cnf.add(-box(b, cell, t), -box(b, other, t)); // box-in-one-place
        }
      }
      for (const b of boxes.keys()) {
        cnf.add(-man(cell, t), -box(b, cell, t)); // player-off-boxes
        for (const earlier of upTo(b)) {
          cnf.add(-box(earlier, cell, t), -box(b, cell, t)); // boxes-apart
        }
      }
    }
  }

  for (let t = 0; t < horizon; t++) {
    for (const cell of floor) {
      const walks = around(cell).map((next) => man(next, t + 1));
      cnf.add(-man(cell, t), man(cell, t + 1), walks); // walk
      for (const b of boxes.keys()) {
        const slides = around(cell).map((next) => box(b, next, t + 1));
        cnf.add(-box(b, cell, t), box(b, cell, t + 1), slides); // box-stays-near
        for (const way of WAYS) {
          cnf.add(-box(b, cell, t), -box(b, beside(cell, way), t + 1), man(beside(cell, way, -1), t)); // pusher-behind
          cnf.add(-box(b, cell, t), -box(b, beside(cell, way), t + 1), man(cell, t + 1)); // pusher-follows
        }
      }
    }
  }

  function decode(model: ReadonlySet<number>): Move[] {
    const plan: Move[] = [];
    let here = player;
    for (let t = 1; t <= horizon; t++) {
      const way = WAYS.find((each) => model.has(man(beside(here, each), t)));
      if (!way) continue;
      plan.push(way);
      here = beside(here, way);
    }
    return plan;
  }
  return { clauses: cnf, decode };
}
