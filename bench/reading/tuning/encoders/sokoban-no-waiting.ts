// The player must move at every step until "done" is true, so there is no wait move.
// Boxes are not told apart. Positions are (x, y), with x the column.
import { atMostOne, atMostOneLadder, Cnf, type Encoding, type Move, type SokobanPuzzle } from "satgrade/encoder";

type Point = { x: number; y: number };

const DIRECTIONS: { move: Move; dx: number; dy: number }[] = [
  { move: "U", dx: 0, dy: -1 },
  { move: "R", dx: 1, dy: 0 },
  { move: "D", dx: 0, dy: 1 },
  { move: "L", dx: -1, dy: 0 },
];

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const cnf = new Cnf();
  const T = puzzle.horizon;

  const ids = new Map<string, number>();
  function id(key: string): number {
    const known = ids.get(key);
    if (known !== undefined) return known;
    const created = cnf.fresh();
    ids.set(key, created);
    return created;
  }

  const playerAt = (p: Point, t: number) => id(`player:${p.x},${p.y}:${t}`);
  const boxAt = (p: Point, t: number) => id(`box:${p.x},${p.y}:${t}`);
  const go = (move: Move, t: number) => id(`go:${move}:${t}`);
  const done = (t: number) => id(`done:${t}`);

  const isFloor = (p: Point) => puzzle.walls[p.y]?.[p.x] === false;
  const isGoal = (p: Point) => puzzle.goals.some((g) => g.col === p.x && g.row === p.y);
  const floor: Point[] = [];
  for (let y = 0; y < puzzle.rows; y++) {
    for (let x = 0; x < puzzle.cols; x++) {
      if (isFloor({ x, y })) floor.push({ x, y });
    }
  }

  // Initial state
  cnf.add(playerAt({ x: puzzle.player.col, y: puzzle.player.row }, 0));
  for (const p of floor) {
    const hasBox = puzzle.boxes.some((b) => b.col === p.x && b.row === p.y);
    cnf.add(hasBox ? boxAt(p, 0) : -boxAt(p, 0));
  }

  // There is only one player
  for (let t = 0; t <= T; t++) {
    const places = floor.map((p) => playerAt(p, t));
    atMostOneLadder(cnf, places);
  }

  // Either we are done, or we make one move
  for (let t = 0; t < T; t++) {
    const choices = [done(t), ...DIRECTIONS.map(({ move }) => go(move, t))];
    cnf.add(choices);
    atMostOne(cnf, choices);
  }

  for (let t = 0; t < T; t++) {
    for (const p of floor) {
      for (const { move, dx, dy } of DIRECTIONS) {
        const front = { x: p.x + dx, y: p.y + dy };
        const beyond = { x: p.x + 2 * dx, y: p.y + 2 * dy };
        const moving = [-playerAt(p, t), -go(move, t)];

        // Moving
        if (!isFloor(front)) {
          cnf.add(moving);
          continue;
        }
        cnf.add(moving, playerAt(front, t + 1));
        cnf.add(moving, -boxAt(front, t + 1));

        // Pushing
        if (isFloor(beyond)) {
          cnf.add(moving, -boxAt(front, t), -boxAt(beyond, t));
          cnf.add(moving, -boxAt(front, t), boxAt(beyond, t + 1));
        } else {
          cnf.add(moving, -boxAt(front, t));
        }
      }
    }
  }

  // A box only leaves a cell that the player enters
  for (let t = 0; t < T; t++) {
    for (const p of floor) {
      cnf.add(done(t), -boxAt(p, t), boxAt(p, t + 1), playerAt(p, t + 1));
    }
  }

  // A box only arrives by a push
  for (let t = 0; t < T; t++) {
    for (const p of floor) {
      for (const { move, dx, dy } of DIRECTIONS) {
        const from = { x: p.x - dx, y: p.y - dy };
        const behind = { x: from.x - dx, y: from.y - dy };
        const arrived = [-go(move, t), boxAt(p, t), -boxAt(p, t + 1)];
        if (isFloor(from) && isFloor(behind)) {
          cnf.add(arrived, boxAt(from, t));
          cnf.add(arrived, playerAt(behind, t));
        } else {
          cnf.add(arrived);
        }
      }
    }
  }

  // Once we are done, nothing changes any more
  for (let t = 0; t < T; t++) {
    cnf.add(-done(t), done(t + 1));
    for (const p of floor) {
      cnf.add(-done(t), -playerAt(p, t), playerAt(p, t + 1));
      cnf.add(-done(t), -boxAt(p, t), boxAt(p, t + 1));
      cnf.add(-done(t), boxAt(p, t), -boxAt(p, t + 1));
    }
  }

  // Done means that no box is off a goal, and we have to be done in time
  for (let t = 0; t <= T; t++) {
    for (const p of floor) {
      if (!isGoal(p)) cnf.add(-done(t), -boxAt(p, t));
    }
  }
  cnf.add(done(T));

  function decode(model: ReadonlySet<number>): Move[] {
    const plan: Move[] = [];
    for (let t = 0; t < T && !model.has(done(t)); t++) {
      const taken = DIRECTIONS.find(({ move }) => model.has(go(move, t)));
      if (taken) plan.push(taken.move);
    }
    return plan;
  }

  return { clauses: cnf, decode };
}
