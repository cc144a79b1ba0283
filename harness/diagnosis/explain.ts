import type { Random } from "../problems/random.ts";
import type { Finding, Verdict } from "../results/results.ts";
import { type Blame, blame } from "./blame.ts";
import { type Cause, type Inquiry, isExplained, ruleOf, spotOf, unexplainedCause } from "./cause.ts";
import { findingsOf } from "./findings.ts";
import { nameRule } from "./name-rule.ts";
import { nameSlip } from "./name-slip.ts";
import { shrink } from "./search/shrink.ts";
import type { Traps } from "./search/traps.ts";
import { isStall, neverLoaded, type Trial, type Trials } from "./search/trials.ts";
import { findThreshold } from "./threshold.ts";

const MOST_CAUSES = 7;
/** Failures that do not depend on the model say the most, so they are explained first. */
const ORDER: readonly Verdict[] = [
  "missed-solution",
  "false-solution",
  "invalid-answer",
  "crash",
  "over-limit",
  "timeout",
];
/** How many missed solutions are tried for a second cause behind an unexplained one. */
const SECOND_LOOKS = 10;
/** How many large failures are tried for a threshold beside an unexplained cause. */
const LARGE_LOOKS = 3;
const OWN_TRAPS = 4;

/** Turns the failures so far into one finding per cause. */
export async function explain(trials: Trials, traps: Traps, random: Random): Promise<Finding[]> {
  const work = new Explaining(trials, traps, random);
  for (let failure = work.next(); failure && work.causes.length < MOST_CAUSES; failure = work.next()) {
    await work.account(failure);
    if (trials.exhausted) break;
  }
  await work.lookBehindUnexplained();
  await work.lookAtLargeFailures();
  work.yieldToThresholds();
  await work.withdrawDoubtfulNames();
  await work.untangleWitnesses();
  const blamed = [];
  for (const cause of work.causes) blamed.push({ cause, blame: await work.blameOf(cause) });
  return findingsOf(trials, blamed);
}

class Explaining implements Inquiry {
  causes: Cause[] = [];
  readonly #blames = new Map<Trial, Blame | undefined>();
  readonly #seen = new Set<Trial>();

  constructor(
    readonly trials: Trials,
    readonly traps: Traps,
    readonly random: Random,
  ) {}

  readonly unexplained = (trial: Trial): boolean =>
    trial.verdict !== "correct" && !this.causes.some((cause) => isExplained(cause) && cause.covers(trial));

