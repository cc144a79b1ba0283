/** Cells are objects, and numbers come from functions. Boxes are alike, and moves have variables. */
import { atMostOneLadder, type Cell, Cnf, type Encoding, type Move, type SokobanPuzzle } from "satgrade/encoder";

const DIRECTIONS: { name: Move; down: number; right: number }[] = [
  { name: "U", down: -1, right: 0 },
  { name: "R", down: 0, right: 1 },
  { name: "D", down: 1, right: 0 },
  { name: "L", down: 0, right: -1 },
];

function same(a: Cell, b: Cell): boolean {
  return a.row === b.row && a.col === b.col;
}

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const steps = puzzle.horizon + 1;
  const area = puzzle.rows * puzzle.cols;
  const cnf = new Cnf(2 * area * steps + 4 * steps);

  function playerAt(cell: Cell, time: number): number {
    return (cell.col * puzzle.rows + cell.row) * steps + time + 1;
  }

  function boxAt(cell: Cell, time: number): number {
    return area * steps + playerAt(cell, time);
  }

  function goes(direction: number, time: number): number {
    return 2 * area * steps + direction * steps + time + 1;
  }

  function isFloor(cell: Cell): boolean {
    return puzzle.walls[cell.row]?.[cell.col] === false;
  }

  const floor: Cell[] = [];
  for (let row = 0; row < puzzle.rows; row++) {
    for (let col = 0; col < puzzle.cols; col++) {
      if (isFloor({ row, col })) floor.push({ row, col });
    }
  }

  // Where everything starts
  cnf.add(playerAt(puzzle.player, 0));
  for (const cell of floor) {
    const hasBox = puzzle.boxes.some((box) => same(box, cell));
    cnf.add(hasBox ? boxAt(cell, 0) : -boxAt(cell, 0));
  }

  // There is only one player
  for (let time = 0; time < steps; time++) {
    const places = floor.map((cell) => playerAt(cell, time));
    atMostOneLadder(cnf, places);
  }

  for (let time = 0; time < puzzle.horizon; time++) {
    const anyMove = DIRECTIONS.map((_, i) => goes(i, time));
    atMostOneLadder(cnf, anyMove);

    // Without a move the player stands still
    for (const cell of floor) cnf.add(anyMove, -playerAt(cell, time), playerAt(cell, time + 1));

    for (const cell of floor) {
      for (const [i, { down, right }] of DIRECTIONS.entries()) {
        const next = { row: cell.row + down, col: cell.col + right };
        const afterNext = { row: next.row + down, col: next.col + right };
        const unless = [-playerAt(cell, time), -goes(i, time)];

        // Stepping
        if (!isFloor(next)) {
          cnf.add(unless);
          continue;
        }
        cnf.add(unless, playerAt(next, time + 1));
        cnf.add(unless, -boxAt(next, time + 1));

        // Pushing
        if (isFloor(afterNext)) {
          cnf.add(unless, -boxAt(next, time), -boxAt(afterNext, time));
          cnf.add(unless, -boxAt(next, time), boxAt(afterNext, time + 1));
        } else {
          cnf.add(unless, -boxAt(next, time));
        }
      }
    }

    // Boxes stay unless the player walks in. Extra boxes never help, so they are not ruled out
    for (const cell of floor) {
      cnf.add(-boxAt(cell, time), playerAt(cell, time + 1), boxAt(cell, time + 1));
    }
  }

  // No box ends off a goal
  const plain = floor.filter((cell) => !puzzle.goals.some((goal) => same(goal, cell)));
  for (const cell of plain) cnf.add(-boxAt(cell, puzzle.horizon));

  function decode(model: ReadonlySet<number>): Move[] {
    const moves: Move[] = [];
    for (let t = 0; t < puzzle.horizon; t++) {
      const taken = DIRECTIONS.find((_, i) => model.has(goes(i, t)));
      if (!taken) continue;
      moves.push(taken.name);
    }
    return moves;
  }

  return { clauses: cnf, decode };
}
