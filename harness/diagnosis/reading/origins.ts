import type { SourceLine } from "../../results/results.ts";
import { nameOf } from "../lines/source.ts";
import type { Meaning } from "./meaning.ts";
import { siteOf } from "./specimen.ts";

/**
 * The indices of a formula's clauses, by the rule that they come from, under a name that holds on other puzzles too.
 * That is the call stack that built them; without one, what kinds of facts they speak of.
 */
export function originsIn(meaning: Meaning): Map<string, number[]> {
  const { specimen } = meaning;
  const origins = new Map<string, number[]>();
  const stacks = new Map(specimen.trace.sites.map((site) => [site, site.stack.map(nameOf).join(" ")]));
  for (const [index, clause] of specimen.clauses.entries()) {
    const site = siteOf(specimen, index);
    const origin = (site && stacks.get(site)) ?? shapeOf(meaning, clause);
    if (origins.has(origin)) origins.get(origin)?.push(index);
    else origins.set(origin, [index]);
  }
  return origins;
}

/** The lines that state what the puzzle gives of a thing, innermost first. */
export function linesThatFix(meaning: Meaning, thing?: string): readonly SourceLine[] {
  const { specimen, frame } = meaning;
  const given = frame.given.find((fact) => fact.thing === (thing ?? fact.thing));
  const [variable] = (given && meaning.clauseOf({ when: [], some: [given] })) ?? [];
  const index = specimen.clauses.findIndex((clause) => clause.length === 1 && clause[0] === variable);
  return siteOf(specimen, index)?.stack ?? [];
}

function shapeOf(meaning: Meaning, clause: readonly number[]): string {
  const moments = clause.map((literal) => meaning.reading.moment(meaning.demandOf([literal])));
  const kinds = clause.map((literal, at) => {
    const fact = meaning.factOf(literal);
    return `${Math.sign(literal)}${fact ? `${fact.thing}${Math.max(...moments) - (moments[at] as number)}` : ""}`;
  });
  return [...new Set(kinds)].sort().join(" ");
}
