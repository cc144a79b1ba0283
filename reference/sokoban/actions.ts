/**
 * Sokoban as classical planning. Facts describe each time, and in each step exactly one action (move, push,
 * pushToGoal or idle) leads from one time to the next. It knows nothing special about Sokoban, so it carries over to
 * any planning problem, and it is far larger than `compact`.
 */
import { atMostOneLadder, type Encoding, exactlyOne, type Move, type SokobanPuzzle } from "satgrade/encoder";
import { type Action, ActionVariables } from "./parts/action-variables.ts";

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const plan = new ActionVariables(puzzle);
  startAsGiven(plan);
  for (let time = 0; time <= puzzle.horizon; time++) {
    oneContentPerSquare(plan, time);
    oneSquarePerObject(plan, time);
  }
  for (const [before, actions] of plan.steps.entries()) {
    chooseOneAction(plan, actions);
    obeyPreconditionsAndEffects(plan, actions);
    keepWhatIsLeftAlone(plan, actions, before);
  }
  endOnGoals(plan, puzzle.horizon);
  return { clauses: plan.cnf, decode: (model) => plan.movesIn(model) };
}

/** Which squares are empty follows from where the objects are. */
function startAsGiven(plan: ActionVariables): void {
  plan.cnf.add(plan.playerAt(plan.floor.player, 0));
  for (const [box, square] of plan.floor.boxes.entries()) {
    plan.cnf.add(plan.boxAt(box, square, 0));
    plan.cnf.add(square.isGoal ? plan.reachedGoal(box, 0) : -plan.reachedGoal(box, 0));
  }
}

function oneContentPerSquare(plan: ActionVariables, time: number): void {
  for (const square of plan.floor.squares) exactlyOne(plan.cnf, plan.contentsOf(square, time));
}

function oneSquarePerObject(plan: ActionVariables, time: number): void {
  const { squares } = plan.floor;
  const player = squares.map((square) => plan.playerAt(square, time));
  const boxes = plan.boxes.map((box) => squares.map((square) => plan.boxAt(box, square, time)));
  for (const places of [player, ...boxes]) exactlyOne(plan.cnf, places);
}

/** There are too many actions to exclude them pair by pair, hence the ladder. */
function chooseOneAction(plan: ActionVariables, actions: readonly Action[]): void {
  const variables = actions.map(({ variable }) => variable);
  plan.cnf.add(variables);
  atMostOneLadder(plan.cnf, variables);
}

function obeyPreconditionsAndEffects(plan: ActionVariables, actions: readonly Action[]): void {
  for (const { variable, preconditions, effects } of actions) {
    for (const literal of [...preconditions, ...effects]) plan.cnf.add(-variable, literal);
  }
}

/** Frame axioms: a fact turns true, or false, only through an action that has this effect. */
function keepWhatIsLeftAlone(plan: ActionVariables, actions: readonly Action[], before: number): void {
  const causes = new Map<number, number[]>();
  for (const { variable, effects } of actions) {
    for (const effect of effects) causes.set(effect, [...(causes.get(effect) ?? []), variable]);
  }
  const earlier = plan.factsAt(before);
  for (const [index, is] of plan.factsAt(before + 1).entries()) {
    const was = earlier[index] as number;
    plan.cnf.add(was, -is, causes.get(is) ?? []);
    plan.cnf.add(-was, is, causes.get(-is) ?? []);
  }
}

function endOnGoals(plan: ActionVariables, horizon: number): void {
  for (const box of plan.boxes) plan.cnf.add(plan.reachedGoal(box, horizon));
}
