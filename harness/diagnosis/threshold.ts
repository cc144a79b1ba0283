import type { Measure } from "../problems/faults.ts";
import type { Random } from "../problems/random.ts";
import { unread } from "./findings.ts";
import type { Fault } from "./reading/fault.ts";
import { shrink } from "./search/shrink.ts";
import type { Trial, Trials } from "./search/trials.ts";

/** How often the search for a threshold may start again from a smaller failure. */
const MOST_DESCENTS = 3;
const LEAST_SAMPLES = 6;

/** A size at which even plain puzzles go wrong, while all that were tried just below it are right. */
export interface Threshold {
  readonly measure: Measure;
  readonly size: number;
  readonly witness: Trial;
  covers(trial: Trial): boolean;
}

/** `isOpen` tells the failures that still want an explanation. */
export async function findThreshold(
  trials: Trials,
  random: Random,
  start: Trial,
  isOpen: (trial: Trial) => boolean,
): Promise<Threshold | undefined> {
  const { isSmall, measures } = trials.faults;
  for (const measure of measures) {
    let witness = start;
    const sample = (size: number): Promise<Trial[]> =>
      trials.run(trials.pose(measure.samples(size, random, witness.puzzle)), { model: witness.model });
    // Small failures have no say on a large witness: they may have a cause of their own.
    const failsBelow = (size: number): boolean =>
      isSmall(witness.puzzle) &&
      trials.failures.some((trial) => isSmall(trial.puzzle) && measure.of(trial.puzzle) < size && isOpen(trial));

    for (let descent = 0; descent <= MOST_DESCENTS; descent++) {
      const size = measure.of(witness.puzzle);
      if (size < measure.least || failsBelow(size)) break;
      const wrong = (await sample(size)).map(isOpen);
      if (!wrong.includes(true) || wrong.filter(Boolean).length < measure.share * wrong.length) break;

      const below = await sample(size - 1);
      const earlier = below.find(isOpen);
      if (earlier) witness = await shrink(trials, earlier, isOpen);
      else if (trials.exhausted || below.filter(({ verdict }) => verdict === "correct").length < LEAST_SAMPLES) break;
      else return { measure, size, witness, covers: ({ puzzle }) => measure.of(puzzle) >= size };
    }
  }
  return undefined;
}

/** Thresholds of one kind, such as on rows and on columns, give their name to the first fault that lies past them. */
export function withThresholds(faults: readonly Fault[], thresholds: readonly Threshold[]): Fault[] {
  let all = faults.filter(({ repeats }) => !repeats);
  for (const kind of new Set(thresholds.map(({ measure }) => measure.kind))) {
    const kin = thresholds.filter(({ measure }) => measure.kind === kind) as [Threshold, ...Threshold[]];
    const isPast = (fault: Fault): boolean => !fault.sized && kin.some(({ covers }) => covers(fault.witness));
    const read = all.find((fault) => isPast(fault) && fault.part);
    const ranges = `Size matters: your encoder is ${kin.map(({ measure, size }) => measure.says(size)).join(", and ")}.`;
    const { likelyCause } = kin[0].measure;
    const { lines = [], blame, cured } = all.find((fault) => isPast(fault) && fault.cured) ?? {};
    const sized: Fault = read
      ? { ...read, kind, message: `${read.message} ${ranges}`, sized: true }
      : {
          ...unread(kin[0].witness),
          ...(cured && { lines, blame, cured }),
          kind,
          message: `${ranges} ${likelyCause}`,
          rule: `${ranges} ${likelyCause}`,
          sized: true,
        };
    all = all.filter((fault) => fault.part || !isPast(fault)).map((fault) => (fault === read ? sized : fault));
    if (!read) all.push(sized);
  }
  return all;
}
