/** Finds two things that have one number, and pulls them apart where the encoder has a function or a table for its numbers. */
import type { Fact } from "../../problems/reading.ts";
import type { SourceLine } from "../../results/results.ts";
import { distinct, nameOf } from "../lines/source.ts";
import { behindNumbers } from "../lines/suspects.ts";
import { type Desk, type Fault, sentence } from "./fault.ts";
import { highest, type Meaning } from "./meaning.ts";
import type { Interpretation } from "./meanings.ts";
import { linesThatFix } from "./origins.ts";
import { spell, type Term, termsOf } from "./quote-clause.ts";
import { type Specimen, siteOf } from "./specimen.ts";

/** Two numberings that agree on more of their numbers than this are two names for the same variables. */
const MOST_SHARED = 0.9;

export interface Collision {
  readonly fault: Fault;
  /** Whether it is a fault for certain: mending it cures the puzzle, or both are facts that can hold. */
  readonly proven: boolean;
  /** The same puzzle, with each thing given a number of its own. */
  readonly apart?: Specimen;
}

export async function readCollision(desk: Desk, { meaning, checked }: Interpretation): Promise<Collision | undefined> {
  const { specimen } = meaning;
  const ofFacts = meaning.variables.filter((variable) => meaning.factsOf(variable).length > 1);
  const shared = ofFacts.length > 0 ? ofFacts : sharedWithHelpers(desk, meaning);
  const openCount = (variable: number): number =>
    meaning.factsOf(variable).filter((fact) => meaning.isOpen(fact)).length;
  const [variable] = shared.toSorted(
    (a, b) => openCount(b) - openCount(a) || Number(specimen.fixed.has(b)) - Number(specimen.fixed.has(a)),
  );
  // A start that is fixed a step late shifts all that probing finds, so that its last step seems to run into the next thing.
  if (variable === undefined || meaning.thingsAt(-1).length > 0) return undefined;

  let unused = highest(specimen.variables);
  const renumber = [...new Set([...shared, ...(ofFacts.length > 0 ? sharedWithHelpers(desk, meaning) : [])])].flatMap(
    (each) =>
      callsFor(desk, specimen, each).map((term) => ({
        name: term.numbering.name,
        arguments: term.arguments,
        number: ++unused,
      })),
  );
  const { trial } = specimen;
  const separable = hasTwoNames(desk, specimen, variable);
  const apart = separable ? await desk.lab.take(trial, { renumber, model: trial.model }) : undefined;
  // Parting what was meant to be one weakens the formula, whose first model may still be right by luck.
  const isNoLuck = async (): Promise<boolean> =>
    ofFacts.length > 0 ||
    (await desk.lab.take(trial, { renumber, model: trial.model + 1 }))?.trial.verdict === "correct";
  const cured = trial.verdict !== "correct" && apart?.trial.verdict === "correct" && (await isNoLuck());
  // A decoder that works numbers back by arithmetic cannot follow the change, but the formula can.
  const freed = trial.solvable && !specimen.solve.model && apart?.solve.model !== undefined && openCount(variable) > 1;
  if (freed || (cured && ofFacts.length > 0)) desk.meanings.prove();
  const isKnown = desk.known.some(({ key }) => key === "numbering");
  // A formula that does right, and whose answer a known decoder spoils, is no sign that probing has found the true numbers.
  const isIdle =
    !separable && trial.solvable === Boolean(specimen.solve.model) && desk.known.some(({ key }) => key === "decoder");
  const proven = cured || freed || (checked && openCount(variable) > 1 && !isIdle);
  if (!proven && !(apart && (isKnown || ofFacts.length > 0))) return undefined;
  return { fault: await faultOf(desk, meaning, variable, cured), proven, apart };
}

/** A function and the table that it fills are one numbering, and so is whatever only hands on another's numbers. */
function callsFor({ source }: Desk, specimen: Specimen, variable: number): Term[] {
  const all = termsOf(specimen).get(variable) ?? [];
  const alike = all.filter(({ numbering }) => numbering.kind === all[0]?.numbering.kind && numbering.kind !== "names");
  const isMadeOf = ({ numbering, at }: Term, other: Term): boolean =>
    numbering !== other.numbering &&
    (numbering.kind === "table"
      ? !at || source.textOf(at).includes(`${other.numbering.name.replace(/.*\./, "")}[`)
      : at !== undefined && source.handsOn(at) === other.numbering.name);
  return alike.filter((term) => !alike.some((other) => isMadeOf(term, other)));
}

export function hasTwoNames(desk: Desk, specimen: Specimen, variable: number): boolean {
  return callsFor(desk, specimen, variable).length > 1;
}

