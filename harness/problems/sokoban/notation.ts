import type { Cell, Move, SokobanPuzzle } from "../../encoder/types.ts";
import { holds, neighbour, replay } from "./rules.ts";

/** A legal plan in LURD: small letters walk, capitals push. */
export function lurd(puzzle: SokobanPuzzle, plan: readonly Move[]): string {
  const pushes = replay(puzzle, plan).map((step) => step.legal && step.pushed !== undefined);
  return plan.map((move, index) => (pushes[index] ? move : move.toLowerCase())).join("");
}

/** A legal plan as a planner's actions. Rows, columns and boxes count from 1. */
export function namedActions(puzzle: SokobanPuzzle, plan: readonly Move[]): string[] {
  const name = ({ row, col }: Cell): string => `r${row + 1}c${col + 1}`;
  const steps = replay(puzzle, plan);
  let player = puzzle.player;
  return plan.map((move, index) => {
    const from = player;
    player = neighbour(from, move);
    const step = steps[index];
    if (!step?.legal || step.pushed === undefined) return `move(${name(from)}, ${name(player)})`;
    const target = neighbour(player, move);
    const action = holds(puzzle.goals, target) ? "pushToGoal" : "push";
    return `${action}(box${step.pushed + 1}, ${name(player)}, ${name(target)})`;
  });
}
