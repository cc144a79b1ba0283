/** Tries small edits on the lines that a fault depends on. One that makes the encoder right shows which line is wrong. */
import { counted } from "../../problems/quote.ts";
import type { SourceLine } from "../../results/results.ts";
import { type Fault, spread } from "../reading/fault.ts";
import { isModest, type Trial, type Trials } from "../search/trials.ts";
import { type Candidate, candidatesAmong } from "./candidates.ts";
import { Rehearsal } from "./rehearsal.ts";
import { type RunnableLine, runnableLines } from "./runnable.ts";
import { distinct, nameOf } from "./source.ts";

/** In runs on a tiny puzzle: for one fault's cure, and for the edit that helps most where none cures. */
const BUDGET = { cure: 300, help: 200 };
const MOST_FAULTS = 3;
const BATCH = 12;
/** The other puzzles on which an edit is tried: those that fail as the witness does, and those that are right. */
const CONTROLS = { failing: 8, unsolvable: 14, solvable: 6 };
const CURABLE = ["missed-solution", "false-solution", "invalid-answer"];

/** One encoder's faults, and the edits that cure them. */
export class Cures {
  readonly #trials: Trials;
  readonly #found: Candidate[] = [];
  /** By witness, the edits that put it right but failed on another puzzle. */
  readonly #promising = new Map<Trial, Candidate[]>();
  #lines: Promise<Map<string, RunnableLine>> | undefined;
  #tried = 0;

  constructor(trials: Trials) {
    this.#trials = trials;
  }

  /** Those of the puzzles that go wrong with the cures so far in place. With no cure, all of them. */
  async beyond(trials: readonly Trial[]): Promise<Trial[]> {
    if (this.#found.length === 0) return [...trials];
    const marks = await new Rehearsal(this.#trials, this.#found).marks(trials.map((trial) => ({ trial })));
    return trials.filter((_, at) => marks[at] !== 1);
  }

  /** The fault with its line moved up, if an edit there cures the failures like its witness and spoils nothing. */
  async sought(fault: Fault): Promise<Fault> {
    const trials = this.#trials;
    const { witness, lines, part } = fault;
    const isOpen =
      CURABLE.includes(witness.verdict) && (part ? lines.length > 0 && trials.faults.isSmall(witness.puzzle) : true);
    if (!isOpen || trials.stalled || this.#tried++ >= MOST_FAULTS) return fault;
    this.#lines ??= runnableLines(trials.encoder);
    const symbols = [...new Set(trials.problem.format(witness.puzzle).replace(/[\d\s]/g, ""))];
    const candidates = candidatesAmong(await this.#lines, lines, symbols);
    const rehearsal = new Rehearsal(trials, this.#found);
    const promising: Candidate[] = [];
    let controls = this.#controlsFor(witness);
    const others = controls.filter(({ verdict }) => verdict !== "correct").length;

    for (let start = 0; start < candidates.length && rehearsal.spent < BUDGET.cure; start += BATCH) {
      const batch = candidates.slice(start, start + BATCH);
      const marks = await rehearsal.marks(batch.map((edit) => ({ edit, trial: witness })));
      for (const [at, edit] of batch.entries()) {
        const against = marks[at] === 1 ? await rehearsal.firstAgainst(edit, controls) : witness;
        if (!against) {
          this.#found.push(edit);
          const puzzles = others > 0 ? `this puzzle and ${counted(others, "other")} that failed` : "this puzzle";
          const blame = `${fault.blame ?? ""} One small edit to ${nameOf(edit.line)} cures ${puzzles}.`.trim();
          return { ...led(fault, edit.line), blame, cured: true };
        }
        if (marks[at]) promising.push(edit);
        // What told against one edit is likely to tell against the next.
        if (against !== witness) controls = [against, ...controls.filter((control) => control !== against)];
      }
    }
    this.#promising.set(witness, promising);
    return fault;
  }

  /**
   * A fault that a cure puts right is no fault of its own. And where there are several, no one edit can cure all that
   * fails, so the line whose edit helps most moves up.
   */
  async settled(faults: readonly Fault[]): Promise<Fault[]> {
    const open = faults.filter(({ cured, repeats }) => !cured && !repeats).map(({ witness }) => witness);
    const failing = await this.beyond(open);
    const all = faults.map((fault) =>
      open.includes(fault.witness) && !failing.includes(fault.witness) && !fault.masked
        ? { ...fault, repeats: true }
        : fault,
    );
    if (all.filter(({ repeats }) => !repeats).length < 2) return all;
    for (const [index, fault] of all.entries()) {
      const best = !fault.repeats && fault.lines.length > 0 && (await this.#mostHelpful(fault.witness));
      if (best) all[index] = led(fault, best.line);
    }
    return all;
  }

  /** A race: the worse half drops out after each few puzzles. */
  async #mostHelpful(witness: Trial): Promise<Candidate | undefined> {
    const rehearsal = new Rehearsal(this.#trials, this.#found);
    const controls = this.#controlsFor(witness);
    const rounds = [0, 1, 2, 3].map((round) => controls.filter((_, at) => [0, 1, 2, 2, 3, 3, 3][at % 7] === round));
    let field = (this.#promising.get(witness) ?? []).slice(0, 16).map((edit) => ({ edit, score: 0 }));
    for (const round of rounds) {
      for (const runner of rehearsal.spent < BUDGET.help ? field : []) {
        for (const mark of await rehearsal.marks(round.map((trial) => ({ edit: runner.edit, trial }))))
          runner.score += mark;
      }
      field = field.sort((a, b) => b.score - a.score).slice(0, Math.ceil(field.length / 2));
    }
    return field[0]?.edit;
  }

  #controlsFor(witness: Trial): Trial[] {
    const trials = this.#trials;
    const { problem, faults } = trials;
    const modest = trials.all
      .filter(({ puzzle }) => puzzle !== witness.puzzle && isModest(trials, puzzle))
      .sort((a, b) => problem.size(a.puzzle) - problem.size(b.puzzle));
    const some = (count: number, isWanted: (trial: Trial) => boolean): Trial[] =>
      spread(modest.filter(isWanted), Math.ceil(count / Math.sqrt(faults.cost)));
    return [
      ...some(CONTROLS.failing, ({ verdict }) => verdict === witness.verdict),
      ...some(CONTROLS.unsolvable, ({ verdict, solvable }) => verdict === "correct" && !solvable),
      ...some(CONTROLS.solvable, ({ verdict, solvable }) => verdict === "correct" && solvable),
    ];
  }
}

/** The clause that is quoted stays with the line that built it. */
function led(fault: Fault, line: SourceLine): Fault {
  const built = fault.clause && !fault.clause.missing ? fault.lines.slice(0, 1) : [];
  return { ...fault, lines: distinct([...built, line, ...fault.lines]) };
}
