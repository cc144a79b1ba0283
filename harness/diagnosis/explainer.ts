import type { Case } from "../bank/bank.ts";
import type { Config } from "../config/config.ts";
import { describeError } from "../files/describe-error.ts";
import type { Grading } from "../grading/grade-submission.ts";
import { isSettled } from "../running/cache.ts";
import type { Runner } from "../running/run.ts";
import { diagnose } from "./diagnose.ts";

/** Diagnosis as grading uses it: cached with the encoder's runs, and never the end of a run or the cause of a score. */
export function explainerFor(runner: Runner, config: Config, cases: readonly Case[]): Grading["explain"] {
  const puzzles = config.diagnosisPuzzles;
  return async (encoder, runs) => {
    const failures = runs.flatMap((each) =>
      each.judged.verdict === "correct" ? [] : { case: each.case, verdict: each.judged.verdict },
    );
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
