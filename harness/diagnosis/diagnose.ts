import type { Case } from "../bank/bank.ts";
import type { Config } from "../config/config.ts";
import { Random } from "../problems/random.ts";
import type { Finding, Verdict } from "../results/results.ts";
import type { Runner } from "../running/run.ts";
import type { EncoderSource } from "../sandbox/encoder-source.ts";
import { explain } from "./explain.ts";
import { Search, starts } from "./search/search.ts";
import { Traps } from "./search/traps.ts";
import { CannotRun, isStall, Trials } from "./search/trials.ts";

/** A case that an encoder lost. */
export interface Failure {
  readonly case: Case;
  readonly verdict: Verdict;
}

export interface DiagnosisRequest {
  readonly runner: Runner;
  readonly config: Config;
  readonly encoder: EncoderSource;
  readonly failures: readonly Failure[];
  readonly hidden: readonly Case[];
  /** How many puzzles the encoder may be run on. */
  readonly puzzles: number;
}

const SEED = 1;

/** Explains an encoder's lost cases. The same request gives the same findings, and hidden cases have no part in them. */
export async function diagnose(request: DiagnosisRequest): Promise<Finding[]> {
  const { runner, config, encoder, hidden, puzzles } = request;
  const failures = request.failures.filter(({ verdict }) => verdict !== "missing" && verdict !== "not-graded");
  if (failures.length === 0 || puzzles === 0) return [];
  const trials = new Trials({ runner, config, encoder, hidden, budget: puzzles });
  const traps = new Traps(trials.problem, trials.bounds, (puzzle) => trials.allows(puzzle));
  const random = new Random(SEED);

  const visible = failures.filter((failure) => !failure.case.hidden && !trials.isHidden(failure.case.puzzle));
  for (const failure of visible) trials.learn(failure.case, failure.verdict);
  // Each stall costs a whole limit, and grading has paid for some already.
  if (failures.every(isStall)) trials.budget = 0;

  try {
    if (await starts(trials)) {
      // Half of the budget is kept for explaining. Narrow bounds may have fewer puzzles than that, hence the steps.
      let steps = 0;
      await new Search(trials, traps, random).untilFailure(() => trials.budget > puzzles / 2 && steps++ < puzzles);
    }
    return await explain(trials, traps, random);
  } catch (error) {
    if (error instanceof CannotRun) return [];
    throw error;
  }
}
