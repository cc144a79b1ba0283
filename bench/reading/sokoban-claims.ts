import type { Cell, SokobanPuzzle } from "../../harness/encoder/types.ts";
import { boxesOffGoals, holds, MOVES, type State, step } from "../../harness/problems/sokoban/rules.ts";
import type { Board } from "../../harness/results/results.ts";
import type { SokobanVariables } from "./encoder.ts";

interface Position {
  readonly players: readonly Cell[];
  readonly boxes: readonly Cell[];
}

/**
 * Clauses that put the boards into a model, for each step at which they would be its first breach of the rules: a
 * position that legal moves reach by then, and one that no move leads to from there. Or an end with a box off its goal,
 * or a start that is not the puzzle's.
 */
export function sokobanClaims(
  puzzle: SokobanPuzzle,
  boards: readonly Board[],
  variables: SokobanVariables,
): number[][][] {
  const [before, after] = boards.map(positionOn).slice(-2);
  if (!before) return [];
  const pinned = (position: Position, t: number): number[][] => pins(puzzle, variables, position, t);
  if (!after && keyOf(before) !== keyOfState(puzzle)) return [pinned(before, 0)];
  const reached = reachable(puzzle);
  const [from, end] = [reached.get(keyOf(before)), reached.get(keyOf(after ?? before))];
  const legal =
    !after ||
    (from && [from.state, ...successors(puzzle, from.state)].some((next) => keyOfState(next) === keyOf(after)));
  if (legal) return end && boxesOffGoals(puzzle, end.state).length > 0 ? [pinned(after ?? before, puzzle.horizon)] : [];
  if (!from) return [];
  const steps = Array.from({ length: puzzle.horizon - from.moves }, (_, spare) => from.moves + spare);
  return steps.map((t) => [...pinned(before, t), ...pinned(after, t + 1)]);
}

function positionOn({ pieces = [] }: Board): Position {
  return {
    players: pieces.filter(({ shape }) => shape === "player"),
    boxes: pieces.filter(({ shape }) => shape === "box"),
  };
}

/** A variable for a wall that the board leaves empty may be anything: many encoders never mention it. */
function pins(puzzle: SokobanPuzzle, variables: SokobanVariables, { players, boxes }: Position, t: number): number[][] {
  const clauses = (cells: readonly Cell[], numbers: (cell: Cell) => (number | undefined)[]): number[][] => {
    const floor = puzzle.walls.flatMap((line, row) => line.flatMap((wall, col) => (wall ? [] : { row, col })));
    const empty = floor.filter((cell) => !holds(cells, cell));
    const known = (cell: Cell): number[] => numbers(cell).filter((number) => number !== undefined);
    return [...cells.map(known), ...empty.flatMap(known).map((number) => [-number])];
  };
  return [
    ...clauses(players, (cell) => [variables.player(cell, t)]),
    ...clauses(boxes, (cell) => puzzle.boxes.map((_, box) => variables.box(cell, t, box))),
  ];
}

function reachable(puzzle: SokobanPuzzle): Map<string, { state: State; moves: number }> {
  const reached = new Map([[keyOfState(puzzle), { state: puzzle as State, moves: 0 }]]);
  for (const { state, moves } of reached.values()) {
    for (const next of moves < puzzle.horizon ? successors(puzzle, state) : []) {
      if (!reached.has(keyOfState(next))) reached.set(keyOfState(next), { state: next, moves: moves + 1 });
    }
  }
  return reached;
}

function successors(puzzle: SokobanPuzzle, state: State): State[] {
  return MOVES.map((move) => step(puzzle, state, move)).flatMap((next) => (next.legal ? next.state : []));
}

function keyOfState({ player, boxes }: State): string {
  return keyOf({ players: [player], boxes });
}

function keyOf({ players, boxes }: Position): string {
  return [players, boxes].map((cells) => cells.map(({ row, col }) => `${row},${col}`).sort()).join("|");
}
