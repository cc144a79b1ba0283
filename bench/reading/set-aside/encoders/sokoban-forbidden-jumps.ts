import { atMostOneLadder, type Cell, Cnf, type Encoding, type Move, type SokobanPuzzle } from "satgrade/encoder";

const distance = (a: Cell, b: Cell) => Math.abs(a.row - b.row) + Math.abs(a.col - b.col);

function moveBetween(from: Cell, to: Cell): Move {
  if (from.row === to.row) return to.col > from.col ? "R" : "L";
  return to.row > from.row ? "D" : "U";
}

// I only list what is NOT allowed between two time steps. Any other path of the player is fine.
export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const { rows, cols, horizon, walls } = puzzle;
  const block = rows * cols * (horizon + 1);
  const playerVar = (cell: Cell, time: number) => 1 + time + (horizon + 1) * (cell.col * rows + cell.row);
  const boxVar = (cell: Cell, time: number) => block + playerVar(cell, time);
  const cnf = new Cnf(2 * block);
  const never = (...facts: number[]) => cnf.add(facts.map((fact) => -fact));

  const floor: Cell[] = [];
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < cols; col++) {
      if (!walls[row]?.[col]) floor.push({ row, col });
    }
  }
  const among = (list: Cell[], cell: Cell) => list.some((other) => distance(other, cell) === 0);

  // the start
  cnf.add(playerVar(puzzle.player, 0));
  for (const cell of floor) cnf.add(among(puzzle.boxes, cell) ? boxVar(cell, 0) : -boxVar(cell, 0));

  // never nowhere, never in two places
  for (let time = 0; time <= horizon; time++) {
    const places = floor.map((cell) => playerVar(cell, time));
    cnf.add(places);
    atMostOneLadder(cnf, places);
  }

  // never a jump
  for (const from of floor) {
    for (const to of floor.filter((cell) => distance(from, cell) > 1)) {
      for (let time = 0; time < horizon; time++) never(playerVar(from, time), playerVar(to, time + 1));
    }
  }

  // never on a box
  for (const cell of floor) {
    for (let time = 1; time <= horizon; time++) never(playerVar(cell, time), boxVar(cell, time));
  }

  // a box that nobody touched is never gone
  for (const cell of floor) {
    for (let time = 0; time < horizon; time++) {
      never(boxVar(cell, time), -playerVar(cell, time + 1), -boxVar(cell, time + 1));
    }
  }

  // never a push into a wall or a box, and never a push that the box does not follow
  for (const from of floor) {
    for (const to of floor.filter((cell) => distance(from, cell) === 1)) {
      const landing = { row: 2 * to.row - from.row, col: 2 * to.col - from.col };
      const blocked = !among(floor, landing);
      for (let time = 0; time < horizon; time++) {
        const push = [playerVar(from, time), playerVar(to, time + 1), boxVar(to, time)];
        if (blocked) {
          never(...push);
        } else {
          never(...push, boxVar(landing, time));
          never(...push, -boxVar(landing, time + 1));
        }
      }
    }
  }

  // never a box off the goals at the end
  for (const cell of floor) {
    if (!among(puzzle.goals, cell)) never(boxVar(cell, horizon));
  }

  function decode(model: ReadonlySet<number>): Move[] {
    const moves: Move[] = [];
    let last = puzzle.player;
    for (let time = 1; time <= horizon; time++) {
      const current = floor.find((cell) => model.has(playerVar(cell, time))) ?? last;
      if (distance(last, current) > 0) moves.push(moveBetween(last, current));
      last = current;
    }
    return moves;
  }

  return { clauses: cnf, decode };
}
