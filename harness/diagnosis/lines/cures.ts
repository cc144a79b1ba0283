/** Tries small edits on the lines that a fault depends on. One that makes the encoder right shows which line is wrong. */
import { counted } from "../../problems/quote.ts";
import type { SourceLine } from "../../results/results.ts";
import { type Fault, spread } from "../reading/fault.ts";
import { isModest, type Trial, type Trials } from "../search/trials.ts";
import { type Candidate, candidatesAmong, sharingItsWord } from "./candidates.ts";
import { type Control, Rehearsal } from "./rehearsal.ts";
import { type RunnableLine, runnableLines } from "./runnable.ts";
import { distinct, nameOf, shown } from "./source.ts";

/** In runs on a tiny puzzle: for one fault's cure, and for the edit that helps most where none cures. */
const BUDGET = { cure: 300, help: 240 };
const MOST_FAULTS = 3;
const BATCH = 12;
const RACERS = 20;
/** Of the failures, the share that an edit which only helps may leave or bring about. */
const LEFT_WRONG = 0.7;
/** The other puzzles on which an edit is tried: some that fail as the witness does, that are right, and that fail otherwise. */
const CONTROLS = { failing: 8, unsolvable: 14, solvable: 6, otherwise: 4 };
const CURABLE = ["missed-solution", "false-solution", "invalid-answer"];

/** One encoder's faults, and the edits that cure them. */
export class Cures {
  readonly #trials: Trials;
  readonly #found: Candidate[] = [];
  /** By witness, the edits that put it right but failed on another puzzle. */
  readonly #promising = new Map<Trial, Candidate[]>();
  /** The part of the usual budget that this diagnosis may spend. */
  readonly #share: number;
  #lines: Promise<Map<string, RunnableLine>> | undefined;
  #tried = 0;

  constructor(trials: Trials) {
    this.#trials = trials;
    this.#share = Math.min(1, Math.max(0, trials.budget) / BUDGET.cure);
  }

