import { Cadical, type CadicalModule, createModule } from "cadical-wasm";

export type Clause = readonly number[];

/** Counted in conflicts, so that no outcome depends on the machine. */
const MOST_CONFLICTS = 10_000;
const OPTIONS = { quiet: 1, phase: 0, lucky: 0, preprocesslight: 0, inprocessing: 0, profile: 0 } as const;

let loading: Promise<CadicalModule> | undefined;

/** Calls `use` with a solver in which named groups of clauses can be switched on, and frees it afterwards. */
export async function proving<Group, Result>(use: (prover: Prover<Group>) => Result): Promise<Result> {
  loading ??= createModule({ printErr: () => {} });
  const solver = new Cadical(await loading, OPTIONS);
  try {
    return use(new Prover(solver));
  } finally {
    solver.dispose();
  }
}

export class Prover<Group> {
  readonly #solver: Cadical;
  /** Encoders leave wide gaps between their numbers, and the solver would pay for each. */
  readonly #dense = new Map<number, number>();
  readonly #switches = new Map<Group, number>();

  constructor(solver: Cadical) {
    this.#solver = solver;
  }

  /** Without a group, the clause always holds. */
  add(clause: Clause, group?: Group): void {
    const literals = clause.map((literal) => this.#literal(literal));
    if (group !== undefined) literals.push(-this.#switch(group));
    this.#solver.addClause(literals);
  }

  /** Undefined if it is too hard to tell. */
  allows(groups: readonly Group[], assumed: Clause = []): boolean | undefined {
    const assumptions = [...groups.map((group) => this.#switch(group)), ...assumed.map((each) => this.#literal(each))];
    const status = this.#solver.solve({ assumptions, conflicts: MOST_CONFLICTS });
    return status === "unknown" ? undefined : status === "satisfiable";
  }

  /** The true variables of a model. */
  model(groups: readonly Group[]): Set<number> | undefined {
    if (!this.allows(groups)) return undefined;
    return new Set([...this.#dense].filter(([, dense]) => this.#solver.value(dense)).map(([variable]) => variable));
  }

  /** Groups that contradict one another, and of which none can go; undefined unless they all do. */
  core(groups: readonly Group[], assumed: Clause = []): Group[] | undefined {
    if (this.allows(groups, assumed) !== false) return undefined;
    let core = groups.filter((group) => this.#solver.failed(this.#switch(group)));
    for (const group of core) {
      const rest = core.filter((other) => other !== group);
      if (this.allows(rest, assumed) === false) core = rest;
    }
    return core;
  }

  /** Takes the groups in turn on top of `base`, and gives those that it has to leave out. */
  misfits(groups: readonly Group[], base: readonly Group[] = []): Group[] {
    if (groups.length === 0 || this.allows([...base, ...groups])) return [];
    if (groups.length === 1) return [...groups];
    const [first, second] = [groups.slice(0, groups.length >> 1), groups.slice(groups.length >> 1)];
    const out = new Set(this.misfits(first, base));
    return [...out, ...this.misfits(second, [...base, ...first.filter((group) => !out.has(group))])];
  }

  #literal(literal: number): number {
    return Math.sign(literal) * this.#numberIn(this.#dense, Math.abs(literal));
  }

  #switch(group: Group): number {
    return this.#numberIn(this.#switches, group);
  }

  #numberIn<Key>(numbers: Map<Key, number>, key: Key): number {
    if (!numbers.has(key)) numbers.set(key, this.#solver.newVar());
    return numbers.get(key) as number;
  }
}
