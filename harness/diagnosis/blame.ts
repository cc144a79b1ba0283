import type { Run } from "../grading/run.ts";
import type { SourceLine } from "../results/results.ts";
import type { Trial, Trials } from "./trials.ts";

export interface Blame {
  /** `cure`: without all of the lines the witness is solved. `either`: without any one. `clash`: they contradict. */
  readonly kind: "cure" | "either" | "clash";
  readonly lines: readonly SourceLine[];
}

/** A source line, and which call stacks it is part of. */
interface Suspect {
  readonly line: SourceLine;
  readonly sites: readonly number[];
  readonly clauses: number;
}

const MOST_CLAUSES = 100_000;
const MOST_SUSPECTS = 48;
/** More lines than this are no help to a reader. */
const MOST_LINES = { cure: 4, either: 3, clash: 6 };
/** A formula that has lost a real rule can still give a right answer by luck, but hardly with each of these. */
const MODELS = [0, 1, 2, 3];
const CONTROLS = 8;

/** The lines behind a missed solution. Only the witness and a few small controls are ever traced. */
export async function blame(trials: Trials, witness: Trial): Promise<Blame | undefined> {
  const clauses = witness.run?.solve?.clauses;
  if (witness.verdict !== "missed-solution" || clauses === undefined || clauses > MOST_CLAUSES) return undefined;
  const traced = await trials.traced(witness, []);
  const sites = traced.run?.sites ?? [];
  const suspects = suspectsIn(sites);
  if (traced.verdict !== witness.verdict || suspects.length === 0 || suspects.length > MOST_SUSPECTS) return undefined;

  const lab = new Removals(trials, witness);
  // Each call stack is represented by its most specific line: the caller of a shared function, not the function.
  const units = [...new Set(sites.flatMap((_, site) => suspects.find((each) => each.sites.includes(site)) ?? []))];
  if (await lab.stillMissed(units)) return undefined;

  const found = await firstOf(lab, suspects, units);
  if (!found || found.suspects.length > MOST_LINES[found.kind] || lab.stalled) return undefined;
  const lines = found.suspects.map(({ line }) => line);
  return {
    kind: found.kind,
    lines: lines.sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line),
  };
}

interface Found {
  readonly kind: Blame["kind"];
  readonly suspects: readonly Suspect[];
}

/** Prefers a cure that breaks nothing else, then any cure, and only then a contradiction. */
async function firstOf(lab: Removals, suspects: Suspect[], units: Suspect[]): Promise<Found | undefined> {
  const cures: { suspect: Suspect; harm: number }[] = [];
  for (const suspect of suspects) {
    const widens = cures.some((cure) => cure.suspect.sites.every((site) => suspect.sites.includes(site)));
    if (!widens && (await lab.solves([suspect]))) cures.push({ suspect, harm: await lab.harm([suspect]) });
  }
  const least = Math.min(...cures.map(({ harm }) => harm));
  const best = cures.filter(({ harm }) => harm === least).map(({ suspect }) => suspect);
  const single: Found = { kind: best.length === 1 ? "cure" : "either", suspects: best };
  if (least === 0 && best.length <= MOST_LINES.either) return single;

  const harmless = await lab.harmless(units);
  if (harmless.length > 1 && (await lab.solves(harmless))) {
    const needed = await pared(harmless, (rest) => lab.solves(rest));
    if ((await lab.harm(needed)) === 0) return { kind: "cure", suspects: needed };
  }
  if (best.length > 0 && best.length <= MOST_LINES.either) return single;

  const others = (kept: readonly Suspect[]): Suspect[] => units.filter((unit) => !kept.includes(unit));
  const clash = await pared(units.toReversed(), (kept) => lab.stillMissed(others(kept)));
  return clash.length > 0 ? { kind: "clash", suspects: clash } : undefined;
}

/** Drops one item after another, as long as `holds` stays true of the rest. */
async function pared<T>(items: readonly T[], holds: (rest: T[]) => Promise<boolean>): Promise<readonly T[]> {
  let kept = items;
  for (const item of items) {
    const rest = kept.filter((other) => other !== item);
    if (await holds(rest)) kept = rest;
  }
  return kept;
}

/** The most specific first. Of lines that stand for the same clauses, only the innermost is kept. */
function suspectsIn(sites: NonNullable<Run["sites"]>): Suspect[] {
  const bySites = new Map<string, Suspect>();
  for (const line of sites.flatMap(({ stack }) => stack)) {
    const same = (other: SourceLine): boolean => other.file === line.file && other.line === line.line;
    const own = sites.flatMap(({ stack }, index) => (stack.some(same) ? [index] : []));
    const clauses = own.reduce((sum, index) => sum + (sites[index]?.clauses ?? 0), 0);
    if (!bySites.has(own.join())) bySites.set(own.join(), { line, sites: own, clauses });
  }
  return [...bySites.values()].sort((a, b) => a.clauses - b.clauses);
}

/** What the encoder does when some lines add no clauses. */
class Removals {
  readonly #trials: Trials;
  readonly #witness: Trial;
  readonly #stallsBefore: number;
  /** Small unsolvable puzzles that the encoder gets right, and gets wrong once a real rule is gone. */
  readonly #controls: Trial[];

  constructor(trials: Trials, witness: Trial) {
    this.#trials = trials;
    this.#witness = witness;
    this.#stallsBefore = trials.stalls;
    const { problem } = trials;
    const right = trials.all.filter((each) => each.verdict === "correct" && !each.solvable);
    const small = right.filter(({ puzzle }) => problem.faults.isSmall(puzzle));
    const stride = Math.ceil(small.length / (2 * CONTROLS));
    small.sort((a, b) => problem.size(a.puzzle) - problem.size(b.puzzle));
    this.#controls = small.filter((_, index) => index % stride === 0).slice(0, CONTROLS);
  }

  /** An encoder may hang once its formula is maimed. Blame is then given up, rather than waited for. */
  get stalled(): boolean {
    return this.#trials.stalls > this.#stallsBefore;
  }

  async stillMissed(without: readonly Suspect[]): Promise<boolean> {
    return (await this.#verdict(this.#witness, without)) === "missed-solution";
  }

  async solves(without: readonly Suspect[]): Promise<boolean> {
    for (const model of MODELS) if ((await this.#verdict(this.#witness, without, model)) !== "correct") return false;
    return true;
  }

  async harm(without: readonly Suspect[]): Promise<number> {
    let broken = 0;
    for (const control of this.#controls) if ((await this.#verdict(control, without)) !== "correct") broken++;
    return broken;
  }

  /** Lines that can go, all together, without a wrong answer to the witness or to the first controls. */
  async harmless(units: readonly Suspect[]): Promise<Suspect[]> {
    const gone: Suspect[] = [];
    for (const unit of units) {
      const without = [...gone, unit];
      let fine = (await this.stillMissed(without)) || (await this.solves(without));
      for (const control of this.#controls.slice(-2)) fine &&= (await this.#verdict(control, without)) === "correct";
      if (fine) gone.push(unit);
    }
    return gone;
  }

  async #verdict(trial: Trial, without: readonly Suspect[], model = 0): Promise<string | undefined> {
    if (this.stalled) return undefined;
    const lines = without.map(({ line }) => line);
    return (await this.#trials.traced(trial, lines, model)).verdict;
  }
}
