/** Asks the solver for a right answer that as few of the encoder's rules as possible refuse, and blames those. */
import { counted } from "../../problems/quote.ts";
import type { SourceLine } from "../../results/results.ts";
import { distinct, type Lead, nameOf } from "../lines/source.ts";
import { behindSites, shareOwnLine, statedBy } from "../lines/suspects.ts";
import { hasTwoNames, hasUnnamed, overworked } from "./collision.ts";
import { readDecoder } from "./decoder.ts";
import { type Desk, type Fault, sentence } from "./fault.ts";
import { type Meaning, satisfies } from "./meaning.ts";
import type { Interpretation } from "./meanings.ts";
import { originsIn } from "./origins.ts";
import { type Clause, proving } from "./prover.ts";
import { quoteClause } from "./quote-clause.ts";
import { type Specimen, siteOf } from "./specimen.ts";

const MOST_TESTS = 5;
/** More rules than this against one answer mean a wrong meaning, or one mistake that no clause shows. */
const MOST_ORIGINS = 6;
const FEW_ORIGINS = 2;

/** A right answer, and a least set of clauses without which the formula takes it. */
interface Cure {
  readonly model: ReadonlySet<number>;
  /** Indices of clauses, by origin. */
  readonly refusing: ReadonlyMap<string, readonly number[]>;
  /** Each of them speaks of facts alone, so the answer breaks it whatever the other variables are. */
  readonly plain: boolean;
}

/** Undefined if nothing can be said; empty if the known faults account for the missed solution. */
export async function readTooStrong(
  desk: Desk,
  { meaning: given, checked }: Interpretation,
): Promise<Fault[] | undefined> {
  const meaning = given.completed();
  const { specimen } = meaning;
  const known = desk.known.flatMap(({ origins = [] }) => origins);
  const isNew = ({ refusing }: Cure): boolean => [...refusing.keys()].some((origin) => !known.includes(origin));
  const cures = await curesFor(meaning, known);
  if (!cures.every(isNew)) return [];

  // Other variables can be freed in many ways. Only the right one lets the encoder's own decoder give the answer.
  const editFor = ({ refusing, model }: Cure) => ({
    drop: [...refusing.values()].flat().map((index) => specimen.clauses[index] as Clause),
    add: meaning.pins(model),
  });
  const proven: Cure[] = [];
  for (const cure of cures.slice(0, MOST_TESTS)) {
    if (proven[0] && (proven[0].plain || cure.refusing.size > proven[0].refusing.size)) break;
    if ((await desk.lab.retry(specimen, editFor(cure)))?.trial.verdict === "correct") proven.push(cure);
  }
  // Under a wrong meaning, a right answer would break nearly every rule that the encoder has.
  const evident = cures.find(({ plain, refusing }) => plain && (checked || refusing.size <= FEW_ORIGINS));
  const [cure = evident, ...rivals] = proven;
  if (!cure) return undefined;
  const mistakes = mistakesIn(desk, meaning, cure, known);
  const atStart = [...cure.refusing.values()].some(
    ([index = 0]) =>
      specimen.clauses[index]?.length === 1 && meaning.reading.moment(meaning.demandOf(specimen.clauses[index])) === 0,
  );
  const beforeAnyMove =
    desk.lab.trials.problem.horizon !== undefined &&
    [...cure.refusing.values()]
      .flat()
      .every((index) => meaning.reading.moment(meaning.demandOf(specimen.clauses[index] ?? [])) === 0);
  // Colliding numbers spoil innocent clauses. So once they are known, only a clause that is wrong on its face counts.
  const collides = desk.known.some(({ key }) => key === "numbering");
  if (collides && !(specimen.renumber && cure.plain && cure.refusing.size === 1 && !atStart && !beforeAnyMove))
    return [];
  const suspect =
    mistakes.length > 1
      ? overworked(
          desk,
          meaning,
          mistakes.map((origins) => origins.flatMap((origin) => cure.refusing.get(origin) ?? [])),
        )
      : undefined;
  if (suspect) return [suspect];
  // A wrong meaning looks like many mistakes at once, and the start is seldom one of several. Nor are two rules wrong
  // where one other would do, and fails its test only for the decoder.
  const isRoundabout = !cure.plain && cures.some(({ refusing }) => refusing.size === 1);
  if (mistakes.length > FEW_ORIGINS || (mistakes.length > 1 && (atStart || isRoundabout))) return undefined;
  desk.meanings.prove();

  const faults: Fault[] = [];
  for (const origins of mistakes) {
    faults.push(await faultOf(desk, meaning, cure, origins, { solved: proven.length > 0, rivals }));
  }
  const isWhole = [...cure.model].every((variable) => specimen.variables.has(variable));
  const decoder = proven.length === 0 && isWhole && (await readDecoder(desk, given, editFor(cure)));
  const all = [...faults, ...(decoder || []).map((fault) => ({ ...fault, masked: true }))];
  const blamed = [...cure.refusing.values()].flat().flatMap((index) => specimen.clauses[index] ?? []);
  const unsure =
    atStart || hasUnnamed(meaning) || blamed.some((literal) => hasTwoNames(desk, specimen, Math.abs(literal)));
  return all.map((fault) => ({ ...fault, unsure }));
}

