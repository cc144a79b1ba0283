/** Finds facts among the names and the numbering functions of a trace, by trying each order of their arguments. */
import { type Fact, type Frame, indices, type Reading } from "../../problems/reading.ts";
import type { Argument, Trace } from "../../running/trace.ts";
import { affineFits, rankOf } from "./affine.ts";
import { factsIn, type Numbers } from "./meaning.ts";
import type { Specimen } from "./specimen.ts";

/** Where one thing's facts are: in which family of names, and how a fact gives that family's whole numbers. */
interface Layout {
  readonly family: string;
  /** For each whole number of a name, in order. */
  readonly parts: readonly Part[];
  readonly numbered: boolean;
}

type Part = (fact: Fact, frame: Frame) => number;

/** A layout for each thing. It holds for every puzzle. */
export type Scheme = Readonly<Record<string, Layout>>;

/** The names that differ only in their whole numbers, by those numbers. */
type Families = Map<string, Map<string, number>>;

const MOST_ARGUMENTS = 5;
/** A number that says which thing is meant has few values. */
const MOST_TAGS = 4;
const LAYOUTS_KEPT = 3;
const LEAST_FIXED = 0.8;
const LEAST_COVERED = 0.1;
const MOSTLY_COVERED = 0.7;

/** Ways to make one number of a cell. */
const CELL_NUMBERS: readonly Part[] = [
  ({ row, col }, { cols }) => row * cols + col,
  ({ row, col }, { rows }) => col * rows + row,
  ({ row, col }, { cols }) => (row + 1) * (cols + 2) + col + 1,
  ({ row, col }, { open }) => {
    const index = open.findIndex((cell) => cell.row === row && cell.col === col);
    return index < 0 ? Number.NaN : index;
  },
];

const families = new WeakMap<Trace, Families>();

function familiesOf(trace: Trace): Families {
  const found: Families = families.get(trace) ?? new Map();
  const ambiguous = new Set<string>();
  for (const { kind, name, entries } of families.has(trace) ? [] : trace.numberings) {
    const encoding = entries.filter(({ decodedAt }) => !decodedAt);
    const outer = encoding.filter(({ inner }) => !inner);
    for (const entry of outer.length > 0 ? outer : encoding) {
      const numbers: number[] = [];
      const words = spelt(entry.arguments).replace(/-?\d+/g, (digits, at: number, text: string) => {
        // In "P-1-2" the dashes only separate.
        numbers.push(/\w/.test(text[at - 1] ?? "") ? Math.abs(Number(digits)) : Number(digits));
        return "#";
      });
      const family = `${kind} ${name} ${words}`;
      // Such as a method of several objects, whose arguments do not say which is meant.
      if ((found.get(family)?.get(numbers.join()) ?? entry.number) !== entry.number) ambiguous.add(family);
      found.set(family, (found.get(family) ?? new Map()).set(numbers.join(), entry.number));
    }
  }
  for (const family of ambiguous) found.delete(family);
  families.set(trace, found);
  return found;
}

function spelt(argument: Argument): string {
  return Array.isArray(argument) ? argument.map(spelt).join(" ") : String(argument);
}

function lookUp({ family, parts }: Layout, trace: Trace, frame: Frame, fact: Fact): number | undefined {
  return familiesOf(trace)
    .get(family)
    ?.get(parts.map((part) => part(fact, frame)).join());
}

export function numbersBy(scheme: Scheme, trace: Trace, frame: Frame): Numbers {
  const named = (fact: Fact): number | undefined => lookUp(scheme[fact.thing] as Layout, trace, frame, fact);
  const inline = new Map(
    Object.entries(scheme).flatMap(([thing, { numbered }]) =>
      unnamed(factsIn(frame, thing, numbered ? (frame.things[thing] ?? 0) : 1, frame.open), named, trace),
    ),
  );
  return {
    numbered: Object.entries(scheme).every(([thing, { numbered }]) => numbered || frame.things[thing] === 1),
    of: (fact) => named(fact) ?? inline.get(keyOf(fact)),
  };
}

const pointOf = ({ which, row, col, layer }: Fact): number[] => [which, row, col, layer];
const keyOf = (fact: Fact): string => `${fact.thing} ${pointOf(fact)}`;

/** An encoder that mixes a function with arithmetic may never call it for some facts. They follow from the rest. */
function unnamed(facts: readonly Fact[], named: Numbers["of"], trace: Trace): [key: string, variable: number][] {
  const lacking = facts.filter((fact) => named(fact) === undefined);
  if (lacking.length === 0 || lacking.length > facts.length / 2) return [];
  const samples = facts.flatMap((fact) => {
    const number = named(fact);
    return number === undefined ? [] : { point: pointOf(fact), values: [number] };
  });
  const [line] = affineFits(samples);
  if (!line || rankOf(samples.map(({ point }) => point)) < rankOf(facts.map(pointOf))) return [];
  const entries = trace.numberings.flatMap((each) =>
    each.entries.filter(({ decodedAt, inner }) => !decodedAt && !inner),
  );
  const taken = new Set(entries.map(({ number }) => number));
  return lacking.flatMap((fact) => (taken.has(line(pointOf(fact))) ? [] : [[keyOf(fact), line(pointOf(fact))]]));
}

interface Fit {
  readonly scheme: Scheme;
  /** The formulas fix nearly all that the puzzles give. */
  readonly fixed: boolean;
  /** They fix all of that, and have a variable for most other facts. */
  readonly whole: boolean;
}

