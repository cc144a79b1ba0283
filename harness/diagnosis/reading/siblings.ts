/** A missing clause has no line. But where the encoder keeps the same law elsewhere, the lines that do so are at fault. */
import type { Law } from "../../problems/reading.ts";
import type { SourceLine } from "../../results/results.ts";
import type { Site, Trace } from "../../running/trace.ts";
import { distinct, type Lead, nameOf } from "../lines/source.ts";
import { behindSites, statedBy } from "../lines/suspects.ts";
import type { Breach } from "./breach.ts";
import { type Desk, spread } from "./fault.ts";
import type { Meaning } from "./meaning.ts";
import { originsIn } from "./origins.ts";
import { type Clause, proving } from "./prover.ts";
import { siteOf } from "./specimen.ts";

const SAMPLED = 24;
/** A rule that is missing altogether still follows from others here and there. */
const LEAST_SHARE = 0.25;
/** A line whose clauses have less of the law's literals keeps it only in passing. */
const LEAST_LIKENESS = 0.3;
const MOST_ORIGINS = 4;

interface Keeper {
  readonly line: SourceLine;
  readonly site: Site;
  readonly trace: Trace;
  /** The share of the demand's literals that its best clause has. */
  readonly likeness: number;
  /** How the demand's conditions lie to one another, which tells the direction of a move. */
  readonly shape: string;
}

interface Siblings {
  /** The likeliest first. */
  readonly lines: readonly Lead[];
  /** The first states the law in just this form elsewhere, and wrote nothing here. So something beside it skipped the clause. */
  readonly skipped: boolean;
}

export async function siblingsOf(
  desk: Desk,
  witness: Meaning,
  { law, clause: missing }: Breach,
): Promise<Siblings | undefined> {
  if (witness.specimen.trace.sites.length === 0 || hasWayOut(witness, missing)) return undefined;
  const meanings = [witness];
  for (const probe of await desk.meanings.probes()) {
    const found = await desk.meanings.of(probe);
    if (found) meanings.push(found.meaning);
  }
  const isLater = (meaning: Meaning, clause: Clause): boolean => meaning.reading.moment(meaning.demandOf(clause)) > 0;
  // The lines that state the start keep most laws there, and were never meant to keep them later.
  const demandsOf = (meaning: Meaning, way: number): Clause[] =>
    meaning
      .clausesOf(meaning.laws[way] as Law)
      .filter((clause) => isLater(meaning, clause) || !isLater(witness, missing));
  // Laws of one name are rival ways to say a rule, so each is counted by itself.
  const ways = witness.laws.flatMap(({ name }, index) => (name === law.name ? index : []));
  for (const way of ways) {
    const sampled: Keeper[][] = [];
    for (const meaning of meanings) sampled.push(...(await keepersIn(desk, meaning, demandsOf(meaning, way))));
    const tally = new Map<string, Keeper & { count: number }>();
    for (const keeper of sampled.flat()) {
      const sofar = tally.get(nameOf(keeper.line)) ?? { ...keeper, count: 0, likeness: 0 };
      tally.set(nameOf(keeper.line), { ...sofar, count: sofar.count + 1, likeness: sofar.likeness + keeper.likeness });
    }
    const shape = shapeOf(witness, missing);
    const isAlike = (line: SourceLine): boolean =>
      sampled.flat().some((keeper) => keeper.shape === shape && nameOf(keeper.line) === nameOf(line));
    // A rule that is written out for each direction has a line for each.
    const [best, ...others] = [...tally.values()]
      .filter(({ count, line }) => count >= (shape && isAlike(line) ? LEAST_SHARE / 2 : LEAST_SHARE) * sampled.length)
      .sort((a, b) => Number(isAlike(b.line)) - Number(isAlike(a.line)) || b.likeness - a.likeness);
    if (!best || missing.length === 0) continue;
    const behind = distinct([best.line, ...behindSites(desk.source, best.trace, [best.site])]);
    return {
      lines: distinct([...behind.slice(0, 2), ...others.map(({ line }) => line), ...behind]),
      skipped:
        isAlike(best.line) &&
        best.likeness >= LEAST_LIKENESS * best.count &&
        !isWidened(desk, witness, missing, best.line),
    };
  }
  return undefined;
}