/** Numbers that two numberings both give, or that one gives twice for things that are no facts, such as moves. */
function sharedWithHelpers(desk: Desk, meaning: Meaning): number[] {
  const { specimen } = meaning;
  const calls = [...specimen.variables].map((variable) => ({ variable, terms: callsFor(desk, specimen, variable) }));
  const namesOf = (terms: readonly Term[]): Set<string> => new Set(terms.map(({ numbering }) => numbering.name));
  // One variable that is always false, or always true, may stand for all that lies off the board.
  const constants = new Set(specimen.clauses.flatMap((clause) => (clause.length === 1 ? clause.map(Math.abs) : [])));
  // A border round the board has numbers too, and can run into the next row.
  const isOpenFact = (variable: number): boolean =>
    specimen.trial.verdict !== "correct" && meaning.factsOf(variable).some((fact) => meaning.isOpen(fact));
  const shared = calls.filter(
    ({ variable, terms }) =>
      terms.length > 1 &&
      (namesOf(terms).size > 1 || isOpenFact(variable) || !(meaning.factOf(variable) || constants.has(variable))),
  );
  const count = (among: typeof calls, name: string): number =>
    among.filter(({ terms }) => namesOf(terms).has(name)).length;
  const names = [...namesOf(shared.flatMap(({ terms }) => terms))];
  const aliases = names.filter((name) => count(shared, name) > MOST_SHARED * count(calls, name));
  return shared
    .filter(({ terms }) => ![...namesOf(terms)].every((name) => aliases.includes(name)))
    .map(({ variable }) => variable);
}

/** The witness may have no givens, and the probes do. */
async function startsOf({ meanings }: Desk, witness: Meaning, facts: readonly Fact[]): Promise<SourceLine[]> {
  const linesIn = (meaning: Meaning): SourceLine[] => facts.flatMap(({ thing }) => linesThatFix(meaning, thing));
  let lines = linesIn(witness);
  for (const probe of await meanings.probes()) {
    const found = lines.length === 0 && (await meanings.of(probe));
    if (found) lines = linesIn(found.meaning);
  }
  return lines;
}

async function faultOf(desk: Desk, meaning: Meaning, variable: number, cured: boolean): Promise<Fault> {
  const { specimen, reading, scene } = meaning;
  const { source } = desk;
  const facts = meaning
    .factsOf(variable)
    .toSorted((a, b) => Number(meaning.isOpen(b)) - Number(meaning.isOpen(a)))
    .slice(0, 2);
  const own = callsFor(desk, specimen, variable);
  // One thing's function may hand on the other's numbers, for other arguments.
  const handing =
    termsOf(specimen)
      .get(variable)
      ?.filter(({ numbering }) => numbering.kind === "function") ?? [];
  const terms = (own.length === 1 && facts.length === 2 && handing.length === 2 ? handing : own).slice(0, 2);
  const said = facts.map((fact) => `"${reading.words(scene, fact)}"`);
  const names = terms.length === 2 ? terms.map(spell) : said;
  const filler = (at: SourceLine): SourceLine | undefined => source.dependenciesIn(specimen.trace).fillers(at)[0];
  const computed = distinct(terms.map(({ at, numbering }) => (at && numbering.kind === "table" && filler(at)) || at));
  // Arithmetic that is written out has no one line. The clause that fixes a start shows it most plainly.
  const places = computed.length > 0 ? computed : await startsOf(desk, meaning, facts);
  const lines = distinct([...computed, ...behindNumbers(source, specimen.trace, places), ...places]);
  const where = computed.length > 0 ? ` (${computed.map(nameOf).join(" and ")})` : "";
  const other = terms.length === 2 ? "another of your variables" : "something else";
  return {
    key: "numbering",
    kind: "numbers-collide",
    part: "numbering",
    witness: specimen.trial,
    message: `Numbers collide: ${names.join(" and ")} are both ${variable}${where}.`,
    rule: "Two different things have the same variable number.",
    ...(said[0] && { event: sentence(`one variable says both ${said[0]} and ${said[1] ?? other}`) }),
    ...(facts[0] && { boards: [{ caption: "The puzzle", marked: facts.map(({ row, col }) => ({ row, col })) }] }),
    lines,
    stated: computed.length,
    ...(cured && { blame: "With a number of its own for each, this puzzle gets the right answer." }),
  };
}

/** Whether there may be helper variables that nothing names. With no names at all, each may hide behind a fact. */
export function hasUnnamed(meaning: Meaning): boolean {
  const terms = termsOf(meaning.specimen);
  return terms.size === 0 || [...meaning.specimen.variables].some((each) => !meaning.factOf(each) && !terms.has(each));
}

/**
 * Where helper variables have no names, one of them may share a fact's number unseen. The sign of that is several rules
 * that all refuse a right answer over one variable. None of them is blamed, only the sizes and offsets that they use.
 */
export function overworked(
  { source }: Desk,
  meaning: Meaning,
  rules: readonly (readonly number[])[],
): Fault | undefined {
  const { specimen } = meaning;
  const uses = (variable: number) => (index: number) =>
    specimen.clauses[index]?.some((each) => Math.abs(each) === variable);
  const variable = meaning.variables.find((each) => rules.every((rule) => rule.every(uses(each))));
  const fact = hasUnnamed(meaning) && variable && meaning.factOf(variable);
  if (!fact) return undefined;
  const said = `"${meaning.reading.words(meaning.scene, fact)}"`;
  return {
    key: "numbering",
    kind: "too-strong",
    witness: specimen.trial,
    message: `Too strong: several of your rules refuse a right answer, all over variable ${variable}, which says ${said}. Check whether something else has that number too.`,
    rule: "Several of your rules refuse a right answer over one variable, which may stand for two things.",
    lines: behindNumbers(
      source,
      specimen.trace,
      rules.flatMap(([index = -1]) => siteOf(specimen, index)?.stack ?? []),
    ),
  };
}
