/** Reads a model as the puzzle's own boards, finds the first law that it breaks, and tests that the law is the cure. */
import type { Law } from "../../problems/reading.ts";
import type { FormulaEdit } from "../../running/trace.ts";
import { faint, nameOf } from "../lines/source.ts";
import type { Trial } from "../search/trials.ts";
import { type Breach, firstBreach, isGiven, isMeantFor, sharesHole, topicsLike, wouldPrevent } from "./breach.ts";
import { readDecoder } from "./decoder.ts";
import { type Desk, type Fault, sentence } from "./fault.ts";
import type { Meaning } from "./meaning.ts";
import { originsIn } from "./origins.ts";
import { type Clause, proving } from "./prover.ts";
import { quoteClause } from "./quote-clause.ts";
import { siblingsOf } from "./siblings.ts";
import { readTooStrong } from "./too-strong.ts";

const MOST_REPAIRS = 4;

const knownTopics = ({ known }: Desk): string[] => known.flatMap(({ topic }) => topic ?? []);

/** For each known fault, the indices of the clauses that come from where it lies. */
function blamedIn({ known }: Desk, meaning: Meaning): number[][] {
  const origins = known.some((fault) => fault.origins) ? originsIn(meaning) : undefined;
  return known.map((fault) => (fault.origins ?? []).flatMap((origin) => origins?.get(origin) ?? []));
}

/** Whether a breach is more than another side of a fault that is known, or whose laws are among `topics`. */
async function isNew(desk: Desk, meaning: Meaning, breach: Breach, topics: readonly string[]): Promise<boolean> {
  const isMeant = (rule: readonly number[]): boolean =>
    isMeantFor(
      meaning,
      rule.map((index) => meaning.specimen.clauses[index] as Clause),
      breach,
    );
  return !blamedIn(desk, meaning).some(isMeant) && !(await sharesHole(meaning, breach, topics));
}

/** A clause that is a law's but for some literals is mended by putting those back. Any other leaves a hole. */
function mendingOf(meaning: Meaning, blamed: readonly number[]) {
  const drop = blamed.map((index) => meaning.specimen.clauses[index] as Clause);
  const demands = new Map<number, Clause[]>();
  for (const demand of drop.length > 0 ? meaning.laws.flatMap((law) => meaning.clausesOf(law)) : []) {
    for (const literal of demand) if (!demands.get(literal)?.push(demand)) demands.set(literal, [demand]);
  }
  const completions = drop.map((clause) =>
    (demands.get(clause[0] ?? 0) ?? []).filter((demand) => clause.every((literal) => demand.includes(literal))),
  );
  const holes = drop.filter((_, index) => completions[index]?.length === 0);
  const isHole = (breach: Breach): boolean => holes.some((clause) => wouldPrevent(meaning, clause, breach));
  return { drop, add: completions.flat(), isHole, holes };
}

/**
 * For a puzzle with no solution, whose formula has a model, or has one once the known faults are mended.
 * Undefined if nothing can be said; empty if there is no new fault.
 */
export async function readFalseSolution(desk: Desk, meaning: Meaning): Promise<Fault[] | undefined> {
  const { specimen, laws } = meaning;
  const blamed = blamedIn(desk, meaning).flat();
  const dropped = new Set(specimen.solve.model ? [] : blamed);
  if (!specimen.solve.model && dropped.size === 0) return [];
  const actual = specimen.solve.model && firstBreach(meaning, new Set(specimen.solve.model));

  const { drop, add, isHole } = mendingOf(meaning, [...dropped]);
  const breaches = await proving<Law, Breach[] | undefined>((prover) => {
    for (const [index, clause] of specimen.clauses.entries()) if (!dropped.has(index)) prover.add(clause);
    for (const clause of add) prover.add(clause);
    if (dropped.size > 0 && !prover.allows([])) return [];
    for (const law of laws) for (const clause of meaning.clausesOf(law)) prover.add(clause, law);
    const found: Breach[] = [];
    while (found.length <= MOST_REPAIRS) {
      const topics = [...knownTopics(desk), ...found.map(({ law }) => law.topic)];
      const added = laws.filter(({ topic }) => topics.includes(topic));
      const open = prover.allows(added);
      if (!open) return open === false ? found : undefined;
      // A model may break laws that a right encoder need not state. So keep each law that the cheat does not need.
      const needed = prover.misfits(laws, added);
      const model = prover.model(laws.filter((law) => !needed.includes(law)));
      const clearest = model && firstBreach(meaning, model);
      if (!clearest) return undefined;
      found.push(found.length === 0 && actual?.law === clearest.law ? actual : clearest);
    }
    return undefined;
  });
  if (!breaches) return undefined;

  const faults: Fault[] = [];
  for (const breach of breaches) {
    if (!(await isNew(desk, meaning, breach, [...knownTopics(desk), ...faults.flatMap(({ topic }) => topic ?? [])])))
      continue;
    const told = () =>
      faultOf(desk, meaning, breach, breaches.length > 1 || dropped.size > 0 || knownTopics(desk).length > 0);
    if (dropped.size === 0) faults.push(await told());
    else if (!isHole(breach)) {
      const witness = (await desk.lab.retry(specimen, { drop, add: meaning.pins(breach.model) }))?.trial;
      if (witness?.verdict === "false-solution") faults.push(behindOther(await told(), breach, witness));
    }
  }
  return faults;
}

