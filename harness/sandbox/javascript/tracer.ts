import type { SourceLine } from "../../results/results.ts";
import type { Result } from "../protocol.ts";
import type { ClauseOrigins } from "./clause-origins.ts";
import type { OwnLines } from "./own-lines.ts";

interface Site {
  readonly stack: readonly SourceLine[];
  readonly disarmed: boolean;
  clauses: number;
}

/** Counts the clauses that each of the submission's call stacks adds, and leaves out those of chosen lines. */
export class Tracer {
  readonly #origins: ClauseOrigins;
  readonly #lines: OwnLines;
  readonly #without: readonly SourceLine[];
  readonly #sites = new Map<string, Site>();

  constructor(origins: ClauseOrigins, lines: OwnLines, without: readonly SourceLine[]) {
    this.#origins = origins;
    this.#lines = lines;
    this.#without = without;
  }

  *watch(clauses: Iterable<unknown>): Generator<unknown> {
    for (const [clause, origin] of this.#origins.of(clauses)) {
      const site = origin === undefined ? undefined : this.#siteOf(origin);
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

  #siteOf(origin: string): Site {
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
