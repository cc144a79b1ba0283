/** Tries small edits on the lines that a fault depends on. One that makes the encoder right shows which line is wrong. */
import { counted } from "../../problems/quote.ts";
import type { SourceLine } from "../../results/results.ts";
import type { Fault } from "../reading/fault.ts";
import { isStall, neverLoaded, type Trial, type Trials } from "../search/trials.ts";
import { type Candidates, candidatesFor } from "./candidates.ts";
import { Contest, type Remedy } from "./contest.ts";
import { MARK, Rehearsal } from "./rehearsal.ts";
import { distinct, nameOf, shown } from "./source.ts";

/** In runs on a tiny puzzle, for one fault: as soon as it is read, in all if it has no cure once all are, and for a second cure. */
const BUDGET = { first: 300, whole: 1800, rival: 150 };
const MOST_FAULTS = 3;
/** What an edit that is no cure must gain for its line to lead, and to come last. Leaving out a wrong rule gains about a half. */
const GAINS = { leads: 0.6, hints: 0.3 };

/** One encoder's faults, and the edits that cure them. */
export class Cures {
  readonly #trials: Trials;
  readonly #contests = new Map<Trial, Contest | undefined>();
  /** The part of the usual budget that this diagnosis may spend. */
  readonly #share: number;
  /** With the cures so far in place. */
  #cured: Rehearsal;
  /** With those, and the edits that helped most where there was no cure. */
  #helped: Rehearsal | undefined;
  #candidates: Promise<Candidates> | undefined;

  constructor(trials: Trials) {
    this.#trials = trials;
    this.#share = Math.min(1, Math.max(0, trials.budget) / BUDGET.first);
    this.#cured = new Rehearsal(trials);
  }

