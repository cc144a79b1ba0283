// The player never stands still, so a plan has exactly T moves: spare ones are walked off.
import { atMostOne, type Cell, Cnf, type Encoding, type Move, type SokobanPuzzle } from "satgrade/encoder";

const DIRECTIONS: [Move, number, number][] = [
  ["U", -1, 0],
  ["D", 1, 0],
  ["L", 0, -1],
  ["R", 0, 1],
];

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const { rows, cols, horizon, walls } = puzzle;
  const cells = walls.flatMap((line, row) => line.map((_, col) => ({ row, col })));
  const isFloor = ({ row, col }: Cell): boolean => walls[row]?.[col] === false;
  const floor = cells.filter(isFloor);
  const shifted = ({ row, col }: Cell, dr: number, dc: number): Cell => ({ row: row + dr, col: col + dc });
  const neighbours = (cell: Cell): Cell[] => DIRECTIONS.map(([, dr, dc]) => shifted(cell, dr, dc)).filter(isFloor);

  // Object 0 is the player, and the boxes follow. Each has one block of numbers; helpers come after the last block.
  const starts = [puzzle.player, ...puzzle.boxes];
  const objects = [...starts.keys()];
  const boxes = objects.slice(1);
  const block = rows * cols * (horizon + 1);
  const at = (object: number, { row, col }: Cell, t: number): number =>
    object * block + (t * rows + row) * cols + col + 1;
  const cnf = new Cnf(objects.length * block);

  for (const [object, cell] of starts.entries()) cnf.add(at(object, cell, 0));

  for (let t = 0; t <= horizon; t++) {
    for (const object of objects) {
      cnf.add(floor.map((cell) => at(object, cell, t)));
      atMostOne(
        cnf,
        cells.map((cell) => at(object, cell, t)),
      );
    }
    for (const cell of cells)
      atMostOne(
        cnf,
        objects.map((object) => at(object, cell, t)),
      );
  }

  for (let t = 0; t < horizon; t++) {
    for (const b of floor) {
      cnf.add(
        -at(0, b, t + 1),
        neighbours(b).map((a) => at(0, a, t)),
      );

      const stepsIntoB = neighbours(b).map((a) => {
        const step = cnf.fresh();
        cnf.add(-step, at(0, a, t));
        cnf.add(-step, at(0, b, t + 1));
        cnf.add(step, -at(0, a, t), -at(0, b, t + 1));

        const c = shifted(b, b.row - a.row, b.col - a.col);
        for (const box of boxes) {
          const noPush = [-at(0, a, t), -at(box, b, t), -at(0, b, t + 1)];
          if (!isFloor(c)) {
            cnf.add(noPush);
            continue;
          }
          cnf.add(noPush, at(box, c, t + 1));
          for (const other of boxes) if (other !== box) cnf.add(noPush, -at(other, c, t));
        }
        return step;
      });
      for (const box of boxes) cnf.add(-at(box, b, t), at(box, b, t + 1), stepsIntoB);
    }
  }

  for (const box of boxes) cnf.add(puzzle.goals.map((goal) => at(box, goal, horizon)));

  function decode(model: ReadonlySet<number>): Move[] {
    const moves: Move[] = [];
    let here = puzzle.player;
    for (let t = 1; t <= horizon; t++) {
      for (const [move, dr, dc] of DIRECTIONS) {
        const next = shifted(here, dr, dc);
        if (!isFloor(next) || !model.has(at(0, next, t))) continue;
        moves.push(move);
        here = next;
        break;
      }
    }
    return moves;
  }
  return { clauses: cnf, decode };
}
