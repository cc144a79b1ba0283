/**
 * A small encoding of Sokoban. Boxes are not numbered, each step has one variable per direction, and nothing has a
 * variable where it cannot be. No rule says "in at most one place": the player and the boxes start in known places
 * and each move decides the next ones, so there are no pairwise clauses over squares.
 */
import { atMostOne, type Encoding, type Move, type SokobanPuzzle } from "satgrade/encoder";
import { MOVES, OPPOSITE } from "./parts/floor.ts";
import { PlanVariables } from "./parts/plan-variables.ts";

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const plan = new PlanVariables(puzzle);
  startAsGiven(plan);
  for (const step of plan.steps) {
    chooseOneMove(plan, step);
    movePlayer(plan, step);
    pushOrKeepBoxes(plan, step);
  }
  return { clauses: plan.cnf, decode: (model) => plan.movesIn(model) };
}

function startAsGiven(plan: PlanVariables): void {
  plan.implies([], [plan.player(plan.floor.player, 0)]);
  for (const square of plan.floor.boxes) plan.implies([], [plan.box(square, 0)]);
}

/** A step with no move ends the plan. */
function chooseOneMove(plan: PlanVariables, step: number): void {
  const moves = MOVES.map((move) => plan.move(move, step));
  atMostOne(plan.cnf, moves);
  if (step === 1) return;
  const earlier = MOVES.map((move) => plan.move(move, step - 1));
  for (const move of moves) plan.implies([move], earlier);
}

function movePlayer(plan: PlanVariables, step: number): void {
  for (const square of plan.floor.squares) {
    const was = plan.player(square, step - 1);
    const is = plan.player(square, step);
    for (const move of MOVES) {
      plan.implies([was, plan.move(move, step)], [plan.player(square.next[move], step)]);
      plan.implies([is, plan.move(move, step)], [plan.player(square.next[OPPOSITE[move]], step - 1)]);
    }
    plan.implies(
      [is],
      MOVES.map((move) => plan.move(move, step)),
    );
  }
}

function pushOrKeepBoxes(plan: PlanVariables, step: number): void {
  for (const square of plan.floor.squares) {
    const was = plan.box(square, step - 1);
    const entered = plan.player(square, step);
    plan.implies([was, -entered], [plan.box(square, step)]);
    for (const move of MOVES) {
      const pushed = [was, entered, plan.move(move, step)];
      plan.implies(pushed, [plan.box(square.next[move], step)]);
      plan.implies([...pushed, plan.box(square.next[move], step - 1)], []);
    }
  }
}
