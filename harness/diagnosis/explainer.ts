import type { Case } from "../bank/bank.ts";
import type { Config } from "../config/config.ts";
import { describeError } from "../files/describe-error.ts";
import type { CaseRun } from "../grading/run-cases.ts";
import type { Finding, Flag } from "../results/results.ts";
import { type CachedEncoder, isSettled } from "../running/cache.ts";
import type { Runner } from "../running/run.ts";
import { diagnose, type Failure } from "./diagnose.ts";

export interface Explained {
  readonly findings: Finding[];
  readonly flags: Flag[];
  /** What the search covered, as in "right on every board of up to 4 cells". */
  readonly searched?: string;
}

/** `failures` are the cases that the encoder lost, if any. */
export type Explainer = (encoder: CachedEncoder, failures: readonly (Failure | CaseRun)[]) => Promise<Explained>;

/** Diagnosis as grading uses it: cached with the encoder's runs, and never the end of a run or the cause of a score. */
export function explainerFor(runner: Runner, config: Config, cases: readonly Case[]): Explainer {
  const puzzles = config.diagnosisPuzzles;
  return async (encoder, runs) => {
    const failures = runs
      .map((each) => ("judged" in each ? { case: each.case, verdict: each.judged.verdict } : each))
      .filter(({ verdict }) => verdict !== "correct");
    if (failures.length === 0 || puzzles === 0) return { findings: [], flags: [] };
    const hidden = cases.filter((each) => each.hidden && each.problem.name === encoder.source.problem);
    const subject = {
      puzzles,
      bounds: config.bounds[encoder.source.problem],
      failures: failures.map((each) => [each.case.puzzle, each.case.solution, each.verdict]),
      hidden: hidden.map((each) => each.puzzle),
    };
    let settled = true;
    const run: Runner["run"] = async (source, tasks) => {
      const done = await runner.run(source, tasks);
      settled &&= done.every(isSettled);
      return done;
    };
    const watched: Runner = {
      run,
      width: runner.width,
      isolation: runner.isolation,
      environment: (language) => runner.environment(language),
      close: () => runner.close(),
    };
    const request = { runner: watched, config, encoder: encoder.source, failures, hidden, puzzles };
    try {
      const findings = await encoder.shelf.remember(
        subject,
        () => diagnose(request),
        () => settled,
      );
      return { findings, flags: [] };
    } catch (error) {
      const message = `The search for faults in ${encoder.source.entry} failed: ${describeError(error)}`;
      return { findings: [], flags: [{ kind: "no-diagnosis", message }] };
    }
  };
}
