/**
 * A small, fast encoding of Sokoban. Boxes are not numbered, each step has one variable per direction, and nothing has
 * a variable where it cannot be. The game needs no rule that says "in at most one place": everything starts in a known
 * place, and each move decides the next.
 */
import { atMostOne, atMostOneLadder, type Encoding, type Move, type SokobanPuzzle } from "satgrade/encoder";
import { MOVES, OPPOSITE } from "./parts/floor.ts";
import { PlanVariables } from "./parts/plan-variables.ts";

/** Pairwise clauses propagate best, but their number grows with the square. */
const MOST_FOR_PAIRWISE = 24;

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const plan = new PlanVariables(puzzle);
  startAsGiven(plan);
  for (const step of plan.steps) {
    chooseOneMove(plan, step);
    movePlayer(plan, step);
    pushOrKeepBoxes(plan, step);

    // The rules above are the whole game. The next four follow from them, but the solver would be slow to see it.
    keepPlayerInOnePlace(plan, step);
    traceBoxesBack(plan, step);
    noticePushes(plan, step);
    avoidFrozenBoxes(plan, step);

    // These forbid some plans, so that there are fewer to search, but always leave a shortest one.
    turnBackOnlyAfterPush(plan, step);
    walkVerticallyFirst(plan, step);
    stopOnlyAfterPush(plan, step);
  }
  endOnGoals(plan);
  return { clauses: plan.cnf, decode: (model) => plan.movesIn(model) };
}

/** Nothing else has a variable at time 0. A box that cannot reach a goal in time has none either: the empty clause. */
function startAsGiven(plan: PlanVariables): void {
  plan.implies([], [plan.player(plan.floor.player, 0)]);
  for (const square of plan.floor.boxes) plan.implies([], [plan.box(square, 0)]);
}

/** A step with no move ends the plan: the player is then nowhere, and no later step has a move. */
function chooseOneMove(plan: PlanVariables, step: number): void {
  const moves = MOVES.map((move) => plan.move(move, step));
  atMostOne(plan.cnf, moves);
  plan.implies([plan.moving(step)], moves);
  for (const move of moves) plan.implies([move], [plan.moving(step)]);
  if (step > 1) plan.implies([plan.moving(step)], [plan.moving(step - 1)]);
}

/** Forwards and backwards. A wall has no variable, so a move into one has no outcome and is forbidden. */
function movePlayer(plan: PlanVariables, step: number): void {
  for (const square of plan.playerSquares(step - 1)) {
    const was = plan.player(square, step - 1);
    const target = (move: Move): number => plan.player(square.next[move], step);
    for (const move of MOVES) plan.implies([was, plan.move(move, step)], [target(move)]);
    plan.implies([was, plan.moving(step)], MOVES.map(target));
  }
  for (const square of plan.playerSquares(step)) {
    const is = plan.player(square, step);
    const origin = (move: Move): number => plan.player(square.next[OPPOSITE[move]], step - 1);
    const waysIn = MOVES.filter((move) => plan.mayHold(origin(move)));
    for (const move of waysIn) plan.implies([is, plan.move(move, step)], [origin(move)]);
    const movesIn = waysIn.map((move) => plan.move(move, step));
    plan.implies([is], movesIn);
    plan.implies([is], waysIn.map(origin));
    plan.implies([is], [-plan.box(square, step)]);
  }
}

/** A box stays unless the player enters its square. Then it goes one further, where there must be no box. */
function pushOrKeepBoxes(plan: PlanVariables, step: number): void {
  for (const square of plan.boxSquares(step - 1)) {
    const was = plan.box(square, step - 1);
    const entered = plan.player(square, step);
    plan.implies([was, -entered], [plan.box(square, step)]);
    for (const move of MOVES) {
      if (!plan.mayHold(plan.player(square.next[OPPOSITE[move]], step - 1))) continue;
      const pushed = [was, entered, plan.move(move, step)];
      plan.implies(pushed, [plan.box(square.next[move], step)]);
      plan.implies(pushed, [-plan.box(square.next[move], step - 1)]);
    }
  }
}

function keepPlayerInOnePlace(plan: PlanVariables, step: number): void {
  const places = Array.from(plan.playerSquares(step), (square) => plan.player(square, step));
  if (places.length <= MOST_FOR_PAIRWISE) atMostOne(plan.cnf, places);
  else atMostOneLadder(plan.cnf, places);
}

/** A box that is new on a square was pushed there. This lets the solver reason backwards from the goals. */
function traceBoxesBack(plan: PlanVariables, step: number): void {
  for (const square of plan.boxSquares(step)) {
    const arrived = [plan.box(square, step), -plan.box(square, step - 1)];
    const pushes: number[] = [];
    for (const move of MOVES) {
      const from = square.next[OPPOSITE[move]];
      const traces = [plan.box(from, step - 1), plan.player(from, step)];
      const behind = plan.player(from?.next[OPPOSITE[move]], step - 1);
      if (!plan.mayHold(behind, ...traces)) continue;
      pushes.push(plan.move(move, step));
      for (const trace of traces) plan.implies([...arrived, plan.move(move, step)], [trace]);
    }
    plan.implies(arrived, pushes);
  }
}

/** `push` holds in just those steps in which the player enters a box's square. In the others, no box changes. */
function noticePushes(plan: PlanVariables, step: number): void {
  const push = plan.push(step);
  for (const square of plan.floor.squares) {
    const was = plan.box(square, step - 1);
    const is = plan.box(square, step);
    plan.implies([push, plan.player(square, step)], [was]);
    plan.implies([was, -is], [push]);
    plan.implies([is, -was], [push]);
  }
}

/** Where boxes and walls fill two by two cells, none of those boxes can move again, so all must be on goals. */
function avoidFrozenBoxes(plan: PlanVariables, step: number): void {
  for (const block of plan.floor.blocks) {
    if (block.every(({ isGoal }) => isGoal)) continue;
    const filled = block.map((square) => plan.box(square, step));
    plan.implies(filled, []);
  }
}

/** Walking somewhere and straight back wastes two moves. */
function turnBackOnlyAfterPush(plan: PlanVariables, step: number): void {
  if (step === 1) return;
  for (const move of MOVES) {
    plan.implies([plan.move(move, step - 1), plan.move(OPPOSITE[move], step)], [plan.push(step - 1)]);
  }
}

/** Two walks lead to a diagonal neighbour. The one that starts sideways is only for when a box blocks the other. */
function walkVerticallyFirst(plan: PlanVariables, step: number): void {
  for (const square of plan.playerSquares(step - 2)) {
    for (const sideways of ["L", "R"] as const) {
      for (const vertical of ["U", "D"] as const) {
        const otherWay = square.next[vertical];
        if (!otherWay || !square.next[sideways]?.next[vertical]) continue;
        const walked = [plan.player(square, step - 2), plan.move(sideways, step - 1), plan.move(vertical, step)];
        plan.implies([...walked, -plan.push(step - 1), -plan.push(step)], [plan.box(otherWay, step - 2)]);
      }
    }
  }
}

/** Walking on after the last push is of no use. */
function stopOnlyAfterPush(plan: PlanVariables, step: number): void {
  plan.implies([plan.moving(step), -plan.moving(step + 1)], [plan.push(step)]);
}

/** At the horizon only goals have a box variable, so every box is on one. With no goal to spare, each holds a box. */
function endOnGoals(plan: PlanVariables): void {
  const { boxes, goals } = plan.floor;
  if (goals.length === boxes.length) for (const goal of goals) plan.implies([], [plan.box(goal, plan.horizon)]);
}
