/** Tries edits against one failure. Those that help with it go on to other puzzles, wrong ones and right ones. */
import { spread } from "../reading/fault.ts";
import { isModest, isStall, type Trial, type Trials } from "../search/trials.ts";
import type { Candidate } from "./candidates.ts";
import { MARK, markOf, type Rehearsal } from "./rehearsal.ts";
import { nameOf } from "./source.ts";

const BATCH = { first: 12, largest: 48 };
/** The other puzzles: some that fail as the witness does, that are right, and that fail otherwise. */
const CONTROLS = { failing: 8, unsolvable: 14, solvable: 6, otherwise: 6, large: 2 };
/** Some edit puts any few puzzles right. */
const LEAST_PANEL = 12;
const RACE = { entries: 48, ofOneLine: 6, firstRound: 4, survive: 1 / 3 };

/** An edit that helps. */
export interface Remedy {
  readonly edit: Candidate;
  /** What it gains on all the puzzles, less what it loses, as a share of what there is to gain on those like the witness. */
  readonly gain: number;
}

export class Contest {
  readonly rehearsal: Rehearsal;
  /** The failures that are like the witness, which is the first. */
  readonly failures: readonly Trial[];
  readonly #before: ReadonlyMap<Trial, number>;
  readonly #waiting: Candidate[];
  readonly #promising: Candidate[] = [];
  readonly #cures: Remedy[] = [];
  /** Whether a cure puts every puzzle right. */
  #isWon = false;
  /** What told against one edit is likely to tell against the next, so it moves to the front. */
  #controls: Trial[];
  #spent = 0;

  /** Undefined if there is nothing to gain, or too little to tell a cure by. */
  static async open(trials: Trials, rehearsal: Rehearsal, witness: Trial, edits: Candidate[]) {
    const panel = [witness, ...controlsFor(trials, witness)];
    if (panel.length < trials.fewer(LEAST_PANEL)) return undefined;
    const known = ({ verdict }: Trial): boolean => rehearsal.kept.length === 0 && verdict === "correct";
    const unknown = panel.filter((trial) => !known(trial));
    const marks = await rehearsal.marks(unknown.map((trial) => ({ trial })));
    const before = new Map(panel.map((trial) => [trial, marks[unknown.indexOf(trial)] ?? MARK.right]));
    // A fault that shows only once another is mended has to wait for that one's cure.
    const shows = before.get(witness) === markOf(witness);
    const isOpen = shows && panel.some(({ solvable }) => solvable !== witness.solvable);
    return isOpen ? new Contest(rehearsal, witness, before, edits) : undefined;
  }

  private constructor(rehearsal: Rehearsal, witness: Trial, before: ReadonlyMap<Trial, number>, edits: Candidate[]) {
    this.rehearsal = rehearsal;
    this.#before = before;
    this.#waiting = edits;
    this.#controls = [...before.keys()].slice(1);
    this.failures = [...before.keys()].filter(
      (trial) => trial.solvable === witness.solvable && before.get(trial) === before.get(witness),
    );
  }

  /** The best edit that helps with every failure like the witness, and makes nothing worse. */
  get cure(): Remedy | undefined {
    return this.#cures.toSorted((a, b) => b.gain - a.gain)[0];
  }

  /** Goes on until it is won, or has cost so many runs on a tiny puzzle in all. */
  runUpTo(budget: number): Promise<void> {
    return this.#try(this.#waiting, budget, () => this.#isWon);
  }