function shapeOf(meaning: Meaning, clause: Clause): string {
  const { when } = meaning.demandOf(clause);
  const isMove = new Set(when.map(({ thing }) => thing)).size > 1;
  return isMove ? when.map(({ row, col }) => [row - (when[0]?.row ?? 0), col - (when[0]?.col ?? 0)]).join(" ") : "";
}

/** Whether there is a clause for these conditions, with other options. They came from some list, which may be far off. */
function isWidened({ source }: Desk, { specimen }: Meaning, missing: Clause, line: SourceLine): boolean {
  const conditionsOf = (clause: Clause): string =>
    clause
      .filter((literal) => literal < 0)
      .sort()
      .join();
  const conditions = conditionsOf(missing);
  const isWider = (clause: Clause, index: number): boolean => {
    const site = conditionsOf(clause) === conditions && siteOf(specimen, index);
    const isIts = site && nameOf(statedBy(source, specimen.trace, site)[0]) === nameOf(line);
    return isIts || missing.every((literal) => clause.includes(literal));
  };
  return new Set(missing.map(Math.sign)).size === 2 && specimen.clauses.some(isWider);
}

/**
 * Whether the clause is there, with a way out that is no fact, such as a cell of a border. Then its line has done its
 * part, and what lacks is whatever should close that way.
 */
function hasWayOut(meaning: Meaning, missing: Clause): boolean {
  const isWayOut = (literal: number): boolean => literal > 0 && !meaning.factOf(literal);
  return meaning.specimen.clauses.some(
    (clause) =>
      missing.every((literal) => literal < 0 && clause.includes(literal)) &&
      clause.every((literal) => missing.includes(literal) || isWayOut(literal)),
  );
}

/** For each of some demands of a law, the origins that together make the formula keep it. None, if it does not. */
function keepersIn({ source }: Desk, meaning: Meaning, clauses: readonly Clause[]): Promise<Keeper[][]> {
  const { specimen } = meaning;
  const origins = originsIn(meaning);
  const demands = spread(clauses, SAMPLED);
  const clauseAt = (index: number): Clause => specimen.clauses[index] as Clause;
  // From a fixed start most facts are out of reach, and then every law holds of them for no reason.
  const isSetting = ([literal, second]: Clause): boolean => {
    const fact = literal && !second && meaning.factOf(literal);
    return literal === undefined || (fact ? meaning.isOpen(fact) : false);
  };
  const keeper = (origin: string, demand: Clause): Keeper[] => {
    const own = origins.get(origin) ?? [];
    const site = siteOf(specimen, own[0] ?? -1);
    const shared = (index: number): number => clauseAt(index).filter((literal) => demand.includes(literal)).length;
    const likeness = own.reduce((most, index) => Math.max(most, shared(index)), 0) / demand.length;
    const { trace } = specimen;
    return site
      ? [{ line: statedBy(source, trace, site)[0], site, trace, likeness, shape: shapeOf(meaning, demand) }]
      : [];
  };
  return proving<string, Keeper[][]>((prover) => {
    for (const [origin, own] of origins) {
      for (const clause of own.map(clauseAt)) if (!isSetting(clause)) prover.add(clause, origin);
    }
    const all = [...origins.keys()];
    const hasHelpers = specimen.variables.size > meaning.variables.length;
    return demands.map((demand) => {
      const says = (index: number): boolean => clauseAt(index).every((literal) => demand.includes(literal));
      const direct = all.find((origin) =>
        origins.get(origin)?.some((index) => says(index) && (demand.length === 1 || !isSetting(clauseAt(index)))),
      );
      // Where facts are all that there is, and all lie in one moment, a proof is a search for pigeonholes.
      const worthProving = hasHelpers || meaning.reading.moment(meaning.demandOf(demand)) > 0;
      const denied = demand.map((literal) => -literal);
      // A demand that follows without one of its conditions holds only because that cannot arise, as in a dead corner.
      const isIdle = (): boolean =>
        denied.some(
          (condition) =>
            condition > 0 &&
            !prover.allows(
              all,
              denied.filter((each) => each !== condition),
            ),
        );
      const proof = !direct && worthProving && prover.core(all, denied);
      const core = direct ? [direct] : proof && !isIdle() && proof;
      return core && core.length <= MOST_ORIGINS ? core.flatMap((origin) => keeper(origin, demand)) : [];
    });
  });
}
