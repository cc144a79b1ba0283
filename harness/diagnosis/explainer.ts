import type { Config } from "../config/config.ts";
import { describeError } from "../files/describe-error.ts";
import { digest } from "../files/digest.ts";
import type { Flag } from "../results/results.ts";
import { type CachedEncoder, isSettled } from "../running/cache.ts";
import { type Runner, runningBy } from "../running/run.ts";
import { digestOf, type EncoderSource } from "../sandbox/encoder-source.ts";
import { type Diagnosis, diagnose, type Outcome } from "./diagnose.ts";

export interface Explained extends Diagnosis {
  readonly flags: Flag[];
}

export type Explainer = (encoder: CachedEncoder, outcomes: readonly Outcome[]) => Promise<Explained>;

/**
 * Diagnosis as grading uses it: once for identical sources, cached with the encoder's runs, and never the end of a run
 * or the cause of a score.
 */
export function explainerFor(runner: Runner, config: Config): Explainer {
  const puzzles = config.diagnosisPuzzles;
  const begun = new Map<string, Promise<Explained>>();

  async function explain({ source, shelf }: CachedEncoder, outcomes: readonly Outcome[], key: string) {
    let settled = true;
    const watched = runningBy(runner, async (encoder, tasks) => {
      const done = await runner.run(encoder, tasks);
      settled &&= done.every(isSettled);
      return done;
    });
    const request = { runner: watched, config, encoder: source, outcomes, puzzles };
    try {
      const diagnosis = await shelf.remember(
        { diagnosis: key },
        () => diagnose(request),
        () => settled,
      );
      return { ...diagnosis, flags: flagsOf(source, diagnosis) };
    } catch (error) {
      const message = `The search for faults in ${source.entry} failed: ${describeError(error)}`;
      return { findings: [], flags: [{ kind: "no-diagnosis", message }] };
    }
  }

  return (encoder, outcomes) => {
    const bank = outcomes.map(({ case: each, verdict }) => [each.puzzle, each.solution, each.hidden, verdict]);
    const key = digest([
      digestOf(encoder.source),
      JSON.stringify([puzzles, config.bounds[encoder.source.problem], bank]),
    ]);
    const explained = begun.get(key) ?? explain(encoder, outcomes, key);
    begun.set(key, explained);
    return explained;
  };
}

function flagsOf({ entry }: EncoderSource, { findings }: Diagnosis): Flag[] {
  if (!findings.some(({ outsideBank }) => outsideBank)) return [];
  const message =
    `${entry} is wrong on a puzzle inside the bounds, by a fault that no case of the bank shows. It cost no points. ` +
    '"satgrade cases harden" makes a bank that holds everyone to it.';
  return [{ kind: "fault-outside-bank", message }];
}