/** The likeliest first. */
async function curesFor(meaning: Meaning, known: readonly string[]): Promise<Cure[]> {
  const { clauses } = meaning.specimen;
  const origins = originsIn(meaning);
  const factShare = (origin: string): number => {
    const literals = clauses[origins.get(origin)?.[0] ?? 0] ?? [];
    return literals.filter((literal) => meaning.factOf(literal)).length / Math.max(1, literals.length);
  };
  // What comes last is given up first, and a clause about facts is more often wrong than one that defines a helper.
  const fresh = [...origins.keys()].filter((origin) => !known.includes(origin));
  const order = fresh.sort((a, b) => factShare(a) - factShare(b));
  const answers = await proving<string, { model: Set<number>; without: string[] }[]>((prover) => {
    for (const law of meaning.laws) for (const clause of meaning.clausesOf(law)) prover.add(clause);
    for (const [origin, own] of origins) for (const index of own) prover.add(clauses[index] as Clause, origin);
    const suspects = (prover.core(order) ?? []).toReversed();
    const orders = suspects.map((last) => [...order.filter((origin) => origin !== last), last]);
    const removals = [order, ...orders].map((each) => prover.misfits(each).sort());
    return [...new Map(removals.map((each) => [each.join("\n"), each])).values()].flatMap((without) => {
      const model = without.length <= MOST_ORIGINS && prover.model(order.filter((origin) => !without.includes(origin)));
      return model ? { model, without: [...without, ...known] } : [];
    });
  });
  const cures: Cure[] = [];
  for (const { model, without } of answers) {
    const suspects = without.flatMap((origin) => origins.get(origin) ?? []);
    const dropped = await refusing(meaning, model, suspects);
    const byOrigin = without.map(
      (origin) => [origin, dropped.filter((index) => origins.get(origin)?.includes(index))] as const,
    );
    const plain = dropped.every((index) => clauses[index]?.every((literal) => meaning.factOf(literal)));
    cures.push({ model, refusing: new Map(byOrigin.filter(([, own]) => own.length > 0)), plain });
  }
  return cures.sort((a, b) => a.refusing.size - b.refusing.size || Number(b.plain) - Number(a.plain));
}

/** The clauses that the model's facts leave open, without those facts, by index. */
function leftOpen(meaning: Meaning, model: ReadonlySet<number>): Map<number, Clause> {
  const open = new Map<number, Clause>();
  for (const [index, clause] of meaning.specimen.clauses.entries()) {
    const facts = clause.filter((literal) => meaning.factOf(literal));
    if (!satisfies(model, facts))
      open.set(
        index,
        clause.filter((literal) => !facts.includes(literal)),
      );
  }
  return open;
}

function refusing(meaning: Meaning, model: ReadonlySet<number>, suspects: readonly number[]): Promise<number[]> {
  const open = leftOpen(meaning, model);
  const doubted = new Set(suspects.filter((index) => open.has(index)));
  return proving<number, number[]>((prover) => {
    for (const [index, rest] of open) prover.add(rest, doubted.has(index) ? index : undefined);
    const broken = [...doubted].filter((index) => open.get(index)?.length === 0);
    return [...broken, ...prover.misfits([...doubted].filter((index) => open.get(index)?.length !== 0))];
  });
}

/** Origins whose lines are the same, stand side by side, serve one call of a helper or go through one list, are one mistake. */
function mistakesIn(desk: Desk, { specimen }: Meaning, { refusing }: Cure, known: readonly string[]): string[][] {
  const together = (a: string, b: string): boolean => {
    const [clause, other] = [refusing.get(a)?.[0], refusing.get(b)?.[0]];
    const [ours, theirs] = [linesOf(desk, specimen, clause), linesOf(desk, specimen, other)];
    const [site, siteToo] = [siteOf(specimen, clause ?? -1), siteOf(specimen, other ?? -1)];
    const isAt = (line?: SourceLine, wanted?: SourceLine, within = 0): boolean =>
      Boolean(line && wanted && line.file === wanted.file && Math.abs(line.line - wanted.line) <= within);
    if (!site || !siteToo || isAt(ours[0], theirs[0], 1) || isAt(site.stack[0], siteToo.stack[0])) return true;
    const oneCall = site.kept.some((line) => isAt(line, theirs[0])) || siteToo.kept.some((line) => isAt(line, ours[0]));
    return oneCall || shareOwnLine(desk.source, specimen.trace, site, siteToo);
  };
  const mistakes: string[][] = [];
  for (const origin of [...refusing.keys()].filter((each) => !known.includes(each))) {
    const same = mistakes.find((origins) => origins.some((other) => together(origin, other)));
    if (same) same.push(origin);
    else mistakes.push([origin]);
  }
  return mistakes;
}