  /** The simplest failure that no cause accounts for. */
  next(): Trial | undefined {
    const { problem } = this.trials;
    const rank = ({ puzzle, verdict, model }: Trial): number =>
      (problem.faults.isSmall(puzzle) ? 0 : 100) + 2 * ORDER.indexOf(verdict) + Math.sign(model);
    const open = this.trials.failures.filter((trial) => !this.#seen.has(trial));
    open.sort((a, b) => rank(a) - rank(b) || problem.size(a.puzzle) - problem.size(b.puzzle));
    for (const trial of open) {
      this.#seen.add(trial);
      if (!this.#covered(trial)) return trial;
    }
    return undefined;
  }

  async account(failure: Trial): Promise<void> {
    // Shrinking a stall would cost a whole limit a step. Puzzles are tried by size, so it is a small one already.
    if (isStall(failure) || neverLoaded(failure)) {
      this.causes.push(unexplainedCause(failure));
      return;
    }
    const start = await this.trials.detailed(failure);
    if (start.verdict === "correct" || this.#covered(start)) return;
    const sameSpot = (trial: Trial): boolean => trial.verdict !== "crash" || spotOf(trial) === spotOf(start);
    const smallest = await shrink(this.trials, start, (trial) => this.unexplained(trial) && sameSpot(trial));
    this.causes.push(await this.#causeOf(await this.trials.detailed(smallest)));
  }

  /** A missed solution that stays missed without the lines of an unexplained cause has a cause of its own. */
  async lookBehindUnexplained(): Promise<void> {
    const first = this.causes.find(({ kind }) => kind === "too-strong");
    if (!first || (await this.blameOf(first))?.kind !== "cure") return;
    const { problem } = this.trials;
    const others = this.trials.failures.filter(
      (trial) => trial.verdict === "missed-solution" && problem.faults.isSmall(trial.puzzle) && this.unexplained(trial),
    );
    for (const other of this.random.shuffled(others).slice(0, SECOND_LOOKS)) {
      if (this.trials.exhausted || !(await this.#outlives(other, first))) continue;
      const witness = await this.trials.detailed(await shrink(this.trials, other, this.unexplained));
      const mirrored = problem.faults.family(witness.puzzle) === problem.faults.family(first.witness.puzzle);
      if (mirrored || !(await this.#outlives(witness, first))) return;
      const second = await this.#causeOf(witness);
      if (await this.#areApart(first, second)) this.causes.push(second);
      return;
    }
  }

  /** An unexplained cause takes in every failure of its sort, but one that will not shrink may be past a threshold. */
  async lookAtLargeFailures(): Promise<void> {
    const { isSmall } = this.trials.problem.faults;
    if (!this.causes.some((cause) => !isExplained(cause) && isSmall(cause.witness.puzzle))) return;
    const large = this.trials.failures.filter((trial) => !isSmall(trial.puzzle) && !isStall(trial));
    for (const failure of large.slice(0, LARGE_LOOKS)) {
      if (this.trials.exhausted || !this.unexplained(failure)) continue;
      const witness = await shrink(this.trials, failure, this.unexplained, ({ puzzle }) => isSmall(puzzle));
      const cause = isSmall(witness.puzzle) ? undefined : await findThreshold(this, witness);
      if (cause) this.causes.push({ ...cause, witness: await this.trials.detailed(cause.witness) });
    }
  }

  /**
   * A witness that was chosen before a second rule was named may fail for both, and then shows neither. A rule with no
   * failure of its own was only a part of the other.
   */
  async untangleWitnesses(): Promise<void> {
    const size = ({ puzzle }: Trial): number => this.trials.problem.size(puzzle);
    for (const cause of this.causes) {
      const [rule] = ruleOf(cause);
      const others = this.causes.flatMap(ruleOf).filter((other) => other !== rule);
      if (!rule || others.length === 0) continue;
      const own = (trial: Trial): boolean =>
        trial.verdict === cause.witness.verdict && this.traps.isTrap(rule, trial.puzzle, others);
      if (own(cause.witness)) continue;
      await this.trials.run(this.trials.pose(this.traps.around(rule, this.random, OWN_TRAPS, others).hits));
      const [start] = this.trials.failures.filter(own).sort((a, b) => size(a) - size(b));
      if (!start) {
        if (others.some(({ errs }) => errs === rule.errs)) this.causes = this.causes.filter((each) => each !== cause);
        continue;
      }
      const witness = await this.trials.detailed(await shrink(this.trials, start, own));
      this.causes = this.causes.map((each) => (each === cause ? { ...cause, witness } : each));
    }
  }

  /** Past a threshold anything may fail, so a rule that shows only there is no cause of its own. */
  yieldToThresholds(): void {
    const thresholds = this.causes.filter(({ explanation }) => explanation.by === "threshold");
    const below = this.trials.failures.filter((trial) => !thresholds.some((cause) => cause.covers(trial)));
    this.causes = this.causes.filter(
      (cause) => cause.explanation.by !== "rule" || thresholds.length === 0 || below.some(cause.covers),
    );
  }

  /** Failures that a named cause leaves over may mean that the real fault is a broader one. Then it loses its name. */
  async withdrawDoubtfulNames(): Promise<void> {
    const size = ({ witness }: Cause): number => this.trials.problem.size(witness.puzzle);
    for (const named of this.causes.filter(({ explanation }) => explanation.by === "rule")) {
      const like = (trial: Trial): boolean => trial.verdict === named.witness.verdict;
      const leftOver = this.causes.find((cause) => !isExplained(cause) && like(cause.witness));
      if (leftOver) {
        if (!this.trials.problem.faults.isSmall(leftOver.witness.puzzle)) continue;
        if (await this.#areApart(named, leftOver)) continue;
      } else if (!this.trials.all.some((trial) => like(trial) && this.#isSmallStray(trial))) continue;
      const smaller = leftOver && size(leftOver) <= size(named) ? leftOver : unexplainedCause(named.witness);
      this.causes = this.causes.flatMap((cause) => (cause === named ? [smaller] : cause === leftOver ? [] : [cause]));
    }
  }

  async blameOf({ witness, covers }: Cause): Promise<Blame | undefined> {
    if (!this.#blames.has(witness)) {
      const siblings = this.trials.failures.filter((trial) => trial.verdict === witness.verdict && covers(trial));
      this.#blames.set(witness, await blame(this.trials, witness, siblings));
    }
    return this.#blames.get(witness);
  }

  async #causeOf(witness: Trial): Promise<Cause> {
    if (isStall(witness) || neverLoaded(witness)) return unexplainedCause(witness);
    const cause =
      (await nameRule(this, witness)) ?? (await nameSlip(this, witness)) ?? (await findThreshold(this, witness));
    return cause ? { ...cause, witness: await this.trials.detailed(cause.witness) } : unexplainedCause(witness);
  }

  #covered(trial: Trial): boolean {
    return this.causes.some((cause) => cause.covers(trial));
  }

  #isSmallStray(trial: Trial): boolean {
    return this.trials.problem.faults.isSmall(trial.puzzle) && this.unexplained(trial);
  }

  async #areApart(one: Cause, other: Cause): Promise<boolean> {
    return (await this.#outlives(one.witness, other)) && (await this.#outlives(other.witness, one));
  }

  /** Whether a solution is still missed when the lines that cure another cause are gone. */
  async #outlives(failure: Trial, cause: Cause): Promise<boolean> {
    const cure = await this.blameOf(cause);
    return cure?.kind === "cure" && (await this.trials.traced(failure, cure.lines))?.verdict === "missed-solution";
  }
}
