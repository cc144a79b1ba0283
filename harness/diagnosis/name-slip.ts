import type { Slip } from "../problems/faults.ts";
import type { Cause, Inquiry } from "./cause.ts";
import { answeredWrongly, returnedValue, type Trial } from "./search/trials.ts";

const GRIDS_TRIED = 24;
const LEAST_SUPPORT = 6;

/** The first slip that accounts for every wrong answer that is not explained yet, if there are enough of those. */
export async function nameSlip({ trials, random, unexplained }: Inquiry, witness: Trial): Promise<Cause | undefined> {
  const { faults } = trials.problem;
  const excuses = (slip: Slip, trial: Trial): boolean =>
    answeredWrongly(trial) && slip.excuses(trial.puzzle, returnedValue(trial));
  const candidates = faults.slips.filter((slip) => excuses(slip, witness));
  if (candidates.length === 0) return undefined;

  const puzzles = Array.from({ length: GRIDS_TRIED }, (_, index) => [
    ...faults.generate(random, trials.bounds, index / GRIDS_TRIED),
    ...faults.nearby(witness.puzzle, [], random),
  ]);
  await trials.run(trials.pose(puzzles.flat()), { model: witness.model });
  if (trials.exhausted) return undefined;

  const wrong = trials.all.filter(
    (trial) => trial.run && answeredWrongly(trial) && faults.isSmall(trial.puzzle) && unexplained(trial),
  );
  const slip = candidates.find((each) => wrong.every((trial) => excuses(each, trial)));
  if (!slip || wrong.length < LEAST_SUPPORT) return undefined;
  // Grading's verdicts come without the answer, so they are taken to be like all the others.
  const covers = (failure: Trial): boolean => (failure.run ? excuses(slip, failure) : answeredWrongly(failure));
  return { kind: slip.kind, witness, explanation: { by: "slip", says: slip.says }, covers };
}
