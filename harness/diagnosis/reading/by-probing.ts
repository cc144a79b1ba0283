/**
 * Finds facts with no look inside the encoder. Moving what a puzzle gives moves a unit clause, which shows how numbers
 * grow along the board. Where all that is given lies in the first layer, the clauses suggest the stride between layers.
 */
import type { Cell } from "../../encoder/types.ts";
import { Random } from "../../problems/random.ts";
import { cellsOf, type Fact, type Frame, indices, type Reading } from "../../problems/reading.ts";
import { affineFits, type Point, rankOf } from "./affine.ts";
import type { Numbers } from "./meaning.ts";
import type { Lab, Specimen } from "./specimen.ts";

/** Beyond those that fix a numbering, so that no fit is one by chance. */
const SPARE_VARIANTS = 3;
const MOST_VARIANTS = 10;
const MOST_UNITS = 12;
const STRIDES_KEPT = 3;
const MOST_LAG = 0.4;
/** The clauses that fix the givens may themselves be off by a layer. */
const SHIFTS = [0, 1, -1];
const LEAST_PRESENT = 0.6;

/** The variables of one thing. */
type Track = (fact: Pick<Fact, "row" | "col" | "layer">) => number;

export interface Probed {
  /** For each puzzle with this frame; the likeliest first. */
  readonly guesses: readonly Numbers[];
  readonly variants: readonly Specimen[];
}

export async function probe(lab: Lab, reading: Reading, specimen: Specimen): Promise<Probed> {
  const frame = reading.frame(specimen.trial.puzzle);
  const pieces = Object.entries(frame.things).flatMap(([thing, count]) =>
    indices(count).map((which) => ({ thing, which })),
  );
  const variants: Specimen[] = [];
  const givensIn = (some: readonly unknown[]): Fact[][] => {
    const facts = some.flatMap((puzzle) => reading.frame(puzzle).given);
    return pieces.map(({ thing, which }) => facts.filter((fact) => fact.thing === thing && fact.which === which));
  };
  const givens = (): Fact[][] => givensIn(variants.map(({ trial }) => trial.puzzle));
  const whole = rankOf(frame.open.map(({ row, col }) => [row, col]));
  // A slope that rests on one sample would fit any of that sample's unit clauses.
  const isSettled = (facts: readonly Fact[]): boolean =>
    facts.every((_, index) => spans(facts.toSpliced(index, 1), frame));
  const all = reading.variants(specimen.trial.puzzle, new Random(0));
  const puzzles = lab.trials.pose(all.slice(0, 2 * MOST_VARIANTS));
  for (const [index, posed] of puzzles.entries()) {
    if (variants.length >= MOST_VARIANTS || (variants.length >= whole + SPARE_VARIANTS && givens().every(isSettled)))
      break;
    lab.expect(puzzles.slice(index), { traced: "formula" });
    const variant = await lab.formulaOf(posed);
    // An encoder may ignore some givens, and such a variant shows nothing.
    if (variant && variant.fixed.size > 0) variants.push(variant);
  }
  // Counting the open cells looks like counting all cells, until a thing has stood on both sides of a wall.
  const breadth = (facts: readonly Fact[]): number =>
    rankOf(facts.map((fact) => [fact.row, fact.col, placeIn(frame, fact)]));
  for (const puzzle of variants.length > 0 ? all : []) {
    const more = givensIn([puzzle]);
    const tells = givens().some((facts, at) => breadth([...facts, ...(more[at] ?? [])]) > breadth(facts));
    const [posed] = tells && variants.length < MOST_VARIANTS + SPARE_VARIANTS ? lab.trials.pose([puzzle]) : [];
    const variant = posed && (await lab.formulaOf(posed));
    if (variant && variant.fixed.size > 0) variants.push(variant);
  }

  // Like things that are not told apart have one track, which goes through all of them.
  const starts: Track[] = [];
  for (const { thing, which } of pieces) {
    const through = (isOwn: (fact: Fact) => boolean): Track | undefined => {
      const seen = variants.map((variant) => ({
        variant,
        facts: reading.frame(variant.trial.puzzle).given.filter(isOwn),
      }));
      return trackThrough(
        seen,
        frame,
        starts.filter((_, index) => pieces[index]?.thing !== thing),
      );
    };
    const track =
      through((fact) => fact.thing === thing) ?? through((fact) => fact.thing === thing && fact.which === which);
    if (!track) return { guesses: [], variants };
    starts.push(track);
  }
  const layered = givens().some((facts) => facts.some(({ layer }) => layer > 0));
  const guesses = (
    layered
      ? SHIFTS.map((by) => starts.map((track) => shifted(track, by)))
      : frame.layers === 1
        ? [starts]
        : withStrides(starts, specimen, frame)
  ).map((tracks): Numbers => {
    const trackOf = (thing: string, which: number) => tracks[pieces.findIndex((each) => each.thing === thing) + which];
    const corner = { ...(frame.open[0] as Fact), layer: 0 };
    const taken = new Set(tracks.flatMap((track) => variablesOf(track, frame)));
    return {
      numbered: new Set(tracks.map((track) => track(corner))).size === tracks.length,
      of(fact) {
        const variable = trackOf(fact.thing, fact.which)?.(fact);
        // No probe stood on a closed cell, so its number is a guess, which yields to any other.
        return variable && (placeIn(frame, fact) >= 0 || !taken.has(variable)) ? variable : undefined;
      },
    };
  });
  return { guesses, variants };
}

