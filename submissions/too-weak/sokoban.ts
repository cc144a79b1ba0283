// Too weak: nothing says that the cell behind a pushed box is free, so two boxes can merge into one.
import { type Cell, Cnf, type Encoding, exactlyOne, type Move, type SokobanPuzzle } from "satgrade/encoder";

const WAYS = [
  { move: "U", dr: -1, dc: 0 },
  { move: "D", dr: 1, dc: 0 },
  { move: "L", dr: 0, dc: -1 },
  { move: "R", dr: 0, dc: 1 },
] as const;

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const cnf = new Cnf();
  const open = (cell: Cell): boolean => puzzle.walls[cell.row]?.[cell.col] === false;
  const cells = puzzle.walls.flatMap((line, row) => [...line.keys()].map((col) => ({ row, col }))).filter(open);
  // A wall or the outside has no variable, so it adds no literal to a clause.
  const ifOpen = (name: string, cell: Cell, t: number): number[] => (open(cell) ? [at(name, cell, t)] : []);
  const at = (name: string, cell: Cell, t: number): number => cnf.named(name, cell.row, cell.col, t);

  cnf.add(at("player", puzzle.player, 0));
  for (const box of puzzle.boxes) cnf.add(at("box", box, 0));

  for (let t = 0; t < puzzle.horizon; t++) {
    const wait = cnf.named("wait", t);
    exactlyOne(cnf, [wait, ...WAYS.map(({ move }) => cnf.named(move, t))]);
    exactlyOne(
      cnf,
      cells.map((cell) => at("player", cell, t + 1)),
    );
    for (const cell of cells) {
      cnf.add(-wait, -at("player", cell, t), at("player", cell, t + 1));
      cnf.add(-at("box", cell, t), at("player", cell, t + 1), at("box", cell, t + 1));
      for (const { move, dr, dc } of WAYS) {
        const next = { row: cell.row + dr, col: cell.col + dc };
        cnf.add(-cnf.named(move, t), -at("player", cell, t), ifOpen("player", next, t + 1));
        cnf.add(-cnf.named(move, t), -at("box", cell, t), -at("player", cell, t + 1), ifOpen("box", next, t + 1));
      }
    }
  }

  for (const cell of cells) {
    const isGoal = puzzle.goals.some((goal) => goal.row === cell.row && goal.col === cell.col);
    if (!isGoal) cnf.add(-at("box", cell, puzzle.horizon));
  }

  const movesAt = (model: ReadonlySet<number>, t: number): Move[] =>
    WAYS.map(({ move }) => move).filter((move) => model.has(cnf.named(move, t)));
  return { clauses: cnf, decode: (model) => [...Array(puzzle.horizon).keys()].flatMap((t) => movesAt(model, t)) };
}
