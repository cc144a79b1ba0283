import type { SourceLine } from "../../results/results.ts";
import type { Result } from "../protocol.ts";
import type { OwnLines } from "./own-lines.ts";

interface Site {
  readonly stack: readonly SourceLine[];
  readonly disarmed: boolean;
  clauses: number;
}

/** Records which lines add each clause. `Cnf.add` and plain arrays both do so by `push`, so the realm's is patched. */
export class Tracer {
  readonly #lines: OwnLines;
  readonly #without: readonly SourceLine[];
  readonly #sites = new Map<string, Site>();
  readonly #origins = new WeakMap<object, string>();

  constructor(global: typeof globalThis, lines: OwnLines, without: readonly SourceLine[]) {
    this.#lines = lines;
    this.#without = without;
    const origins = this.#origins;
    const { push } = global.Array.prototype;
    global.Array.prototype.push = function (...items: unknown[]): number {
      for (const item of items) {
        if (Array.isArray(item) && !origins.has(item)) origins.set(item, new Error().stack ?? "");
      }
      return push.apply(this, items);
    };
  }

  *watch(clauses: Iterable<unknown>): Generator<unknown> {
    for (const clause of clauses) {
      const site = Array.isArray(clause) ? this.#siteOf(clause) : undefined;
      if (site) site.clauses++;
      if (!site?.disarmed) yield clause;
    }
  }

  get sites(): Result["sites"] {
    const merged = new Map<string, { stack: readonly SourceLine[]; clauses: number }>();
    for (const { stack, clauses } of this.#sites.values()) {
      const key = JSON.stringify(stack);
      merged.set(key, { stack, clauses: clauses + (merged.get(key)?.clauses ?? 0) });
    }
    return [...merged.values()].filter(({ stack }) => stack.length > 0);
  }

  #siteOf(clause: object): Site | undefined {
    const origin = this.#origins.get(clause);
    if (origin === undefined) return undefined;
    let site = this.#sites.get(origin);
    if (!site) {
      const lines = this.#lines.of(origin).map(({ file, line }) => [`${file}:${line}`, { file, line }] as const);
      const stack = new Map(lines);
      const disarmed = this.#without.some(({ file, line }) => stack.has(`${file}:${line}`));
      site = { stack: [...stack.values()], disarmed, clauses: 0 };
      this.#sites.set(origin, site);
    }
    return site;
  }
}
