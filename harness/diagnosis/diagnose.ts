import type { Case } from "../bank/bank.ts";
import type { Config } from "../config/config.ts";
import type { Runner } from "../grading/run.ts";
import { Random } from "../problems/random.ts";
import type { Finding, Verdict } from "../results/results.ts";
import type { EncoderSource } from "../sandbox/encoder-source.ts";
import { explain } from "./explain.ts";
import { search, springTraps, starts } from "./search.ts";
import { Traps } from "./traps.ts";
import { CannotRun, Trials } from "./trials.ts";

export interface DiagnosisRequest {
  readonly runner: Runner;
  readonly config: Config;
  readonly encoder: EncoderSource;
  /** The cases that the encoder lost. */
  readonly failures: readonly { readonly case: Case; readonly verdict: Verdict }[];
  readonly hidden: readonly Case[];
  /** How many puzzles the encoder may be run on. */
  readonly puzzles: number;
}

const SEED = 1;
/** Batches that are always tried, to have puzzles that the encoder gets right beside those that it gets wrong. */
const SURVEY_BATCHES = 2;

/** Explains an encoder's lost cases. The same request gives the same findings, and hidden cases have no part in them. */
export async function diagnose(request: DiagnosisRequest): Promise<Finding[]> {
  const { runner, config, encoder, hidden, puzzles } = request;
  const failures = request.failures.filter(({ verdict }) => verdict !== "missing" && verdict !== "not-graded");
  if (failures.length === 0 || puzzles === 0) return [];
  const trials = new Trials({ runner, config, encoder, hidden, budget: puzzles });
  const traps = new Traps(trials.problem, trials.bounds, (puzzle) => trials.allows(puzzle));
  const random = new Random(SEED);

  const visible = failures.filter((failure) => !failure.case.hidden && trials.allows(failure.case.puzzle));
  for (const failure of visible) trials.learn(failure.case, failure.verdict);
  // Each stall costs a whole limit, and grading has paid for some already.
  if (failures.every(({ verdict }) => verdict === "timeout" || verdict === "over-limit")) trials.budget = 0;

  try {
    if (await starts(trials)) {
      if (visible.length === 0) await springTraps(trials, traps, random);
      const nothingYet = (batch: number): boolean =>
        trials.failures.length === 0 && trials.budget > puzzles / 2 && batch < puzzles;
      await search(trials, traps, random, (batch) => batch < SURVEY_BATCHES || nothingYet(batch));
    }
    return await explain(trials, traps, random);
  } catch (error) {
    if (error instanceof CannotRun) return [];
    throw error;
  }
}