/** The likeliest first. */
export function schemesFor(reading: Reading, specimens: readonly Specimen[]): Fit[] {
  const samples = specimens.map((specimen) => ({ specimen, frame: reading.frame(specimen.trial.puzzle) }));
  let schemes = [{ scheme: {}, score: 0, fixed: true, whole: true }];
  for (const thing of Object.keys(samples[0]?.frame.things ?? {})) {
    const several = samples.some(({ frame }) => (frame.things[thing] ?? 0) > 1);
    const best = [...(samples[0] ? familiesOf(samples[0].specimen.trace) : [])]
      .flatMap(([family, names]) => layoutsOf(family, [...names.keys()], several))
      .flatMap((layout) => scored(layout, thing, samples) ?? [])
      .sort((a, b) => b.score - a.score);
    // Where the givens are not fixed, they tell no thing from another, and the laws have to.
    const kept = best.slice(0, best[0]?.fixed ? LAYOUTS_KEPT : 3 * LAYOUTS_KEPT);
    schemes = schemes.flatMap((rest) =>
      kept.map(({ layout, score, fixed, whole }) => ({
        scheme: { ...rest.scheme, [thing]: layout },
        score: rest.score + score,
        fixed: rest.fixed && fixed,
        whole: rest.whole && whole,
      })),
    );
  }
  const [first] = samples;
  const apart = schemes.filter(({ scheme }) => first && keepsThingsApart(scheme, first.frame));
  return apart.sort((a, b) => b.score - a.score);
}

/** No name stands for two things. A function that seems to only numbers cells, and an offset is added elsewhere. */
function keepsThingsApart(scheme: Scheme, frame: Frame): boolean {
  const names = Object.entries(scheme).flatMap(([thing, { family, parts }]) =>
    factsIn(frame, thing, 1, frame.open).map((fact) => `${family} ${parts.map((part) => part(fact, frame))}`),
  );
  return new Set(names).size === names.length;
}

/** A layout is the likelier, the more of the givens it finds fixed, and the more facts it finds in the formula. */
function scored(layout: Layout, thing: string, samples: readonly { specimen: Specimen; frame: Frame }[]) {
  const share = (factsOf: (frame: Frame) => Fact[], among: (specimen: Specimen) => ReadonlySet<number>): number => {
    const shares = samples.map(({ specimen, frame }) => {
      const facts = factsOf(frame);
      // Counted as distinct variables, since a layout that gives many facts one number explains nothing.
      const found = new Set(facts.map((fact) => lookUp(layout, specimen.trace, frame, fact) ?? 0));
      return [...found].filter((variable) => among(specimen).has(variable)).length / Math.max(1, facts.length);
    });
    return shares.reduce((sum, each) => sum + each) / shares.length;
  };
  const given = (frame: Frame): Fact[] => frame.given.filter((fact) => fact.thing === thing);
  if (share(given, ({ variables }) => variables) < 0.5) return undefined;
  const all = (frame: Frame): Fact[] =>
    factsIn(frame, thing, layout.numbered ? (frame.things[thing] ?? 0) : 1, frame.open);
  const covered = share(all, ({ variables }) => variables);
  const fixed = share(given, (specimen) => specimen.fixed);
  if (covered < LEAST_COVERED) return undefined;
  return {
    layout,
    score: fixed / 10 + covered,
    fixed: fixed >= LEAST_FIXED,
    whole: fixed === 1 && covered >= MOSTLY_COVERED,
  };
}

function layoutsOf(family: string, names: readonly string[], several: boolean): Layout[] {
  const rows = names.map((name) => name.split(",").map(Number));
  const count = rows[0]?.length ?? 0;
  if (count < 2 || count > MOST_ARGUMENTS) return [];
  const tagsAt = (place: number): number[] =>
    [...new Set(rows.map((row) => row[place] as number))].sort((a, b) => a - b).slice(0, MOST_TAGS);
  const cells: Part[][] = [
    ...indices(3).map((from): Part[] => [({ row }) => row + from, ({ col }) => col + from]),
    ...CELL_NUMBERS.flatMap((number) =>
      indices(2).map((from): Part[] => [(fact, frame) => number(fact, frame) + from]),
    ),
  ];
  return cells.flatMap((cell) =>
    indices(2).flatMap((from) => {
      const known: Part[] = [...cell, ({ layer }) => layer + from];
      if (count < known.length || count > known.length + 2) return [];
      return arrangements(known, count).flatMap((places) => {
        let layouts: Layout[] = [{ family, parts: [], numbered: false }];
        for (const [place, part] of places.entries()) {
          const next = (layout: Layout, one: Part, numbered = layout.numbered): Layout => ({
            family,
            parts: [...layout.parts, one],
            numbered,
          });
          layouts = layouts.flatMap((layout) =>
            part
              ? next(layout, part)
              : tagsAt(place).flatMap((tag) => [
                  next(layout, () => tag),
                  ...(several && !layout.numbered ? [next(layout, ({ which }) => which + tag, true)] : []),
                ]),
          );
        }
        return layouts;
      });
    }),
  );
}

/** Each way to put the parts into so many places. */
function arrangements(parts: readonly Part[], count: number): (Part | undefined)[][] {
  return parts.reduce<(Part | undefined)[][]>(
    (sofar, part) => sofar.flatMap((places) => places.flatMap((taken, at) => (taken ? [] : [places.with(at, part)]))),
    [Array(count).fill(undefined)],
  );
}
