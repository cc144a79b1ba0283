/** Gives puzzles their truths: by the oracle, and past its budget by the shipped reference. */
import { InputError } from "../files/input-error.ts";
import { inStep } from "../files/steps.ts";
import type { Horizon, Truth } from "../problems/problem.ts";
import type { Case, Decide } from "./bank.ts";
import type { Candidate } from "./gather.ts";
import { searchShortest } from "./shortest.ts";

/** For a level that no number of moves solves. Any horizon would be true; this one keeps formulas small. */
const DEAD_LEVEL_HORIZON = 20;
const MAX_SEARCHED_HORIZON = 512;

/** A case that has no place in the rubric yet. */
export type Settled = Omit<Case, "group" | "pair" | "points" | "hidden">;

/** One case; or, for a level with no horizon, the case at its shortest length and the one below. */
export async function settle(candidate: Candidate, decide: Decide): Promise<Settled[]> {
  const { id, problem, puzzle, file, line } = candidate;
  const horizon = candidate.openHorizon ? problem.horizon : undefined;
  let truth = problem.oracle(puzzle);
  const decidedBy = truth.kind === "unknown" ? "reference" : "oracle";
  if (truth.kind === "unknown") {
    const ask = (asked: unknown, words = ""): Promise<Truth> =>
      inStep(`${id} is past the oracle's budget; asking the reference encoder${words}`, () => decide(problem, asked));
    truth = await (horizon
      ? shortestPlan(horizon, (moves) => ask(horizon.with(puzzle, moves), ` for a plan of ${moves} moves`))
      : ask(puzzle));
  }
  if (truth.kind === "unknown") {
    const message =
      "neither the oracle nor the reference encoder can decide this puzzle within its limits; use a smaller one";
    throw new InputError({ file, line, message });
  }
  const solution = truth.kind === "solvable" ? truth.answer : undefined;
  const whole: Settled = { id, problem, puzzle, file, line, decidedBy, solvable: truth.kind === "solvable", solution };
  if (!horizon) return [whole];

  const within = (moves: number): Settled => ({ ...whole, id: `${id}@${moves}`, puzzle: horizon.with(puzzle, moves) });
  if (!whole.solvable) return [within(DEAD_LEVEL_HORIZON)];
  const length = horizon.lengthOf(solution);
  return length === 0 ? [within(0)] : [within(length), { ...within(length - 1), solvable: false, solution: undefined }];
}

async function shortestPlan(
  horizon: Horizon<unknown, unknown>,
  within: (moves: number) => Promise<Truth>,
): Promise<Truth> {
  let best: Truth = { kind: "unknown" };
  const { noneWithin, length } = await searchShortest(async (moves) => {
    const truth = await within(moves);
    if (truth.kind !== "solvable") return truth.kind === "unsolvable" ? "none" : "stop";
    best = truth;
    return horizon.lengthOf(truth.answer);
  }, MAX_SEARCHED_HORIZON);
  return length === noneWithin + 1 ? best : { kind: "unknown" };
}
