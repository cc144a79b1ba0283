import type { Measure } from "../problems/faults.ts";
import type { Cause, Inquiry } from "./cause.ts";
import { shrink } from "./search/shrink.ts";
import type { Trial } from "./search/trials.ts";

/** How often the search for a threshold may start again from a smaller failure. */
const MOST_DESCENTS = 3;
const LEAST_SAMPLES = 6;

/** A size at which even plain puzzles go wrong, while all that were tried just below it are right. */
export async function findThreshold(inquiry: Inquiry, witness: Trial): Promise<Cause | undefined> {
  for (const measure of inquiry.trials.problem.faults.measures) {
    const cause = await thresholdOf(inquiry, measure, witness);
    if (cause) return cause;
  }
  return undefined;
}

async function thresholdOf(inquiry: Inquiry, measure: Measure, start: Trial): Promise<Cause | undefined> {
  const { trials, random, unexplained } = inquiry;
  const { isSmall } = trials.problem.faults;
  let witness = start;
  const sample = (size: number): Promise<Trial[]> =>
    trials.run(trials.pose(measure.samples(size, random, witness.puzzle)), { model: witness.model });
  // Small failures have no say on a large witness: they may have a cause of their own.
  const failsBelow = (size: number): boolean =>
    isSmall(witness.puzzle) &&
    trials.failures.some((trial) => isSmall(trial.puzzle) && measure.of(trial.puzzle) < size && unexplained(trial));

  for (let descent = 0; descent <= MOST_DESCENTS; descent++) {
    const size = measure.of(witness.puzzle);
    if (size < measure.least || failsBelow(size)) return undefined;
    const wrong = (await sample(size)).map(unexplained);
    if (!wrong.includes(true) || wrong.filter(Boolean).length < measure.share * wrong.length) return undefined;

    const below = await sample(size - 1);
    const earlier = below.find(unexplained);
    if (earlier) {
      witness = await shrink(trials, earlier, unexplained);
      continue;
    }
    if (trials.exhausted || below.filter(({ verdict }) => verdict === "correct").length < LEAST_SAMPLES) break;
    return {
      kind: measure.kind,
      witness,
      explanation: { by: "threshold", says: measure.says(size), likelyCause: measure.likelyCause },
      covers: ({ puzzle }) => measure.of(puzzle) >= size,
    };
  }
  return undefined;
}
