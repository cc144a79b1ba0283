import type { Fact } from "../../problems/reading.ts";
import type { QuotedClause } from "../../results/results.ts";
import type { Argument, Numbered, Numbering } from "../../running/trace.ts";
import type { Meaning } from "./meaning.ts";
import type { Clause } from "./prover.ts";
import type { Specimen } from "./specimen.ts";

/** A longer clause is cut short in words. */
const MOST_SAID = 6;
const LONGEST_ARGUMENT = 24;

/** One use of a numbering. */
export interface Term extends Numbered {
  readonly numbering: Numbering;
}

const terms = new WeakMap<Specimen, Map<number, Term[]>>();

/** By variable, how the encoder asked for it. Helpers that only happen to give such numbers come last. */
export function termsOf(specimen: Specimen): ReadonlyMap<number, readonly Term[]> {
  const found = terms.get(specimen) ?? new Map<number, Term[]>();
  if (terms.has(specimen)) return found;
  const ranked = specimen.trace.numberings.map((numbering) => {
    const entries = numbering.entries.filter(({ inner, decodedAt }) => !inner && !decodedAt);
    const used = new Set(entries.map(({ number }) => number).filter((number) => specimen.variables.has(number)));
    const rank = Number(numbering.kind === "function") + Math.min(3, entries[0]?.arguments.length ?? 0) / 2;
    // A list of cells is a table of small numbers too, but a short one, or one in which they repeat.
    const distinct = new Set(entries.map(({ number }) => number)).size;
    const isPlaces =
      countsFromZero(entries) ||
      isHandedOn(entries, specimen.trace.numberings) ||
      (numbering.kind === "table" && (distinct < 5 || distinct < entries.length / 2));
    const isNumbering =
      !isPlaces && used.size > entries.length / 6 && entries.some((entry) => entry.arguments.length > 0);
    return { numbering, entries: isNumbering ? entries : [], rank };
  });
  for (const { numbering, entries } of ranked.sort((a, b) => b.rank - a.rank)) {
    for (const entry of entries) found.set(entry.number, [...(found.get(entry.number) ?? []), { ...entry, numbering }]);
  }
  terms.set(specimen, found);
  return found;
}

/** No variable is 0, so this numbers something else, such as cells. Unless 0 stands out, as it does for "none". */
function countsFromZero(entries: readonly Numbered[]): boolean {
  const times = new Map<number, number>();
  for (const { number } of entries) times.set(number, (times.get(number) ?? 0) + 1);
  const zeros = times.get(0);
  return zeros !== undefined && times.has(1) && [...times].some(([number, count]) => number > 0 && count >= zeros);
}

/** A cell's number is the same argument of a numbering, again and again: once for each step. */
function isHandedOn(own: readonly Numbered[], numberings: readonly Numbering[]): boolean {
  const takes = ({ entries }: Numbering, place: number): boolean =>
    own.every(({ number }) => entries.filter((entry) => entry.arguments[place] === number).length > 1);
  return (
    own.length > 1 && numberings.some((other) => other.entries[0]?.arguments.some((_, place) => takes(other, place)))
  );
}

export function spell({ numbering: { kind, name }, arguments: given }: Term): string {
  const one = (part: Argument): string => {
    if (!Array.isArray(part)) return part === null ? "…" : JSON.stringify(part);
    // A record is known well enough by its first word.
    const whole = list(part);
    return `(${whole.length > LONGEST_ARGUMENT ? `${one(part.find((each) => typeof each === "string") ?? part[0] ?? null)}, …` : whole})`;
  };
  const list = (parts: readonly Argument[]): string => parts.map(one).join(", ");
  if (kind === "names" && given.length === 1 && typeof given[0] === "string") return given[0];
  if (kind === "names") return `${name}.id((${list(given)}))`;
  return kind === "table" ? `${name}[${list(given)}]` : `${name}(${list(given)})`;
}

/** A clause in the puzzle's words, and in the author's own if each of its variables has a name. */
export function quoteClause(meaning: Meaning, literals: Clause): QuotedClause {
  const named = literals.map((literal) => termsOf(meaning.specimen).get(Math.abs(literal))?.[0]);
  const spelt = named.map((term, at) => {
    const literal = literals[at] as number;
    return term ? `${literal < 0 ? "-" : ""}${spell(term)}` : String(literal);
  });
  return { literals, says: said(meaning, literals), ...(named.some(Boolean) && { terms: `[${spelt.join(", ")}]` }) };
}

function said(meaning: Meaning, literals: Clause): string {
  let before: Fact | undefined;
  const words = (literal: number): string => {
    const fact = meaning.factOf(literal);
    const term = termsOf(meaning.specimen).get(Math.abs(literal))?.[0];
    const text = fact
      ? meaning.reading.words(meaning.scene, fact, before)
      : `${term ? spell(term) : `variable ${Math.abs(literal)}`} is true`;
    before = fact;
    return text;
  };
  const list = (sign: number, word: string): string => {
    const own = [...new Set(literals)].filter((literal) => Math.sign(literal) === sign);
    const rest = own.length > MOST_SAID ? [`${own.length - MOST_SAID + 1} more like these`] : [];
    return [...own.slice(0, MOST_SAID - rest.length).map(words), ...rest].join(
      own.length > 2 ? `, ${word} ` : ` ${word} `,
    );
  };
  const [when, some] = [list(-1, "and"), list(1, "or")];
  if (when && some) return `if ${when}, then ${some}`;
  return when ? `it never happens that ${when}` : some || "nothing: it is empty, and so always false";
}