/**
 * Numbers are affine either in rows and columns, or in the place of a cell among the open ones. Of the functions that
 * find each given fixed, the best has the most variables that are in the formula, and its own.
 */
function trackThrough(
  seen: readonly { variant: Specimen; facts: Fact[] }[],
  frame: Frame,
  others: readonly Track[],
): Track | undefined {
  const everywhere = (variable: number): boolean => seen.every(({ variant }) => variant.fixed.has(variable));
  const samples = seen.flatMap(({ variant, facts }) =>
    facts.map((fact) => ({ fact, values: [...variant.fixed].filter((variable) => !everywhere(variable)) })),
  );
  if (
    !spans(
      samples.map(({ fact }) => fact),
      frame,
    ) ||
    samples.some(({ values }) => values.length > MOST_UNITS)
  )
    return undefined;
  const flat = !spans(frame.open, { ...frame, open: cellsOf(frame) });
  const placeOf: Track = (fact) => placeIn(frame, fact);
  const systems: ((fact: Parameters<Track>[0]) => Point)[] = [
    (fact) => (flat && placeOf(fact) < 0 ? [Number.NaN, Number.NaN] : [fact.row, fact.col]),
    (fact) => [placeOf(fact) < 0 ? Number.NaN : placeOf(fact)],
  ];
  const tracks = systems.flatMap((system) => {
    const pointOf = (fact: Parameters<Track>[0]): Point => [...system(fact), fact.layer];
    return affineFits(samples.map(({ fact, values }) => ({ point: pointOf(fact), values }))).map(
      (line): Track =>
        (fact) =>
          pointOf(fact).some(Number.isNaN) ? Number.NaN : line(pointOf(fact)),
    );
  });
  const firstLayer = (track: Track): number[] => variablesOf(track, { ...frame, layers: 1 });
  const taken = new Set(others.flatMap(firstLayer));
  const isOwn = (variable: number): boolean =>
    !taken.has(variable) && seen.some(({ variant }) => variant.variables.has(variable));
  const merit = (track: Track): number => new Set(firstLayer(track).filter(isOwn)).size;
  // Goals that are fixed at the last step fit too, but a wrong track finds more fixed than is given.
  const strays = (track: Track): number =>
    seen.flatMap(({ variant }) => firstLayer(track).filter((variable) => variant.fixed.has(variable))).length;
  return tracks.sort((a, b) => merit(b) - merit(a) || strays(a) - strays(b))[0];
}

/** Among the open cells, or -1. */
function placeIn({ open }: Frame, { row, col }: Cell): number {
  return open.findIndex((cell) => cell.row === row && cell.col === col);
}

/** Whether a function of rows and columns that is known at these cells is known at all open ones. */
function spans(cells: readonly Cell[], { open }: Frame): boolean {
  const rank = (some: readonly Cell[]): number => rankOf(some.map(({ row, col }) => [row, col]));
  return rank(cells) === rank(open);
}

function shifted(track: Track, by: number): Track {
  return (fact) => track({ ...fact, layer: fact.layer + by });
}

