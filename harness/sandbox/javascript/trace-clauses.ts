import type { TraceReport } from "../trace-report.ts";

const MOST_LITERALS = 2_000_000;
const MOST_BUILT = 1_000_000;

/** The lines that are running. There is one object for each stack, so taking it costs nothing. */
export class Stack {
  readonly line: number;
  readonly #below: Stack | undefined;
  readonly #above = new Map<number, Stack>();

  constructor(line = -1, below?: Stack) {
    this.line = line;
    this.#below = below;
  }

  with(line: number): Stack {
    if (line < 0 || line === this.line) return this;
    const stack = this.#above.get(line) ?? new Stack(line, this);
    this.#above.set(line, stack);
    return stack;
  }

  /** Innermost first. */
  get lines(): number[] {
    const lines = [];
    for (let stack: Stack = this; stack.#below; stack = stack.#below) lines.push(stack.line);
    return lines;
  }
}

interface Origin {
  readonly stack: Stack;
  kept?: Stack;
}

/** Follows each array of literals from the line that builds it. Knows it by its identity, and a copy by its literals. */
export class ClauseSites {
  readonly #origins = new WeakMap<object, Origin>();
  readonly #byLiterals = new Map<string, Origin>();
  readonly #sites = new Map<Stack, Map<Stack | undefined, number>>();
  readonly report: { sites: TraceReport["sites"][number][]; clauses: TraceReport["clauses"][number][] } = {
    sites: [],
    clauses: [],
  };
  #unindexed: number[][] = [];
  #literals = 0;

  built(value: unknown, stack: Stack, kept?: Stack): void {
    if (!startsLikeClause(value) || this.#byLiterals.size + this.#unindexed.length >= MOST_BUILT) return;
    this.#origins.set(value, { stack, kept });
    this.#unindexed.push(value);
  }

  /** The result of a call or a spread, which may be new, known, or a copy. */
  got(value: unknown, stack: Stack): void {
    if (!startsLikeClause(value) || this.#origins.has(value)) return;
    const source = this.#like(value);
    this.built(value, source?.stack ?? stack, source?.kept);
  }

  /** The running line pushes this onto an array. */
  keep(value: unknown, stack: Stack): void {
    if (!startsLikeClause(value)) return;
    const origin = this.#origins.get(value);
    if (!origin) this.built(value, stack, stack);
    else {
      origin.kept ??= stack;
      this.#unindexed.push(value);
    }
  }

  hand(clause: unknown): void {
    if (!startsLikeClause(clause) || this.#literals > MOST_LITERALS) return;
    const origin = this.#origins.get(clause) ?? this.#like(clause);
    if (!origin) return;
    const { stack, kept } = origin;
    const byKeeper = this.#sites.get(stack) ?? new Map<Stack | undefined, number>();
    const site = byKeeper.get(kept) ?? this.report.sites.push({ stack: stack.lines, kept: kept?.lines ?? [] }) - 1;
    this.#sites.set(stack, byKeeper.set(kept, site));
    this.report.clauses.push([site, 0, ...clause]);
    this.#literals += clause.length + 2;
  }

  /** The latest array with these literals. */
  #like(literals: number[]): Origin | undefined {
    for (const array of this.#unindexed) this.#byLiterals.set(keyOf(array), this.#origins.get(array) as Origin);
    this.#unindexed = [];
    return literals.length > 0 ? this.#byLiterals.get(keyOf(literals)) : undefined;
  }
}

function startsLikeClause(value: unknown): value is number[] {
  return Array.isArray(value) && (value.length === 0 || typeof value[0] === "number");
}

function keyOf(array: readonly unknown[]): string {
  return array.every((each) => typeof each === "number") ? Float64Array.from(new Set(array)).sort().join() : "";
}
