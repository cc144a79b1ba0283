import type { SourceLine, Verdict } from "../results/results.ts";
import type { Trial, Trials } from "./search/trials.ts";

/** A formula that has lost a real rule can still give a right answer by luck, but hardly with each of these. */
const MODELS = [0, 1, 2];
const CONTROLS = 24;
/** A first look at a removal takes one control in so many. */
const GLANCE = 4;
const SIBLINGS = 4;
/** Tracing costs tens of microseconds a clause. */
export const MOST_TRACED_CLAUSES = 250_000;

/** What the encoder does when some lines add no clauses. Once it is `spent`, every answer is the cautious one. */
export class Removals {
  readonly #trials: Trials;
  readonly #witness: Trial;
  readonly #siblings: readonly Trial[];
  /** Small unsolvable puzzles that the encoder gets right, and gets wrong once a real rule is gone. */
  readonly #controls: readonly Trial[];
  #clausesLeft = MOST_TRACED_CLAUSES;

  constructor(trials: Trials, witness: Trial, siblings: readonly Trial[]) {
    this.#trials = trials;
    this.#witness = witness;
    const { problem } = trials;
    /** Evenly spaced among the smaller half. */
    const sample = (from: readonly Trial[], count: number): Trial[] => {
      const small = from.filter(({ puzzle }) => problem.faults.isSmall(puzzle) && puzzle !== witness.puzzle);
      const stride = Math.max(1, Math.floor(small.length / (2 * count)));
      small.sort((a, b) => problem.size(a.puzzle) - problem.size(b.puzzle));
      return small.filter((_, index) => (index + 1) % stride === 0).slice(0, count);
    };
    const refuted = trials.all.filter((each) => each.verdict === "correct" && !each.solvable);
    this.#siblings = sample(siblings, SIBLINGS);
    this.#controls = sample(refuted, CONTROLS);
  }

  /** The budget is used up, or the encoder hung once its formula was maimed. */
  get spent(): boolean {
    return this.#clausesLeft <= 0;
  }

  async stillMissed(without: readonly SourceLine[]): Promise<boolean> {
    return (await this.#verdict(this.#witness, without)) === "missed-solution";
  }

  async solves(without: readonly SourceLine[]): Promise<boolean> {
    for (const model of MODELS) if ((await this.#verdict(this.#witness, without, model)) !== "correct") return false;
    return true;
  }

  /** The part of the controls that goes wrong. */
  async harm(without: readonly SourceLine[], { closely = false } = {}): Promise<number> {
    const controls = this.#controls.filter((_, index) => closely || index % GLANCE === GLANCE - 1);
    const verdicts = await Promise.all(controls.map((control) => this.#verdict(control, without)));
    return verdicts.filter((verdict) => verdict !== "correct").length / Math.max(1, controls.length);
  }

  /** Whether no sibling gets a wrong answer. Unless the removal is `harmless`, most must be solved, too. */
  async mendsSiblings(without: readonly SourceLine[], harmless: boolean): Promise<boolean> {
    let solved = 0;
    for (const [index, sibling] of this.#siblings.entries()) {
      const verdict = await this.#verdict(sibling, without, 1 + (index % 2));
      if (verdict === "correct") solved++;
      else if (verdict !== "missed-solution") return false;
    }
    return harmless || solved > SIBLINGS / 2;
  }

  /** Lines that can go, all together, without a wrong answer to the witness or to the largest controls. */
  async harmless<Line extends SourceLine>(lines: readonly Line[]): Promise<Line[]> {
    const gone: Line[] = [];
    for (const line of lines) {
      const without = [...gone, line];
      let fine = true;
      for (const control of this.#controls.slice(-2)) fine &&= (await this.#verdict(control, without)) === "correct";
      if (fine && ((await this.stillMissed(without)) || (await this.solves(without)))) gone.push(line);
    }
    return gone;
  }

  async #verdict(trial: Trial, without: readonly SourceLine[], model = 0): Promise<Verdict | undefined> {
    if (this.spent) return undefined;
    const traced = await this.#trials.traced(trial, without, model);
    const clauses = traced?.run?.sites?.reduce((sum, site) => sum + site.clauses, 0) ?? 0;
    this.#clausesLeft -= traced ? clauses : MOST_TRACED_CLAUSES;
    return traced?.verdict;
  }
}