  /** Those of the puzzles that go wrong with the cures so far in place. With no cure, all of them. */
  async beyond(trials: readonly Trial[]): Promise<Trial[]> {
    if (this.#cured.kept.length === 0) return [...trials];
    const marks = await this.#cured.marks(trials.map((trial) => ({ trial })));
    return trials.filter((_, at) => marks[at] !== MARK.right);
  }

  /** The fault with its line moved up, if one of the likeliest edits cures it. */
  async sought(fault: Fault): Promise<Fault> {
    if (this.#contests.size >= MOST_FAULTS || isBlind(fault)) return fault;
    const contest = await this.#contestFor(fault, this.#cured, suspectsOf(fault, []));
    await contest?.runUpTo(this.#share * BUDGET.first);
    return contest?.cure ? this.#withCure(fault, contest, contest.cure) : fault;
  }

  /**
   * Goes on for the faults that have no cure. With several faults there may be none to find, so the edit that helps most
   * stays in place for the next. A fault that another's edit puts right is no fault of its own.
   */
  async settled(faults: readonly Fault[], brief: boolean): Promise<Fault[]> {
    let all = await this.#merged(faults, this.#cured);
    let helped = this.#cured;
    const open = all.filter(isOpen);
    for (const fault of [...open.filter((each) => !each.topic), ...open.filter(({ topic }) => topic)].slice(
      0,
      MOST_FAULTS,
    )) {
      const others = all.filter((other) => other !== fault && isOpen(other));
      // A rule that is too weak is as often missing as wrong, and then no edit helps. Several at once have one cause.
      const isBrief =
        fault.topic !== undefined && (fault !== open[0] || others.length === 0 || open.some(({ topic }) => !topic));
      const isWanted = all.includes(fault) && !(isBrief && isBlind(fault));
      const contest = isWanted && (await this.#contestFor(fault, helped, suspectsOf(fault, others)));
      if (!contest) continue;
      await contest.runUpTo(this.#share * (brief || isBrief ? BUDGET.first : BUDGET.whole));
      const [remedy, ...lesser] = await this.#remediesFor(fault, contest, all);
      if (!remedy) continue;
      const { line } = remedy.edit;
      const isCure = remedy === contest.cure;
      if (!isCure && remedy.gain < GAINS.leads) {
        all = all.with(all.indexOf(fault), hinted(fault, [remedy, ...lesser]));
        continue;
      }
      const placed = isCure ? await this.#withCure(fault, contest, remedy) : { ...led(fault, [line]), helped: true };
      helped = isCure ? this.#cured : helped.with(remedy.edit);
      // An edit that is no cure accounts only for what depends on its line.
      const mayFollow = ({ lines }: Fault): boolean => isCure || lines.some((each) => nameOf(each) === nameOf(line));
      all = await this.#merged(all.with(all.indexOf(fault), placed), helped, mayFollow);
    }
    this.#helped = helped;
    return all;
  }

  /** The encoder with the cures so far in place. */
  get rehearsal(): Rehearsal {
    return this.#cured;
  }

  get helped(): Rehearsal {
    return this.#helped ?? this.#cured;
  }

  async #remediesFor(fault: Fault, contest: Contest, all: readonly Fault[]): Promise<Remedy[]> {
    // With nothing read, the edit is the only evidence. It must give right answers, unless the decoder is known not to.
    const least = all.some(({ part }) => part === "decoder") ? MARK.halfway : MARK.right;
    if (!fault.part) return contest.cure && contest.cure.gain >= least ? [contest.cure] : [];
    return contest.cure ? [contest.cure] : fault.topic ? [] : await contest.remedies();
  }

  async #contestFor(fault: Fault, rehearsal: Rehearsal, suspects: readonly SourceLine[]) {
    const trials = this.#trials;
    const { witness, part } = fault;
    if (this.#contests.get(witness)?.rehearsal === rehearsal) return this.#contests.get(witness);
    if (trials.stalled || neverLoaded(witness) || isStall(witness)) return undefined;
    this.#candidates ??= candidatesFor(trials);
    const edits = (await this.#candidates).ordered(suspects, part === "decoder");
    this.#contests.set(witness, edits.length > 0 ? await Contest.open(trials, rehearsal, witness, edits) : undefined);
    return this.#contests.get(witness);
  }

  async #withCure(fault: Fault, contest: Contest, cure: Remedy): Promise<Fault> {
    const { rehearsal, failures } = contest;
    const candidates = await (this.#candidates as Promise<Candidates>);
    // The lines that reading has led to are given in any case, and a cure there needs no second opinion.
    const isAmong = (count: number, line: SourceLine): boolean =>
      fault.lines.slice(0, count).some((each) => nameOf(each) === nameOf(line));
    const isDoubted = !fault.topic && !isAmong(fault.stated || 1, cure.edit.line);
    const others = candidates.around(cure.edit, fault.lines).filter((line) => !isAmong(fault.stated ?? 0, line));
    const around = isDoubted ? candidates.ordered(others, true) : [];
    const edits = await contest.rivalled(cure, around, this.#share * BUDGET.rival);
    const [edit = cure.edit] = edits;
    this.#cured = rehearsal.with(edit);
    const also = failures.length > 1 ? ` and ${counted(failures.length - 1, "other")} that failed` : "";
    const lines = edits.map(({ line }) => line);
    const blame =
      `${fault.blame ?? ""} One small edit to ${lines.map(nameOf).join(" or ")} cures this puzzle${also}.`.trim();
    const rival = candidates.rivalOf(edit, fault.lines, fault.part !== "decoder");
    return { ...led(fault, distinct([...lines, rival])), blame, cured: edit.line };
  }

  async #merged(faults: readonly Fault[], rehearsal: Rehearsal, mayFollow = (_: Fault) => true): Promise<Fault[]> {
    // An edit that spares the decoder some move can cut off a formula's false solution too, by chance.
    const isDecoders =
      faults.some(({ cured }) => cured) && faults.every(({ cured, part }) => !cured || part === "decoder");
    const asked = faults.filter(
      (fault) =>
        rehearsal.kept.length > 0 &&
        isOpen(fault) &&
        !isStall(fault.witness) &&
        mayFollow(fault) &&
        !(isDecoders && fault.part === "clauses"),
    );
    const marks = await rehearsal.marks(asked.map(({ witness }) => ({ trial: witness })));
    return faults.map((fault) => (marks[asked.indexOf(fault)] === MARK.right ? { ...fault, repeats: true } : fault));
  }
}

function isOpen({ repeats, cured, helped }: Fault): boolean {
  return !repeats && !cured && !helped;
}

function isBlind({ topic, lines }: Fault): boolean {
  return topic !== undefined && lines.length === 0;
}

/** Several faults may be one, in a helper that ranks low for each of them alone. So what they share counts double. */
function suspectsOf({ lines, clause }: Fault, others: readonly Fault[]): SourceLine[] {
  // The line that built a clause is given in any case, so an edit there tells less.
  const own = clause && !clause.missing ? [...lines.slice(1, 4), ...lines.slice(0, 1), ...lines.slice(4)] : lines;
  const sharers = (line: SourceLine): number =>
    others.filter((other) => other.lines.some((each) => nameOf(each) === nameOf(line))).length;
  const cost = (line: SourceLine): number => (own.indexOf(line) + 1) / (1 + sharers(line));
  return own.toSorted((a, b) => cost(a) - cost(b));
}

function led(fault: Fault, lines: readonly SourceLine[]): Fault {
  return { ...fault, lines: distinct([...fault.lines.slice(0, fault.stated ?? 0), ...lines, ...fault.lines]) };
}

function hinted(fault: Fault, remedies: readonly Remedy[]): Fault {
  const first = shown(fault.lines).slice(0, 2);
  const isNew = ({ edit, gain }: Remedy): boolean =>
    gain >= GAINS.hints && !first.some((line) => nameOf(line) === nameOf(edit.line));
  return first.length === 0
    ? fault
    : { ...fault, lines: distinct([...first, remedies.find(isNew)?.edit.line, ...fault.lines]) };
}
