/** Successor-state axioms over named variables. Boxes are alike, and a push has a variable of its own. */
import { atMostOneLadder, Cnf, type Encoding, exactlyOne, type Move, type SokobanPuzzle } from "satgrade/encoder";

type Direction = { move: Move; dr: number; dc: number };

const DIRECTIONS: Direction[] = [
  { move: "U", dr: -1, dc: 0 },
  { move: "D", dr: 1, dc: 0 },
  { move: "L", dr: 0, dc: -1 },
  { move: "R", dr: 0, dc: 1 },
];

export function encode(level: SokobanPuzzle): Encoding<Move[]> {
  const cnf = new Cnf();
  const lastStep = level.horizon;

  const keeperAt = (step: number, r: number, c: number) => cnf.named("keeper", step, r, c);
  const boxAt = (step: number, r: number, c: number) => cnf.named("box", step, r, c);
  const does = (step: number, action: string) => cnf.named("does", step, action);
  const pushed = (step: number, r: number, c: number, move: Move) => cnf.named("pushed", step, r, c, move);

  function walkable(r: number, c: number): boolean {
    return level.walls[r]?.[c] === false;
  }

  const open: [number, number][] = [];
  for (let r = 0; r < level.rows; r++) {
    for (let c = 0; c < level.cols; c++) {
      if (walkable(r, c)) open.push([r, c]);
    }
  }

  // The state at step 0.
  cnf.add(keeperAt(0, level.player.row, level.player.col));
  for (const [r, c] of open) {
    const hasBox = level.boxes.some((box) => box.row === r && box.col === c);
    cnf.add(hasBox ? boxAt(0, r, c) : -boxAt(0, r, c));
  }

  // There is one keeper.
  for (let step = 0; step <= lastStep; step++) {
    const everywhere = open.map(([r, c]) => keeperAt(step, r, c));
    atMostOneLadder(cnf, everywhere);
  }

  for (let step = 0; step < lastStep; step++) {
    // One action in a step. Once the keeper rests, he rests until the end.
    exactlyOne(cnf, [does(step, "rest"), ...DIRECTIONS.map(({ move }) => does(step, move))]);
    if (step > 0) cnf.add(-does(step - 1, "rest"), does(step, "rest"));

    // What the action does to the keeper.
    for (const [r, c] of open) {
      cnf.add(-keeperAt(step, r, c), -does(step, "rest"), keeperAt(step + 1, r, c));
      for (const { move, dr, dc } of DIRECTIONS) {
        const target = walkable(r + dr, c + dc) ? [keeperAt(step + 1, r + dr, c + dc)] : [];
        cnf.add(-keeperAt(step, r, c), -does(step, move), target);
      }
    }

    // pushed <-> there is a box, the keeper enters its cell, and this is the action.
    for (const [r, c] of open) {
      for (const { move } of DIRECTIONS) {
        const parts = [boxAt(step, r, c), keeperAt(step + 1, r, c), does(step, move)];
        const negated = parts.map((part) => -part);
        for (const part of parts) cnf.add(-pushed(step, r, c, move), part);
        cnf.add(pushed(step, r, c, move), negated);
      }
    }

    // A push needs an empty cell behind the box.
    for (const [r, c] of open) {
      for (const { move, dr, dc } of DIRECTIONS) {
        if (walkable(r + dr, c + dc)) cnf.add(-pushed(step, r, c, move), -boxAt(step, r + dr, c + dc));
        else cnf.add(-pushed(step, r, c, move));
      }
    }

    // box next <-> one is pushed here, or one is here and is not pushed away.
    for (const [r, c] of open) {
      const now = boxAt(step, r, c);
      const next = boxAt(step + 1, r, c);
      const leaving = DIRECTIONS.map(({ move }) => pushed(step, r, c, move));
      const sides = DIRECTIONS.filter(({ dr, dc }) => walkable(r - dr, c - dc));
      const arriving = sides.map(({ move, dr, dc }) => pushed(step, r - dr, c - dc, move));
      for (const push of arriving) cnf.add(-push, next);
      for (const push of leaving) cnf.add(-push, -next);
      cnf.add(-now, leaving, next);
      cnf.add(-next, arriving, now);
    }
  }

  // Only goals hold boxes at the end.
  for (const [r, c] of open) {
    const isGoal = level.goals.some((goal) => goal.row === r && goal.col === c);
    if (!isGoal) cnf.add(-boxAt(lastStep, r, c));
  }

  function decode(model: ReadonlySet<number>): Move[] {
    const moves: Move[] = [];
    while (moves.length < lastStep) {
      const taken = DIRECTIONS.find(({ move }) => model.has(does(moves.length, move)));
      if (taken === undefined) break;
      moves.push(taken.move);
    }
    return moves;
  }

  return { clauses: cnf, decode };
}