/**
 * For a puzzle with a solution, that gets a wrong answer, or may get one once the clauses that are known to refuse it are
 * mended. Adds laws until the answer is right, or the model is.
 */
export async function readWrongAnswer(desk: Desk, meaning: Meaning): Promise<Fault[] | undefined> {
  const { specimen, laws } = meaning;
  const masked = !specimen.solve.model;
  const { drop, add, isHole, holes } = mendingOf(meaning, masked ? blamedIn(desk, meaning).flat() : []);
  // The meaning rests on the givens, so a decoder seems to misread wherever they are stated wrongly.
  if (!desk.lab.trials.problem.horizon && drop.some(({ length }) => length === 1)) return [];
  const topics = knownTopics(desk);
  const filled = topicsLike(meaning, holes);
  const edit = (): FormulaEdit | undefined => {
    const added = laws
      .filter((law) => topics.includes(law.topic) || filled.has(law.topic))
      .flatMap((law) => meaning.clausesOf(law));
    return masked || topics.length > 0 ? { drop, add: [...add, ...added] } : undefined;
  };
  let last: { breach: Breach; witness: Trial } | undefined;
  while (topics.length <= knownTopics(desk).length + MOST_REPAIRS) {
    const change = edit();
    const mended = change ? await desk.lab.retry(specimen, change) : specimen;
    if (!mended) break;
    if (mended.trial.verdict === "correct") {
      // Earlier breaches may have been harmless, since adding their laws changed nothing.
      if (!last || isHole(last.breach) || !(await isNew(desk, meaning, last.breach, knownTopics(desk)))) return [];
      const fault = await faultOf(desk, meaning, last.breach, masked || topics.length > 1);
      return [masked ? behindOther(fault, last.breach, last.witness) : fault];
    }
    // Every model breaks a law, so some clause refuses the right answers.
    if (!mended.solve.model) return masked ? [] : readTooStrong(desk, { meaning, checked: true });
    const breach = firstBreach(meaning, new Set(mended.solve.model));
    if (!breach) {
      if (desk.known.some(({ key }) => key === "decoder")) return [];
      const faults = await readDecoder(desk, meaning, change);
      // The clauses that were left out may be what ties the decoder's variables to the board.
      return masked ? (faults ?? []).flatMap((fault) => (fault.part ? { ...fault, masked } : [])) : faults;
    }
    last = { breach, witness: mended.trial };
    topics.push(breach.law.topic);
  }
  return masked ? [] : undefined;
}

/** The clauses that were left out may have had a part in the breach, and then the lines that keep its law are innocent. */
function behindOther(fault: Fault, breach: Breach, witness: Trial): Fault {
  return { ...fault, witness, masked: true, lines: isGiven(breach) ? fault.lines : faint(fault.lines) };
}

async function faultOf(desk: Desk, meaning: Meaning, breach: Breach, withOthers: boolean): Promise<Fault> {
  const { law, rule, event, boards, clause } = breach;
  // With a step too many, what holds at the end is stated rightly, only too late. No line of that rule is at fault.
  const { layers, things } = meaning.frame;
  const isLast = meaning
    .clausesOf(law)
    .every((each) => meaning.demandOf(each).when.every(({ layer }) => layer === layers - 1));
  const late = isLast && meaning.thingsAt(layers).length === Object.keys(things).length;
  const { lines = [], skipped = false } = (!late && (await siblingsOf(desk, meaning, breach))) || {};
  // Colliding numbers make holes beside innocent lines.
  const untested = !skipped || desk.known.some(({ key }) => key === "numbering");
  const others = withOthers ? " and the other faults mended," : "";
  return {
    key: `weak ${law.topic}`,
    topic: law.topic,
    followsFrom: (topic) => sharesHole(meaning, breach, [topic]),
    kind: "too-weak",
    part: "clauses",
    witness: meaning.specimen.trial,
    message: `Too weak: in this model ${event}.`,
    rule: `Your formula ${rule}.`,
    event: sentence(`in this model ${event}`),
    boards,
    stated: untested ? 0 : 1,
    lines: untested ? faint(lines) : lines,
    ...(lines[0] &&
      !untested && { because: `${nameOf(lines[0])} rules this out elsewhere, but wrote no clause that does so here.` }),
    // Where the encoder has no variables for the facts, there is no clause to offer.
    ...(clause.length > 0 && { clause: { ...quoteClause(meaning, clause), missing: true } }),
    blame: `${late ? "Your formula has a step beyond the last move allowed. " : ""}With that rule added throughout,${others} this puzzle gets the right answer.`,
  };
}
