import type { SourceLine } from "../results/results.ts";
import type { Run } from "../running/run.ts";
import { MOST_TRACED_CLAUSES, Removals } from "./removals.ts";
import type { Trial, Trials } from "./search/trials.ts";

export interface Blame {
  /** `cure`: without all of the lines the witness is solved. `either`: without any one. `clash`: they contradict. */
  readonly kind: "cure" | "either" | "clash";
  readonly lines: readonly SourceLine[];
}

/** A source line, and which call stacks it is part of. */
interface Suspect extends SourceLine {
  readonly sites: readonly number[];
  readonly clauses: number;
}

const MOST_SUSPECTS = 48;
/** More lines than this are no help to a reader. */
const MOST_LINES = { cure: 4, either: 3, clash: 8 };

/** A line without which more of the unsolvable puzzles go wrong than this states a sound rule. */
const MOST_HARM = 0.2;

/** The lines behind a missed solution. `siblings` are other failures with the same cause. */
export async function blame(trials: Trials, witness: Trial, siblings: readonly Trial[]): Promise<Blame | undefined> {
  const clauses = witness.run?.solve?.clauses;
  if (witness.verdict !== "missed-solution" || clauses === undefined || clauses > MOST_TRACED_CLAUSES / 4)
    return undefined;
  const traced = await trials.traced(witness, []);
  const sites = traced?.run?.sites ?? [];
  const suspects = suspectsIn(sites);
  if (traced?.verdict !== witness.verdict || suspects.length === 0 || suspects.length > MOST_SUSPECTS) return undefined;

  const lab = new Removals(trials, witness, siblings);
  // Each call stack is represented by its most specific line: the caller of a shared function, not the function.
  const units = [...new Set(sites.flatMap((_, site) => suspects.find((each) => each.sites.includes(site)) ?? []))];
  if ((units.length + 1) * clauses > MOST_TRACED_CLAUSES || (await lab.stillMissed(units))) return undefined;
  const others = (kept: readonly Suspect[]): Suspect[] => units.filter((unit) => !kept.includes(unit));
  const clash = await pared(units.toReversed(), (kept) => lab.stillMissed(others(kept)));
  if (lab.spent) return undefined;

  // A cure must break up every contradiction, so it has a part in this one.
  const inClash = suspects.filter(({ sites }) => clash.some((unit) => unit.sites.some((site) => sites.includes(site))));
  // Past a threshold the numbering is at fault, and no line's removal mends that.
  const cure = trials.problem.faults.isSmall(witness.puzzle) ? await cureAmong(lab, inClash, units) : undefined;
  const { kind, lines } = cure ?? { kind: "clash", lines: clash };
  if (lines.length === 0 || lines.length > MOST_LINES[kind]) return undefined;
  const places = lines.map(({ file, line }) => ({ file, line }));
  return { kind, lines: places.sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line) };
}

/**
 * On a tiny puzzle, leaving out a sound rule often gives a right answer too. So a cure counts only if it breaks nothing
 * else, or mends the witness's siblings as well.
 */
async function cureAmong(lab: Removals, suspects: Suspect[], units: Suspect[]): Promise<Blame | undefined> {
  let cures: { suspect: Suspect; harm: number }[] = [];
  for (const suspect of suspects) {
    const widens = cures.some((cure) => cure.suspect.sites.every((site) => suspect.sites.includes(site)));
    if (widens || !(await lab.solves([suspect]))) continue;
    const harm = await lab.harm([suspect]);
    if (harm <= MOST_HARM && (await lab.mendsSiblings([suspect], harm === 0))) cures.push({ suspect, harm });
  }
  const mildest = (): typeof cures => cures.filter(({ harm }) => cures.every((other) => harm <= other.harm));
  cures = mildest();
  if (cures.length > 1) for (const cure of cures) cure.harm = await lab.harm([cure.suspect], { closely: true });
  const best = lab.spent ? cures : mildest();
  const found: Blame = { kind: best.length === 1 ? "cure" : "either", lines: best.map(({ suspect }) => suspect) };
  const single = best.length > 0 && best.length <= MOST_LINES.either ? found : undefined;
  if (single && best[0]?.harm === 0) return single;

  // One wrong rule may be spelt out on several lines, such as one for the player and one for the boxes.
  const harmless = await lab.harmless(units);
  if (harmless.length < 2 || !(await lab.solves(harmless))) return single;
  const lines = await pared(harmless, (rest) => lab.solves(rest));
  const clean = lines.length <= MOST_LINES.cure && (await lab.harm(lines, { closely: true })) === 0;
  return clean && (await lab.mendsSiblings(lines, true)) ? { kind: "cure", lines } : single;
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
  for (const { file, line } of sites.flatMap(({ stack }) => stack)) {
    const same = (other: SourceLine): boolean => other.file === file && other.line === line;
    const own = sites.flatMap(({ stack }, index) => (stack.some(same) ? [index] : []));
    const clauses = own.reduce((sum, index) => sum + (sites[index]?.clauses ?? 0), 0);
    if (!bySites.has(own.join())) bySites.set(own.join(), { file, line, sites: own, clauses });
  }
  return [...bySites.values()].sort((a, b) => a.clauses - b.clauses);
}
