import type { Random } from "../problems/random.ts";
import type { Finding, Verdict } from "../results/results.ts";
import { behindCures, joined } from "./behind-cures.ts";
import { findingOf, isAlike, unread, withDoubts } from "./findings.ts";
import { Ledger } from "./ledger.ts";
import { Source } from "./lines/source.ts";
import { Masking } from "./masking.ts";
import { named } from "./names.ts";
import { spread } from "./reading/fault.ts";
import { Reader } from "./reading/reader.ts";
import { shrink } from "./search/shrink.ts";
import type { Traps } from "./search/traps.ts";
import { isModest, isStall, neverLoaded, type Trial, type Trials } from "./search/trials.ts";
import { findThreshold, type Threshold, withThresholds } from "./threshold.ts";

/** Failures that do not depend on the model say the most, so they are read first. */
const ORDER: readonly Verdict[] = [
  "missed-solution",
  "false-solution",
  "invalid-answer",
  "crash",
  "over-limit",
  "timeout",
];
const CHEAP_CLAUSES = 12_000;
/**
 * How many puzzles are read: small failures of each verdict, large failures, and puzzles that a fault may mask.
 * More are run to see which failures a cure leaves.
 */
const LOOKS = { small: 6, unread: 14, large: 3, masked: 28, cured: 50 };
/** The part of the reader's budget that looking for further faults leaves, for shrinking and for large failures. */
const RESERVE = 0.3;

/** Turns the failures so far into one finding for each fault: shrink, read, mend, and go on to the next. */
export async function explain(trials: Trials, traps: Traps, random: Random): Promise<Finding[]> {
  const source = new Source(trials.encoder.files);
  const first = await faultsIn(trials, source, traps, random);
  const edited = await behindCures(trials, first.faults, first.cured);
  const behind = edited ? (await faultsIn(edited, source, traps, random, true)).faults : [];
  const faults = withDoubts(await joined(trials, first.faults, behind));
  // Whatever reading has made of it, an encoder that fails is never told that it has no fault.
  for (const failure of faults.length === 0 ? trials.failures.slice(0, 1) : []) {
    const witness = isStall(failure) ? failure : await trials.detailed(failure);
    if (witness.verdict !== "correct") faults.push(unread(witness));
  }
  return faults.map((fault) => findingOf(trials, source, fault));
}

/** A `brief` look tries only the likeliest edits. */
async function faultsIn(trials: Trials, source: Source, traps: Traps, random: Random, brief = false) {
  const { problem, faults } = trials;
  const work = new Explaining(trials, random, problem.reading && new Reader(trials, problem.reading, source));
  const rank = ({ verdict, model }: Trial): number => 2 * ORDER.indexOf(verdict) + Math.sign(model);
  const failures = trials.failures.sort((a, b) => rank(a) - rank(b) || problem.size(a.puzzle) - problem.size(b.puzzle));

  for (const verdict of ORDER) {
    await work.small(failures.filter((each) => each.verdict === verdict && faults.isSmall(each.puzzle)));
  }
  const large = failures.filter(({ puzzle }) => !faults.isSmall(puzzle));
  // Where small faults abound, a fault of size shows best on the puzzle that goes furthest in one way.
  const furthest = faults.measures.flatMap(({ of }) =>
    large.toSorted((a, b) => of(b.puzzle) - of(a.puzzle)).slice(0, 1),
  );
  const unlike = large.filter((each) => !work.faults.some(({ witness }) => witness.verdict === each.verdict));
  let looks = LOOKS.large;
  for (const failure of new Set([...unlike.slice(0, 1), ...furthest, ...unlike])) {
    if (work.isOpen(failure) && looks-- > 0 && (await work.cures.beyond([failure])).length > 0)
      await work.large(failure);
  }
  const masking = new Masking(trials, traps, random);
  await work.masked(masking);

  const early = work.cures.rehearsal;
  const settled = await work.cures.settled(work.faults, brief);
  // An edit that was found only now has yet to meet the puzzles that its fault may mask.
  if (work.cures.helped !== early && masking.isLikely(settled.filter(({ cured, helped }) => cured || helped))) {
    const chosen = await masking.puzzles(Math.ceil(LOOKS.masked / trials.faults.cost), true);
    await work.cures.helped.marks(chosen.map((trial) => ({ trial })));
  }
  const found = await named(withThresholds(settled, work.thresholds), { trials, traps, random });
  return { faults: found, cured: work.cures.helped };
}

class Explaining extends Ledger {
  readonly thresholds: Threshold[] = [];

  constructor(
    readonly trials: Trials,
    readonly random: Random,
    readonly reader: Reader | undefined,
  ) {
    super(trials);
  }

  /** Whether this is a failure that no threshold accounts for. */
  readonly isOpen = (trial: Trial): boolean =>
    trial.verdict !== "correct" && !this.thresholds.some((threshold) => threshold.covers(trial));

