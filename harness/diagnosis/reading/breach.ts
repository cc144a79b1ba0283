import { type Account, type Demand, type Law, pairsOf } from "../../problems/reading.ts";
import { type Meaning, satisfies } from "./meaning.ts";
import { type Clause, proving } from "./prover.ts";

/** Where a model breaks a law. */
export interface Breach extends Account {
  readonly law: Law;
  readonly demand: Demand;
  readonly clause: Clause;
  readonly model: ReadonlySet<number>;
}

export function firstBreach(meaning: Meaning, model: ReadonlySet<number>): Breach | undefined {
  const facts = meaning.factsIn(model);
  let first: Breach | undefined;
  for (const law of meaning.laws) {
    if (meaning.clausesOf(law).every((clause) => satisfies(model, clause))) continue;
    for (const demand of law.demands()) {
      if (first && meaning.reading.moment(demand) >= meaning.reading.moment(first.demand)) break;
      const clause = meaning.clauseOf(demand);
      const account = clause && !satisfies(model, clause) && law.breach(demand, facts);
      if (account) first = { ...account, law, demand, clause, model };
    }
  }
  return first;
}

/**
 * Whether the clauses of a rule that is known to be wrong were meant to keep the broken law. Then it is one mistake.
 * They were if one is the missing clause but for a literal, or if both speak of one thing at one moment, as goals do.
 */
export function isMeantFor(meaning: Meaning, rule: readonly Clause[], { law, clause: missing }: Breach): boolean {
  const isNear = (clause: Clause): boolean =>
    clause.filter((literal) => missing.includes(literal)).length >= Math.max(2, clause.length - 1, missing.length - 1);
  const subjectOf = (clauses: readonly Clause[]): string | undefined => {
    const facts = clauses.flat().map((literal) => meaning.factOf(literal));
    const [first] = facts;
    return facts.every((fact) => fact?.thing === first?.thing && fact?.layer === first?.layer)
      ? first?.thing
      : undefined;
  };
  const subject = subjectOf(rule);
  return rule.some(isNear) || (subject !== undefined && subject === subjectOf(meaning.clausesOf(law)));
}

/** Whether what is broken is something that the puzzle gives, which only a clause of one literal states. */
export function isGiven({ demand: { when, some } }: Pick<Breach, "demand">): boolean {
  return when.length === 0 && some.length === 1;
}

/** Whether the breach may be only the hole that leaving out this clause has made. */
export function wouldPrevent(meaning: Meaning, clause: Clause, { model, demand, clause: missing }: Breach): boolean {
  if (isGiven({ demand })) return clause.length === 1;
  if (satisfies(model, clause)) return false;
  if (clause.every((literal) => meaning.factOf(literal)))
    return clause.some((literal) => missing.includes(literal) || missing.includes(-literal));
  return meaning.reading.moment(meaning.demandOf(clause)) <= meaning.reading.moment(demand);
}

/**
 * A move that has no effect, or a step with no move, frees many laws at once. So a breach is no fault of its own if, from the same board and with
 * the other variables as they are, the formula lets a law of these topics break as well.
 */
export async function sharesHole(meaning: Meaning, breach: Breach, topics: readonly string[]): Promise<boolean> {
  const { specimen, reading } = meaning;
  const momentOf = (clause: Clause): number => reading.moment(meaning.demandOf(clause));
  const now = reading.moment(breach.demand);
  const isSettled = (variable: number): boolean => !meaning.factOf(variable) || momentOf([variable]) < now;
  const moves = [...specimen.variables].some((variable) => !meaning.factOf(variable));
  if (topics.length === 0 || !moves) return false;
  const settled = [...specimen.variables].filter(isSettled).map((each) => (breach.model.has(each) ? each : -each));
  const demands = meaning.laws.filter(({ topic }) => topics.includes(topic)).flatMap((law) => meaning.clausesOf(law));
  return await proving((prover) => {
    for (const literal of settled) prover.add([literal]);
    for (const clause of specimen.clauses) if (momentOf(clause) <= now) prover.add(clause);
    return demands.some(
      (clause) =>
        momentOf(clause) === now &&
        prover.allows(
          [],
          clause.map((literal) => -literal),
        ),
    );
  });
}

/**
 * The topics that may break, through no further fault, where these clauses are left out. On a single board, a rule about
 * facts alone keeps only the laws that it resembles. Any other may keep any law but that of the givens.
 */
export function topicsLike(meaning: Meaning, holes: readonly Clause[]): Set<string> {
  if (holes.length === 0) return new Set();
  const isPlain = holes.every(
    (clause) => clause.every((each) => meaning.factOf(each)) && meaning.reading.moment(meaning.demandOf(clause)) === 0,
  );
  const keyOf = (a: number, b: number): string => (a < b ? `${a} ${b}` : `${b} ${a}`);
  const pairsIn = (clause: Clause): string[] => [...pairsOf(clause)].map(([a, b]) => keyOf(a, b));
  const pairs = new Set(isPlain ? holes.flatMap(pairsIn) : []);
  const resembles = (law: Law): boolean =>
    !isPlain || meaning.clausesOf(law).some((clause) => pairsIn(clause).some((pair) => pairs.has(pair)));
  const kept = meaning.laws.filter(
    (law) => resembles(law) && ![...law.demands()].every((demand) => isGiven({ demand })),
  );
  return new Set(kept.map(({ topic }) => topic));
}