  /** Those of the puzzles that go wrong with the cures so far in place. With no cure, all of them. */
  async beyond(trials: readonly Trial[]): Promise<Trial[]> {
    if (this.#found.length === 0) return [...trials];
    const marks = await new Rehearsal(this.#trials, this.#found).marks(trials.map((trial) => ({ trial })));
    return trials.filter((_, at) => marks[at] !== 1);
  }

  /** The fault with its line moved up, if an edit there cures the failures like its witness and spoils nothing. */
  async sought(fault: Fault, among?: readonly SourceLine[]): Promise<Fault> {
    const trials = this.#trials;
    const { witness, lines, part } = fault;
    const isOpen =
      CURABLE.includes(witness.verdict) && (part ? lines.length > 0 && trials.faults.isSmall(witness.puzzle) : true);
    if (!isOpen || trials.stalled || (!among && this.#tried++ >= MOST_FAULTS)) return fault;
    this.#lines ??= runnableLines(trials.encoder);
    const symbols = [...new Set(trials.problem.format(witness.puzzle).replace(/[\d\s]/g, ""))];
    // The line that built a clause is given in any case, so an edit there tells less.
    const suspects = hasBuilder(fault) ? [...lines.slice(1, 4), ...lines.slice(0, 1), ...lines.slice(4)] : lines;
    const candidates = candidatesAmong(await this.#lines, among ?? suspects, symbols);
    const rehearsal = new Rehearsal(trials, this.#found);
    const promising: Candidate[] = [];
    // With nothing read, the edit is the only evidence, so it has to put everything right.
    let controls = this.#controlsFor(witness, part !== undefined);
    // Too many edits put one puzzle right.
    if (new Set(controls.map(({ solvable }) => solvable)).size < 2) return fault;
    const others = controls.filter(({ verdict }) => verdict === witness.verdict).length;

    for (let start = 0; start < candidates.length && rehearsal.spent < this.#share * BUDGET.cure; start += BATCH) {
      const batch = candidates.slice(start, start + BATCH);
      const marks = await rehearsal.marks(batch.map((edit) => ({ edit, trial: witness })));
      for (const [at, edit] of batch.entries()) {
        const against = marks[at] === 1 ? await rehearsal.firstAgainst(edit, controls) : witness;
        if (!against) {
          this.#found.push(edit);
          const puzzles = others > 0 ? `this puzzle and ${counted(others, "other")} that failed` : "this puzzle";
          const blame = `${fault.blame ?? ""} One small edit to ${nameOf(edit.line)} cures ${puzzles}.`.trim();
          const alike = lines.length === 0 ? sharingItsWord(await this.#lines, edit) : [];
          return { ...led({ ...fault, lines: [...lines, ...alike] }, edit.line), blame, cured: true };
        }
        if (marks[at]) promising.push(edit);
        // What told against one edit is likely to tell against the next.
        if (against !== witness) controls = [against, ...controls.filter((control) => control !== against)];
      }
    }
    this.#promising.set(witness, [...(among ? (this.#promising.get(witness) ?? []) : []), ...promising]);
    return fault;
  }

  /**
   * A fault that a cure puts right is no fault of its own. And where there are several, no one edit can cure all that
   * fails, so the line whose edit helps most moves up.
   */
  async settled(faults: readonly Fault[]): Promise<Fault[]> {
    const all = [...faults];
    // An edit that spares the decoder some move can cut off a formula's false solution too, by chance.
    const curesFormula = all.some(({ cured, part }) => cured && part !== "decoder");
    await this.#merge(all, ({ part }) => this.#found.length > 0 && (curesFormula || part !== "clauses"));
    for (const [index, fault] of all.entries()) {
      if (fault.key !== "unread" || fault.repeats) continue;
      all[index] = await this.sought(fault);
      if (all[index].cured) await this.#merge(all, () => true);
    }
    // Several faults that no edit cures may be one, in a helper that ranks low for each of them alone.
    const open = all.filter(({ repeats, cured, lines }) => !repeats && !cured && lines.length > 0);
    const common = open.length > 1 ? commonTo(open) : [];
    const joint = open[0] && common.length > 0 ? await this.sought(open[0], common) : undefined;
    if (joint?.cured) {
      all[all.indexOf(open[0] as Fault)] = joint;
      await this.#merge(all, () => true);
    }
    for (const [index, fault] of all.entries()) {
      // A collision's own lines are surer than an edit that only moves it.
      if (fault.repeats || fault.cured || fault.part === "numbering" || shown(fault.lines).length === 0) continue;
      const isAlone = all.filter(({ repeats }) => !repeats).length === 1;
      // A second fault may be there unseen. But then the edit can only add a line, and need not be tried on those given.
      const given = isAlone ? shown(fault.lines).map(nameOf) : [];
      const edits = (this.#promising.get(fault.witness) ?? []).filter(({ line }) => !given.includes(nameOf(line)));
      const best = await this.#mostHelpful(fault.witness, edits.slice(0, isAlone ? RACERS / 4 : undefined));
      if (!best) continue;
      all[index] = (isAlone ? third : led)(fault, best.line);
      // Such an edit is no cure, so it accounts only for what depends on its line.
      const dependsOnIt = ({ lines }: Fault): boolean => lines.some((line) => nameOf(line) === nameOf(best.line));
      await this.#merge(all, (other) => other !== all[index] && dependsOnIt(other), best);
    }
    return all;
  }

  async #merge(faults: Fault[], mayFollow: (fault: Fault) => boolean, edit?: Candidate): Promise<void> {
    for (const [index, fault] of faults.entries()) {
      const { cured, repeats, witness } = fault;
      if (cured || repeats || !CURABLE.includes(witness.verdict) || !mayFollow(fault)) continue;
      const [mark] = await new Rehearsal(this.#trials, this.#found).marks([{ edit, trial: witness }]);
      if (mark === 1) faults[index] = { ...fault, repeats: true };
    }
  }

  /** A race, in which most drop out after each few puzzles. The winner must leave less wrong than it found. */
  async #mostHelpful(witness: Trial, edits: readonly Candidate[]): Promise<Candidate | undefined> {
    const rehearsal = new Rehearsal(this.#trials, this.#found);
    const controls = this.#controlsFor(witness, true);
    const rounds = [0, 1, 2].map((round) => controls.filter((_, at) => [0, 1, 2, 2, 1, 2][at % 6] === round));
    const isEarly = (edit: Candidate): boolean =>
      edits.filter(({ line }) => nameOf(line) === nameOf(edit.line)).indexOf(edit) < RACERS / 4;
    let field = edits
      .filter(isEarly)
      .slice(0, RACERS)
      .map((edit) => ({ edit, lost: 0 }));
    for (const round of rounds) {
      for (const racer of field) {
        if (rehearsal.spent >= this.#share * BUDGET.help) racer.lost += round.length;
        else
          for (const mark of await rehearsal.marks(round.map((trial) => ({ edit: racer.edit, trial }))))
            racer.lost += 1 - mark;
      }
      field = field.sort((a, b) => a.lost - b.lost).slice(0, Math.ceil(field.length / 4));
    }
    const [best] = field;
    const failing = controls.filter(({ verdict }) => verdict === witness.verdict).length;
    return best && best.lost <= LEFT_WRONG * failing ? best.edit : undefined;
  }

  #controlsFor(witness: Trial, mayStay: boolean): Control[] {
    const trials = this.#trials;
    const { problem } = trials;
    const modest = trials.all
      .filter(({ puzzle }) => puzzle !== witness.puzzle && isModest(trials, puzzle))
      .sort((a, b) => problem.size(a.puzzle) - problem.size(b.puzzle));
    const some = (count: number, isWanted: (trial: Trial) => boolean): Trial[] =>
      spread(modest.filter(isWanted), trials.fewer(count));
    return [
      ...some(CONTROLS.failing, ({ verdict }) => verdict === witness.verdict),
      ...some(CONTROLS.unsolvable, ({ verdict, solvable }) => verdict === "correct" && !solvable),
      ...some(CONTROLS.solvable, ({ verdict, solvable }) => verdict === "correct" && solvable),
      ...some(CONTROLS.otherwise, ({ verdict }) => verdict !== witness.verdict && CURABLE.includes(verdict)).map(
        (trial) => ({ ...trial, mayStay }),
      ),
    ];
  }
}

/** The lines that all of these faults depend on, the likeliest first. */
function commonTo(faults: readonly Fault[]): SourceLine[] {
  const places = (line: SourceLine): number[] =>
    faults.map(({ lines }) => lines.findIndex((each) => nameOf(each) === nameOf(line)));
  const total = (line: SourceLine): number => places(line).reduce((sum, place) => sum + place);
  return (faults[0]?.lines ?? []).filter((line) => !places(line).includes(-1)).sort((a, b) => total(a) - total(b));
}

function third(fault: Fault, { file, line }: SourceLine): Fault {
  return { ...fault, lines: distinct([...shown(fault.lines).slice(0, 2), { file, line }, ...fault.lines]) };
}

function hasBuilder({ clause }: Fault): boolean {
  return clause !== undefined && !clause.missing;
}

function led(fault: Fault, line: SourceLine): Fault {
  return { ...fault, lines: distinct([...fault.lines.slice(0, fault.stated ?? 0), line, ...fault.lines]) };
}