  /**
   * The cure, and one as good among these edits to other lines, if so many more runs find one. An edit can make up for a
   * slip elsewhere, and then it mostly changes more than undoing the slip would. So the smaller change comes first.
   * Any condition on the way can switch a wrong clause off, so such an edit is no rival.
   */
  async rivalled(cure: Remedy, edits: readonly Candidate[], runs: number): Promise<Candidate[]> {
    const isRival = ({ edit, gain }: Remedy): boolean =>
      gain >= cure.gain && !edit.switches && nameOf(edit.line) !== nameOf(cure.edit.line);
    const untried = new Set(this.#waiting);
    const waiting = edits.filter((edit) => untried.has(edit) && isRival({ ...cure, edit }));
    await this.#try(waiting, this.#spent + runs, () => this.#cures.some(isRival));
    const both = [cure, ...this.#cures.filter(isRival).slice(0, 1)].map(({ edit }) => edit);
    return both.sort((a, b) => this.rehearsal.reachOf(a) - this.rehearsal.reachOf(b));
  }

  async #try(waiting: Candidate[], budget: number, isDone: () => boolean): Promise<void> {
    const { rehearsal } = this;
    const [witness] = this.failures as [Trial];
    const start = rehearsal.spent - this.#spent;
    while (!isDone() && waiting.length > 0 && this.#spent < budget) {
      const size = Math.min(BATCH.largest, BATCH.first + Math.floor(this.#spent / 16));
      const batch = waiting.splice(0, size).filter((edit) => rehearsal.admits(edit));
      const marks = await rehearsal.marks(batch.map((edit) => ({ edit, trial: witness })));
      for (const [at, edit] of batch.entries()) {
        if (isDone()) waiting.push(edit);
        else if (this.#passes(witness, marks[at] as number)) await this.#examine(edit);
      }
      this.#spent = rehearsal.spent - start;
    }
  }

  /** A race among the edits that help with the witness, in which most drop out after each few puzzles. The best comes first. */
  async remedies(): Promise<Remedy[]> {
    const placeOf = (edit: Candidate): number =>
      this.#promising.filter(({ line }) => nameOf(line) === nameOf(edit.line)).indexOf(edit);
    let field = this.#promising
      .filter((edit) => placeOf(edit) < RACE.ofOneLine)
      .slice(0, RACE.entries)
      .map((edit) => ({ edit, gain: 0 }));
    const [alike, others] = [true, false].map((wanted) =>
      this.#controls.filter((trial) => this.failures.includes(trial) === wanted),
    ) as [Trial[], Trial[]];
    for (const share of [1, 3, Number.POSITIVE_INFINITY].map((times) => (times * RACE.firstRound) / 2)) {
      if (share > RACE.firstRound / 2) field = field.slice(0, Math.max(4, Math.ceil(field.length * RACE.survive)));
      const panel = [...this.failures.slice(0, 1), ...alike.slice(0, share), ...others.slice(0, share)];
      await this.rehearsal.marks(field.flatMap(({ edit }) => panel.map((trial) => ({ edit, trial }))));
      for (const entry of field) entry.gain = await this.#gainOf(entry.edit, panel);
      field.sort((a, b) => b.gain - a.gain);
    }
    return field;
  }

  async #examine(edit: Candidate): Promise<void> {
    for (let [start, size] = [0, 2]; start < this.#controls.length; [start, size] = [start + size, 2 * size]) {
      const some = this.#controls.slice(start, start + size);
      const marks = await this.rehearsal.marks(some.map((trial) => ({ edit, trial })));
      const against = some.find((trial, at) => !this.#passes(trial, marks[at] as number));
      if (!against) continue;
      this.#controls = [against, ...this.#controls.filter((trial) => trial !== against)];
      this.#promising.push(edit);
      return;
    }
    const panel = [...this.#before.keys()];
    this.#cures.push({ edit, gain: await this.#gainOf(edit, panel) });
    const marks = await this.rehearsal.marks(panel.map((trial) => ({ edit, trial })));
    this.#isWon ||= marks.every((mark) => mark === MARK.right);
  }

  #passes(trial: Trial, mark: number): boolean {
    const before = this.#before.get(trial) as number;
    return this.failures.includes(trial) ? mark > before : mark >= before;
  }

  async #gainOf(edit: Candidate, panel: readonly Trial[]): Promise<number> {
    const marks = await this.rehearsal.marks(panel.map((trial) => ({ edit, trial })));
    const before = (trial: Trial): number => this.#before.get(trial) as number;
    const gained = panel.reduce((sum, trial, at) => sum + (marks[at] as number) - before(trial), 0);
    return gained / this.failures.reduce((sum, trial) => sum + MARK.right - before(trial), 0);
  }
}

function controlsFor(trials: Trials, witness: Trial): Trial[] {
  const { problem } = trials;
  const all = trials.all
    .filter((trial) => trial.puzzle !== witness.puzzle && !isStall(trial))
    .sort((a, b) => problem.size(a.puzzle) - problem.size(b.puzzle));
  const modest = all.filter(({ puzzle }) => isModest(trials, puzzle));
  const some = (count: number, isWanted: (trial: Trial) => boolean): Trial[] =>
    spread(modest.filter(isWanted), trials.fewer(count));
  const isAlike = ({ verdict }: Trial): boolean => verdict === witness.verdict;
  const failing = some(CONTROLS.failing, isAlike);
  return [
    ...failing,
    // A fault of size shows on no small puzzle.
    ...(failing.length > 0 ? [] : all.filter(isAlike).slice(0, CONTROLS.large)),
    ...some(CONTROLS.unsolvable, ({ verdict, solvable }) => verdict === "correct" && !solvable),
    ...some(CONTROLS.solvable, ({ verdict, solvable }) => verdict === "correct" && solvable),
    ...some(CONTROLS.otherwise, ({ verdict }) => verdict !== witness.verdict && verdict !== "correct"),
  ];
}
