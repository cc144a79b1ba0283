/** A cured fault may have hidden another, which reading could not get at. The edited encoder shows it. */
import { isAlike } from "./findings.ts";
import type { Rehearsal } from "./lines/rehearsal.ts";
import { nameOf } from "./lines/source.ts";
import { type Fault, spread } from "./reading/fault.ts";
import { isModest, isStall, type Trial, type Trials } from "./search/trials.ts";

const RUN_AGAIN = 90;

/** The encoder's trials with its cures and helpful edits in place, if some still fail and no fault is known that accounts for it. */
export async function behindCures(
  trials: Trials,
  faults: readonly Fault[],
  cured: Rehearsal,
): Promise<Trials | undefined> {
  const left = cured.failures.filter((trial) => !isStall(trial) && trials.faults.isSmall(trial.puzzle));
  if (
    cured.kept.length === 0 ||
    left.length === 0 ||
    faults.some((fault) => fault.part && !fault.cured && !fault.helped)
  )
    return undefined;
  const modest = trials.all.filter((trial) => !isStall(trial) && isModest(trials, trial.puzzle));
  const edited = trials.through((task) => cured.edited(task));
  for (const model of new Set(left.map((trial) => trial.model)))
    await edited.run(
      left.filter((trial) => trial.model === model),
      { model },
    );
  await edited.run(spread(modest, trials.fewer(RUN_AGAIN)));
  return edited;
}

/** The first faults, and those behind them that cannot be the doing of an edit. */
export async function joined(trials: Trials, first: readonly Fault[], behind: readonly Fault[]): Promise<Fault[]> {
  const isRenumbered = first.some(({ part }) => part === "numbering");
  const further: Fault[] = [];
  for (const fault of behind.filter(({ part, key }) => part && !first.some((other) => other.key === key))) {
    const { witness, cured, part } = fault;
    // An edit that spoils the model, or moves numbers where the decoder does not follow, makes a decoder seem wrong.
    if (part === "decoder" && (!cured || witness.verdict === "crash")) continue;
    if (cured && first.some((other) => other.cured && nameOf(other.cured) === nameOf(cured))) continue;
    const unedited = await trials.inspect(witness, { model: witness.model, traced: "formula" });
    const differs = unedited?.verdict !== witness.verdict;
    if (differs && first.some(({ helped }) => helped) && !cured && !isOwnHole(fault, unedited)) continue;
    further.push({ ...fault, masked: differs || isRenumbered || fault.masked });
  }
  const isReadNow = ({ part, cured, witness }: Fault): boolean =>
    !part && !cured && further.some((other) => isAlike(other.witness, witness));
  return [...first.filter((fault) => !isReadNow(fault)), ...further];
}

/** An edit that only helps may do so by taking a rule away. So it must take no clause, least of all the missing one. */
function isOwnHole({ clause, witness }: Fault, unedited: Trial | undefined): boolean {
  const clauses = unedited?.run?.trace?.solve?.clauses;
  if (!clause?.missing || !clauses || (witness.run?.solve?.clauses ?? 0) < clauses.length) return false;
  return !clauses.some((each) => each.length > 0 && each.every((literal) => clause.literals.includes(literal)));
}
