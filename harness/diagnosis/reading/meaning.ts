import type { Cell } from "../../encoder/types.ts";
import {
  cellsOf,
  type Demand,
  type Fact,
  type Frame,
  indices,
  type Law,
  type Reading,
  type Scene,
} from "../../problems/reading.ts";
import type { Clause } from "./prover.ts";
import type { Specimen } from "./specimen.ts";

/** A guess at how an encoder numbers the facts of one puzzle. */
export interface Numbers {
  /** Whether like things have variables of their own. */
  readonly numbered: boolean;
  of(fact: Fact): number | undefined;
}

export function factsIn(frame: Frame, thing: string, count: number, cells: readonly Cell[]): Fact[] {
  return indices(count).flatMap((which) =>
    indices(frame.layers).flatMap((layer) => cells.map(({ row, col }) => ({ thing, which, row, col, layer }))),
  );
}

/** Which variable of a specimen's formula stands for which fact. A fact that has none never holds. */
export class Meaning {
  readonly reading: Reading;
  readonly specimen: Specimen;
  readonly frame: Frame;
  readonly scene: Scene;
  /** By thing, and then by the fact's place among that thing's. */
  readonly #variables: Record<string, number[]> = {};
  readonly #clauses = new Map<Law, readonly Clause[]>();
  readonly #facts = new Map<number, Fact[]>();
  readonly #open: ReadonlySet<number>;
  readonly #numbers: Numbers;
  #laws: readonly Law[] | undefined;

  /** If `complete`, facts of open cells that the formula lacks get variables that it does not use. */
  constructor(reading: Reading, specimen: Specimen, numbers: Numbers, complete = false) {
    const { puzzle } = specimen.trial;
    this.reading = reading;
    this.specimen = specimen;
    this.frame = reading.frame(puzzle);
    this.#numbers = numbers;
    this.#open = new Set(this.frame.open.map(({ row, col }) => row * this.frame.cols + col));
    let unused = highest(specimen.variables);
    let layers = 0;
    for (const [thing, count] of Object.entries(this.frame.things)) {
      const variables: number[] = [];
      this.#variables[thing] = variables;
      const order = numbers.numbered && count > 1 ? orderOf(thing, this.frame, specimen, numbers) : undefined;
      for (const fact of factsIn(this.frame, thing, numbers.numbered ? count : 1, cellsOf(this.frame))) {
        const known = numbers.of(order ? { ...fact, which: order[fact.which] as number } : fact) ?? 0;
        const variable = specimen.variables.has(known) ? known : complete && this.isOpen(fact) && ++unused;
        variables.push(variable || 0);
        if (!variable) continue;
        this.#facts.set(variable, [...(this.#facts.get(variable) ?? []), fact]);
        layers = Math.max(layers, fact.layer + 1);
      }
    }
    this.scene = { puzzle, numbered: numbers.numbered, layers };
  }

  get laws(): readonly Law[] {
    this.#laws ??= this.reading.laws(this.scene);
    return this.#laws;
  }

  get variables(): number[] {
    return [...this.#facts.keys()];
  }

  /** For asking what the formula forbids: a right answer may need facts that the encoder forgot. */
  completed(): Meaning {
    return new Meaning(this.reading, this.specimen, this.#numbers, true);
  }

  /** The things for which the formula has a whole layer that the puzzle lacks, such as a step after the last. */
  thingsAt(layer: number): string[] {
    const isSpare = (variable = 0): boolean => this.specimen.variables.has(variable) && !this.#facts.has(variable);
    return Object.keys(this.frame.things).filter((thing) =>
      this.frame.open.every(({ row, col }) => isSpare(this.#numbers.of({ thing, which: 0, row, col, layer }))),
    );
  }

  isOpen({ row, col }: Cell): boolean {
    return this.#open.has(row * this.frame.cols + col);
  }

  /** More than one, where numbers collide. */
  factsOf(literal: number): readonly Fact[] {
    return this.#facts.get(Math.abs(literal)) ?? [];
  }

  factOf(literal: number): Fact | undefined {
    const facts = this.factsOf(literal);
    return facts.find((fact) => this.isOpen(fact)) ?? facts[0];
  }

  factsIn(model: ReadonlySet<number>): Fact[] {
    return [...this.#facts].flatMap(([variable, facts]) => (model.has(variable) ? facts : []));
  }

  /** Unit clauses that make the facts just those of the model. */
  pins(model: ReadonlySet<number>): Clause[] {
    return this.variables.map((variable) => [model.has(variable) ? variable : -variable]);
  }

  /** Undefined if it cannot be broken. */
  clauseOf({ when, some }: Demand): Clause | undefined {
    const clause: number[] = [];
    for (const fact of when) clause.push(-this.#variableOf(fact));
    if (clause.includes(0)) return undefined;
    for (const fact of some) if (this.#variableOf(fact) > 0) clause.push(this.#variableOf(fact));
    return clause;
  }

  clausesOf(law: Law): readonly Clause[] {
    if (!this.#clauses.has(law)) {
      const clauses = Array.from(law.demands(), (demand) => this.clauseOf(demand));
      this.#clauses.set(
        law,
        clauses.filter((clause) => clause !== undefined),
      );
    }
    return this.#clauses.get(law) as Clause[];
  }

  /** In the order of `factsIn`. */
  #variableOf({ thing, which, row, col, layer }: Fact): number {
    const { rows, cols, layers } = this.frame;
    return this.#variables[thing]?.[((which * layers + layer) * rows + row) * cols + col] ?? 0;
  }

  /** Leaves out the variables that are no facts. */
  demandOf(literals: Clause): Demand {
    const facts = (sign: number): Fact[] =>
      literals.flatMap((literal) => (Math.sign(literal) === sign && this.factOf(literal)) || []);
    return { when: facts(-1), some: facts(1) };
  }
}

/** The encoder's own index for each of several like things, which it may list in any order. Their starts tell. */
function orderOf(thing: string, { given }: Frame, { fixed }: Specimen, numbers: Numbers): number[] | undefined {
  const starts = given.filter((fact) => fact.thing === thing);
  const order = starts.map((fact) => starts.findIndex((_, which) => fixed.has(numbers.of({ ...fact, which }) ?? 0)));
  return !order.includes(-1) && new Set(order).size === order.length ? order : undefined;
}

export function highest(variables: Iterable<number>): number {
  let most = 0;
  for (const variable of variables) most = Math.max(most, variable);
  return most;
}

export function satisfies(model: ReadonlySet<number>, clause: Clause): boolean {
  return clause.some((literal) => model.has(Math.abs(literal)) === literal > 0);
}