function variablesOf(track: Track, { layers, open }: Frame): number[] {
  return indices(layers).flatMap((layer) => open.map(({ row, col }) => track({ row, col, layer })));
}

/** Each track with its likeliest strides. Things of one encoder seldom share numbers, and often a stride. */
function withStrides(starts: readonly Track[], specimen: Specimen, frame: Frame): Track[][] {
  const linked = new Map<number, Set<number>>();
  for (const clause of specimen.clauses) {
    for (const cause of clause.filter((literal) => literal < 0)) {
      const effects = linked.get(-cause) ?? new Set();
      for (const effect of clause) if (effect > 0) effects.add(effect);
      linked.set(-cause, effects);
    }
  }
  const firstLayer = (track: Track): number[] => variablesOf(track, { ...frame, layers: 1 });
  const distinct = [...new Map(starts.map((track) => [firstLayer(track).join(), track])).values()];
  let options = [{ strides: [] as number[], score: 0 }];
  for (const track of distinct) {
    const ranked = stridesOf(firstLayer(track), frame, specimen.variables, linked);
    // A model can bear out a wrong stride by chance, so one that lags far behind is not even tried.
    const best = ranked.slice(0, STRIDES_KEPT).filter(({ score }) => score >= (ranked[0]?.score ?? 0) - MOST_LAG);
    options = options.flatMap((rest) =>
      best.map(({ stride, score }) => ({
        strides: [...rest.strides, stride],
        score: rest.score + score + (rest.strides.includes(stride) ? 0.25 : 0),
      })),
    );
  }
  const extended = (track: Track, strides: readonly number[]): Track => {
    const stride = strides[distinct.findIndex((other) => firstLayer(other).join() === firstLayer(track).join())] ?? 0;
    return (fact) => track({ ...fact, layer: 0 }) + fact.layer * stride;
  };
  return options
    .map(({ strides, score }) => {
      const all = distinct.flatMap((track) => variablesOf(extended(track, strides), frame));
      return { strides, score: score + new Set(all).size / all.length };
    })
    .sort((a, b) => b.score - a.score)
    .map(({ strides }) => starts.map((track) => extended(track, strides)));
}

/**
 * A stride must lead to variables that the formula has. It is the likelier, the more often a clause leads from a fact to
 * one in the next layer, in the same cell or beside it, and to none further off, as it does to the variable of a move.
 */
function stridesOf(
  first: readonly number[],
  { layers, open }: Frame,
  variables: ReadonlySet<number>,
  linked: ReadonlyMap<number, ReadonlySet<number>>,
): { stride: number; score: number }[] {
  const near = open.map((a) =>
    first.filter((_, at) => Math.abs(a.row - (open[at]?.row ?? 0)) + Math.abs(a.col - (open[at]?.col ?? 0)) <= 1),
  );
  const far = near.map((beside) => first.filter((variable) => !beside.includes(variable)));
  const anchors = first.filter((variable) => variables.has(variable)).slice(0, 2);
  const strides = new Set(anchors.flatMap((anchor) => [...variables].map((variable) => variable - anchor)));
  const steps = indices(layers).slice(1);
  const present = (stride: number, layer: number): number =>
    first.filter((variable) => variables.has(variable + layer * stride)).length / first.length;
  return [...strides]
    .filter((stride) => stride > 0 && steps.every((layer) => present(stride, layer) >= LEAST_PRESENT))
    .map((stride) => {
      const scores = steps.map((layer) => {
        const links = first.map((variable, at) => {
          const [from, effects] = [variable + (layer - 1) * stride, near[at] ?? []];
          const leads = (to: number): boolean =>
            Boolean(linked.get(from)?.has(to + layer * stride) || linked.get(to + layer * stride)?.has(from));
          const others = far[at] ?? [];
          const strays = others.filter(leads).length / Math.max(1, others.length);
          return (effects.filter(leads).length / effects.length + Number(leads(variable))) / 2 - strays;
        });
        const fresh = first.filter((variable) => !first.includes(variable + layer * stride)).length / first.length;
        return 2 * present(stride, layer) + fresh + links.reduce((sum, each) => sum + each) / first.length;
      });
      return { stride, score: scores.reduce((sum, each) => sum + each) / steps.length };
    })
    .sort((a, b) => b.score - a.score || a.stride - b.stride);
}
