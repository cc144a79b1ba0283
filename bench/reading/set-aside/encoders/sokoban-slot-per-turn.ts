import type { Cell, Encoding, Move, SokobanPuzzle } from "satgrade/encoder";

const HEADINGS: { move: Move; down: number; right: number }[] = [
  { move: "U", down: -1, right: 0 },
  { move: "L", down: 0, right: -1 },
  { move: "D", down: 1, right: 0 },
  { move: "R", down: 0, right: 1 },
];

// Each turn owns a slot of variables: four moves, the player's cells, then the cells of each box.
class Slots {
  area: number;
  cols: number;
  perTurn: number;

  constructor(puzzle: SokobanPuzzle) {
    this.cols = puzzle.cols;
    this.area = puzzle.rows * puzzle.cols;
    this.perTurn = 4 + this.area * (1 + puzzle.boxes.length);
  }

  moveVar(turn: number, heading: number): number {
    return turn * this.perTurn + heading + 1;
  }

  playerVar(turn: number, cell: Cell): number {
    return turn * this.perTurn + 5 + cell.row * this.cols + cell.col;
  }

  boxVar(turn: number, id: number, cell: Cell): number {
    return turn * this.perTurn + 5 + (id + 1) * this.area + cell.row * this.cols + cell.col;
  }
}

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const { horizon, boxes, goals } = puzzle;
  const v = new Slots(puzzle);
  const clauses: number[][] = [];
  const isOpen = (cell: Cell) => puzzle.walls[cell.row]?.[cell.col] === false;
  const same = (a: Cell, b: Cell) => a.row === b.row && a.col === b.col;
  const open = puzzle.walls.flatMap((line, row) => line.map((_, col) => ({ row, col }))).filter(isOpen);

  function implies(ifAll: number[], thenAny: number[]): void {
    clauses.push([...ifAll.map((literal) => -literal), ...thenAny]);
  }

  function onlyOne(literals: number[]): void {
    for (const [i, a] of literals.entries()) {
      for (const b of literals.slice(i + 1)) clauses.push([-a, -b]);
    }
  }

  // where everything starts
  clauses.push([v.playerVar(0, puzzle.player)]);
  for (const [id, cell] of boxes.entries()) clauses.push([v.boxVar(0, id, cell)]);

  for (let turn = 0; turn <= horizon; turn++) {
    // nothing is in two places
    onlyOne(open.map((cell) => v.playerVar(turn, cell)));
    for (const id of boxes.keys()) onlyOne(open.map((cell) => v.boxVar(turn, id, cell)));

    // no place has two things
    for (const cell of open) {
      onlyOne([v.playerVar(turn, cell), ...boxes.map((_, id) => v.boxVar(turn, id, cell))]);
    }
  }

  for (let turn = 0; turn < horizon; turn++) {
    // one move at most
    const anyMove = HEADINGS.map((_, heading) => v.moveVar(turn, heading));
    onlyOne(anyMove);

    // without a move the player stands still
    for (const cell of open) implies([v.playerVar(turn, cell)], [v.playerVar(turn + 1, cell), ...anyMove]);

    // a box stays put unless the player takes its cell
    for (const id of boxes.keys()) {
      for (const cell of open) {
        implies([v.boxVar(turn, id, cell)], [v.boxVar(turn + 1, id, cell), v.playerVar(turn + 1, cell)]);
      }
    }

    for (const [heading, { down, right }] of HEADINGS.entries()) {
      for (const cell of open) {
        const doing = [v.playerVar(turn, cell), v.moveVar(turn, heading)];
        const next = { row: cell.row + down, col: cell.col + right };
        const afterNext = { row: cell.row + 2 * down, col: cell.col + 2 * right };

        // stepping
        if (!isOpen(next)) {
          implies(doing, []);
          continue;
        }
        implies(doing, [v.playerVar(turn + 1, next)]);

        // pushing
        for (const id of boxes.keys()) {
          const landing = isOpen(afterNext) ? [v.boxVar(turn + 1, id, afterNext)] : [];
          implies([...doing, v.boxVar(turn, id, next)], landing);
        }
      }
    }
  }

  // every box finishes on some goal
  const targets = open.filter((cell) => goals.some((goal) => same(goal, cell)));
  for (const id of boxes.keys()) clauses.push(targets.map((cell) => v.boxVar(horizon, id, cell)));

  function decode(model: ReadonlySet<number>): Move[] {
    const plan: Move[] = [];
    for (let turn = 0; turn < horizon; turn++) {
      const taken = HEADINGS.find((_, heading) => model.has(v.moveVar(turn, heading)));
      if (!taken) continue;
      plan.push(taken.move);
    }
    return plan;
  }

  return { clauses, decode };
}