function linesOf({ source }: Desk, specimen: Specimen, clause = -1): (SourceLine | undefined)[] {
  const site = siteOf(specimen, clause);
  return site ? statedBy(source, specimen.trace, site) : [];
}

/** The lines behind the clauses of one mistake, the first of which is quoted. */
function suspectsOf(desk: Desk, specimen: Specimen, clauses: readonly number[], rivals: readonly Cure[]): Lead[] {
  const { source } = desk;
  const site = siteOf(specimen, clauses[0] ?? -1);
  if (!site) return [];
  const sites = [...new Set(clauses.flatMap((each) => siteOf(specimen, each) ?? []))];
  const stated = sites.map((each) => statedBy(source, specimen.trace, each));
  const [rule, helper] = statedBy(source, specimen.trace, site);
  const callers = distinct(
    stated.map(([line, other]) => (helper && other && nameOf(other) === nameOf(helper) ? line : undefined)),
  );
  // A helper that goes wrong for several callers is itself at fault.
  const isHelpers = callers.length > 1 && helper === site.stack[0];
  const [first, second] = isHelpers ? [helper] : [rule, helper];
  // Several rules that go wrong at once mostly do so through what they share.
  const fellows = isHelpers ? [] : stated.map(([line]) => line);
  const heads = distinct([first, ...fellows]);
  const [likeliest, next, ...rest] = distinct([...heads, ...behindSites(source, specimen.trace, sites)]).slice(
    heads.length,
  );
  // Leaving out a rival's clauses solves the puzzle just as well.
  const instead = rivals.map(({ refusing }) => linesOf(desk, specimen, [...refusing.values()][0]?.[0])[0]);
  const leading = distinct([first, ...instead, likeliest]);
  return distinct([...leading.slice(0, 2), second, ...leading, next, ...fellows, ...rest]);
}

async function faultOf(
  desk: Desk,
  meaning: Meaning,
  cure: Cure,
  origins: readonly string[],
  { solved, rivals }: { solved: boolean; rivals: readonly Cure[] },
): Promise<Fault> {
  const { specimen, reading, scene } = meaning;
  const clauseAt = (index: number): Clause => specimen.clauses[index] as Clause;
  const momentOf = (index: number): number => reading.moment(meaning.demandOf(clauseAt(index)));
  const own = origins.flatMap((origin) => cure.refusing.get(origin) ?? []).sort((a, b) => momentOf(a) - momentOf(b));
  const index = own[0] as number;
  const all = new Set([...cure.refusing.values()].flat());

  // A clause with other variables breaks only together with those that set them, which tell when and where.
  const open = [...leftOpen(meaning, cure.model)].filter(([each]) => each === index || !all.has(each));
  const core = await proving<number, number[] | undefined>((prover) => {
    for (const [each, rest] of open) prover.add(rest, each);
    return prover.core(open.map(([each]) => each));
  });
  const about = meaning.demandOf((core ?? [index]).flatMap(clauseAt));
  const { rule, event, boards } = reading.refusal(scene, meaning.factsIn(cure.model), about);

  const lines = suspectsOf(desk, specimen, own, rivals);
  const [first] = lines;
  const dimacsLine = specimen.solve.dimacsLines?.[index];
  const culprit = first ? nameOf(first) : dimacsLine ? `line ${dimacsLine} of your DIMACS output` : "a clause";
  const like = own.length > 1 ? ` and ${counted(own.length - 1, "other")} like it` : "";
  const also = all.size > own.length ? ", and those of the other faults" : "";
  return {
    key: `strong ${first ? nameOf(first) : origins[0]}`,
    origins,
    kind: "too-strong",
    part: "clauses",
    witness: specimen.trial,
    message: `Too strong: ${culprit} ${rule}.`,
    rule: `Your formula ${rule}.`,
    event: sentence(event),
    boards,
    lines,
    stated: 1,
    clause: { ...quoteClause(meaning, clauseAt(index)), ...(dimacsLine && { dimacsLine }) },
    blame: `Without this clause${like}${also}, ${solved ? "this puzzle is solved correctly" : "your formula allows a right answer"}.`,
  };
}