  /** The smallest failure of a verdict gives a fault. The others are read to see whether it is the only one. */
  async small(failures: readonly Trial[]): Promise<void> {
    // The largest cost more to trace than all the others together.
    const cheap = failures.filter(({ puzzle }, index) => index < LOOKS.small || isModest(this.trials, puzzle));
    const tested = [...cheap.slice(0, 1), ...spread(cheap.slice(1), this.trials.fewer(LOOKS.cured))];
    const [first, ...rest] = await this.cures.beyond(tested);
    if (!first || this.faults.some(({ kind }) => kind === "does-not-load")) return;
    const before = this.faults.length;
    const witness = await this.#shrunk(first);
    await this.#account(witness);
    if (this.faults.length > before) await this.#measure(witness);
    const left = await this.cures.beyond(
      [...(witness.puzzle === first.puzzle ? [] : [first]), ...rest].filter(this.isOpen),
    );
    // Where the witness could not be read, another failure is the only hope of a line.
    const count = this.faults.at(-1)?.key === "unread" ? LOOKS.unread : LOOKS.small;
    const open = varied(left, this.trials.fewer(count));
    // A crash that has nothing to do with a model is known by its line.
    const isBare = ({ verdict, run }: Trial): boolean => verdict === "crash" && run?.solve?.status !== "satisfiable";
    for (const crash of open.filter(isBare)) {
      const fresh = crash.run && !this.faults.some((fault) => isAlike(fault.witness, crash));
      if (fresh) await this.#account(await this.#shrunk(crash));
    }
    await this.#lookBehindEach(open.filter((other) => !isBare(other) && !isStall(other)));
    if (isStall(witness) || this.faults.some(({ key }) => key !== "unread")) return;
    for (const fault of (await this.reader?.read(witness, [], { lastResort: true })) ?? []) await this.add(fault);
  }

  /** A failure that will not shrink to a small one is past some size. */
  async large(failure: Trial): Promise<void> {
    const { isSmall } = this.trials.faults;
    if (this.faults.some(({ kind }) => kind === "does-not-load")) return;
    const explained = this.faults.some(({ witness }) => isSmall(witness.puzzle) && witness.verdict === failure.verdict);
    const witness = await this.#shrunk(failure, ({ puzzle }) => explained && isSmall(puzzle));
    if (!explained || !isSmall(witness.puzzle)) return this.#account((await this.#measure(witness)) ?? witness);
    // Shrinking may have slid from a fault of size into one that is known.
    const isCheap = (failure.run?.solve?.clauses ?? Number.POSITIVE_INFINITY) <= CHEAP_CLAUSES;
    await this.#lookBehind(isCheap ? failure : witness);
  }

  /** Clauses that forbid too much can make the answer right where a second fault would have made it wrong. */
  async masked(masking: Masking): Promise<void> {
    const { trials, cures } = this;
    if (!masking.isLikely(this.faults.filter(({ origins, key }) => origins || key === "numbering"))) return;
    const count = Math.ceil(LOOKS.masked / trials.faults.cost);
    const chosen = await masking.puzzles(count, cures.rehearsal.kept.length > 0);
    await this.#lookBehindEach(spread(await cures.beyond(chosen), count));
  }

  async #shrunk(failure: Trial, isSmallEnough?: (trial: Trial) => boolean): Promise<Trial> {
    // Shrinking a stall would cost a whole limit a step. Puzzles are tried by size, so it is a small one already.
    if (isStall(failure) || neverLoaded(failure)) return failure;
    const start = await this.trials.detailed(failure);
    if (start.verdict !== failure.verdict || neverLoaded(start)) return start;
    const accepts = (trial: Trial): boolean => this.isOpen(trial) && isAlike(start, trial);
    return this.trials.detailed(await shrink(this.trials, start, accepts, isSmallEnough));
  }

  /** Where nothing can be read, a failure is still told, unless another like it is. */
  async #account(witness: Trial): Promise<void> {
    if (witness.verdict === "correct") return;
    const read = isStall(witness) ? undefined : await this.reader?.read(witness, this.faults);
    for (const fault of read ?? []) await this.add(fault);
    const isPast = this.thresholds.some((threshold) => threshold.witness === witness);
    if (read || isPast || this.faults.some((fault) => isAlike(fault.witness, witness))) return;
    const fault = unread(witness);
    await this.add({ ...fault, lines: [...fault.lines, ...((await this.reader?.leadsFor(witness)) ?? [])] });
  }

  async #lookBehindEach(trials: readonly Trial[]): Promise<void> {
    for (const [index, trial] of trials.entries()) {
      if (!this.reader || this.reader.left < RESERVE) return;
      this.reader.expect(trials.slice(index));
      await this.#lookBehind(trial);
    }
  }

  /** Reads a puzzle with the known faults mended, and shrinks it for each new one. */
  async #lookBehind(trial: Trial): Promise<void> {
    const { reader, trials } = this;
    if (!reader || reader.left < RESERVE) return;
    const known = [...this.faults];
    for (let fault of (await reader.read(trial, known)) ?? []) {
      const { key } = fault;
      const shows = async (smaller: Trial): Promise<boolean> => {
        const same = reader.left > RESERVE / 2 && (await reader.read(smaller, known))?.find((each) => each.key === key);
        if (same) fault = same;
        return Boolean(same);
      };
      if (trial.verdict !== "correct") await shrink(trials, trial, shows, () => reader.left <= RESERVE / 2);
      await this.add(fault);
    }
  }

  /** The witness of the threshold behind a failure, if there is one. */
  async #measure(witness: Trial): Promise<Trial | undefined> {
    const isPuzzleAtFault = witness.verdict !== "correct" && !isStall(witness) && !neverLoaded(witness);
    const found = isPuzzleAtFault && (await findThreshold(this.trials, this.random, witness, this.isOpen));
    if (!found) return undefined;
    this.thresholds.push({ ...found, witness: await this.trials.detailed(found.witness) });
    return this.thresholds.at(-1)?.witness;
  }
}

/** A few of the failures, the smaller ones rather, and among them one for each rule that their answers break. */
function varied(failures: readonly Trial[], count: number): Trial[] {
  const firsts = new Map(failures.toReversed().map((trial) => [trial.judged?.rule ?? trial.judged?.at?.line, trial]));
  const chosen = new Set([...firsts.values(), ...spread(failures, count - 1)]);
  return failures.filter((trial) => chosen.has(trial)).slice(0, count + 1);
}
