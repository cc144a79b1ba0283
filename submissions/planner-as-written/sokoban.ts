// The action planner as its write-up gives it. Its fault: pushToGoal demands that the box has not reached a goal yet,
// so a box can never be pushed from one goal straight onto the next.
import type { Cell, Encoding, Move, SokobanPuzzle } from "satgrade/encoder";
import { type Action, planFormula } from "./planning/planner.ts";

const STEP: Record<Move, Cell> = {
  U: { row: -1, col: 0 },
  D: { row: 1, col: 0 },
  L: { row: 0, col: -1 },
  R: { row: 0, col: 1 },
};

const label = ({ row, col }: Cell): string => `${row}:${col}`;

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const numbers = new Map<string, number>();
  const fact = (name: string): number => {
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return numbers.get(name) as number;
  };
  const playerAt = (cell: Cell): number => fact(`playerAt(${label(cell)})`);
  const boxAt = (box: number, cell: Cell): number => fact(`boxAt(${box},${label(cell)})`);
  const empty = (cell: Cell): number => fact(`empty(${label(cell)})`);
  const reachedGoal = (box: number): number => fact(`reachedGoal(${box})`);

  const isFloor = (cell: Cell): boolean => puzzle.walls[cell.row]?.[cell.col] === false;
  const among = (cells: Cell[], cell: Cell): boolean => cells.map(label).includes(label(cell));
  const floor = puzzle.walls.flatMap((line, row) => line.map((_, col) => ({ row, col }))).filter(isFloor);
  const boxes = [...puzzle.boxes.keys()];

  const actions: (Action & { move: Move })[] = [];
  for (const from of floor) {
    for (const [move, step] of Object.entries(STEP) as [Move, Cell][]) {
      const to = { row: from.row + step.row, col: from.col + step.col };
      const beyond = { row: to.row + step.row, col: to.col + step.col };
      if (!isFloor(to)) continue;
      const walk = [playerAt(from), empty(to)];
      const name = `move(${label(from)},${label(to)})`;
      actions.push({ name, move, needs: walk, forbids: [], adds: [playerAt(to), empty(from)], deletes: walk });

      for (const box of isFloor(beyond) ? boxes : []) {
        const needs = [playerAt(from), boxAt(box, to), empty(beyond)];
        const adds = [playerAt(to), boxAt(box, beyond), empty(from)];
        const where = `(${box},${label(to)},${label(beyond)})`;
        const reached = reachedGoal(box);
        actions.push(
          among(puzzle.goals, beyond)
            ? { name: `pushToGoal${where}`, move, needs, forbids: [reached], adds: [...adds, reached], deletes: needs }
            : { name: `push${where}`, move, needs, forbids: [], adds, deletes: [...needs, reached] },
        );
      }
    }
  }

  const groups = [
    ...floor.map((cell) => [empty(cell), playerAt(cell), ...boxes.map((box) => boxAt(box, cell))]),
    floor.map(playerAt),
    ...boxes.map((box) => floor.map((cell) => boxAt(box, cell))),
  ];
  const initial = [
    playerAt(puzzle.player),
    ...puzzle.boxes.flatMap((cell, box) => [
      boxAt(box, cell),
      ...(among(puzzle.goals, cell) ? [reachedGoal(box)] : []),
    ]),
    ...floor.filter((cell) => !among([puzzle.player, ...puzzle.boxes], cell)).map(empty),
  ];
  const goal = boxes.map(reachedGoal);

  const { cnf, planIn } = planFormula({ facts: [...numbers.keys()], groups, initial, goal, actions }, puzzle.horizon);
  return { clauses: cnf, decode: (model) => planIn(model).map(({ move }) => move) };
}
