import type { Case } from "../bank/bank.ts";
import { Random } from "../problems/random.ts";
import type { Finding } from "../results/results.ts";
import { explain } from "./explain.ts";
import { Search, starts } from "./search/search.ts";
import { Traps } from "./search/traps.ts";
import { CannotRun, type TrialSetting, Trials } from "./search/trials.ts";

export interface Examination extends Pick<TrialSetting, "runner" | "config" | "encoder"> {
  readonly cases: readonly Case[];
  readonly seed: number;
  readonly seconds: number;
  readonly signal?: AbortSignal;
}

export interface Examined {
  readonly problem: string;
  readonly file: string;
  readonly puzzles: number;
  readonly findings: readonly Finding[];
}

/** Caps the work on an encoder that fails in many ways. */
const EXPLAINING_PUZZLES = 4000;

/**
 * Runs the cases, then generated puzzles until one fails or the time is up. The clock decides only when to give up, so
 * a seed that led to findings leads to the same ones again.
 */
export async function examine(examination: Examination): Promise<Examined> {
  const { runner, config, encoder, cases, seed, seconds, signal } = examination;
  const trials = new Trials({ runner, config, encoder });
  const { problem } = trials;
  const traps = new Traps(problem, trials.bounds);
  const random = new Random(seed);

  if (await starts(trials)) {
    const bySize = cases.toSorted((a, b) => problem.size(a.puzzle) - problem.size(b.puzzle));
    await trials.run(bySize, { inBank: true });
    const deadline = performance.now() + 1000 * seconds;
    const search = new Search(trials, traps, random);
    await search.untilFailure(() => performance.now() < deadline && !signal?.aborted);
    // A course's own cases seldom reach the bounds, where a second cause may lie.
    if (trials.anyFailed && cases.every(({ puzzle }) => problem.faults.isSmall(puzzle))) await search.probe();
  }
  if (trials.count === 0) throw new CannotRun(`No ${problem.title} puzzle was found inside the config's bounds.`);
  trials.budget = EXPLAINING_PUZZLES;
  const findings = await explain(trials, traps, random);
  return { problem: problem.name, file: encoder.entry, puzzles: trials.count, findings };
}
