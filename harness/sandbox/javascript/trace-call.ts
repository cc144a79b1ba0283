import { types } from "node:util";
import {
  type Argument,
  HOOKS,
  type Renumbered,
  type TracedScript,
  type TraceReport,
  type TraceRequest,
} from "../trace-report.ts";
import { ClauseSites, Stack } from "./trace-clauses.ts";
import { numberingsIn, plain, put } from "./trace-numbers.ts";

const MOST_ENTRIES = 200_000;
const MOST_INNER_CALLS = 4;

interface Entry {
  readonly given: Argument[];
  readonly number: number;
  readonly line: number;
  readonly solves: number;
  caller: number;
  /** How many of its calls were not from within another numbering. */
  outer: number;
}

/** The hooks that a script from trace-source.ts calls, and what they note in one call. A line may be -1, for none. */
export class TracedCall {
  readonly #script: TracedScript;
  readonly #renumber: TraceRequest["renumber"];
  readonly #renumbered: ReadonlyMap<string, number>;
  readonly #clauses = new ClauseSites();
  readonly #entries: Map<string, Entry>[];
  readonly #recent: Entry[] = [];
  readonly #tables = new Map<string, { table: object; name: string; line: number }>();
  readonly #decoder = new Map<number, Set<number> | null>();
  #others: TraceReport["numberings"] = [];
  /** Entries to renumber, once their tables have them. */
  #pending: (Renumbered & { table: object })[] = [];
  #stack = new Stack();
  #statement = -1;
  #solves = 0;
  #count = 0;

  constructor(global: object, script: TracedScript, renumber: TraceRequest["renumber"]) {
    Object.defineProperty(global, HOOKS, { value: this });
    this.#script = script;
    this.#renumber = renumber;
    this.#entries = script.functions.map(() => new Map());
    this.#renumbered = new Map(renumber.map((each) => [each.name + JSON.stringify(each.arguments), each.number]));
  }

  /** Gives what `left` takes. */
  enter(line: number): Stack {
    const before = this.#stack;
    this.#stack = before.with(line);
    return before;
  }

  left<T>(before: Stack, result: T): T {
    if (types.isGeneratorObject(result) && !Object.hasOwn(result, "next")) this.#resumeHere(result);
    else this.#clauses.got(result, this.#stack);
    this.#stack = before;
    return result;
  }

  built<T>(array: T[], line: number): T[] {
    this.#clauses.built(array, this.#stack.with(line));
    return array;
  }

  got<T>(array: T[], line: number): T[] {
    this.#clauses.got(array, this.#stack.with(line));
    return array;
  }

  keep<T>(value: T): T {
    this.#clauses.keep(value, this.#stack);
    return value;
  }

  named<T>(table: T, name: string, line: number): T {
    if (typeof table !== "object" || table === null) return table;
    this.#tables.set(`${name}:${line}`, { table, name, line });
    for (const each of this.#renumber) if (each.name === name) this.#pending.push({ ...each, table });
    return table;
  }

  ran(line: number): void {
    this.#statement = line;
    if (this.#pending.length > 0)
      this.#pending = this.#pending.filter((each) => !put(each.table, each.arguments, each.number));
    if (this.#solves > 0 && !this.#decoder.has(line)) this.#decoder.set(line, null);
  }

  entered(given: unknown[]): { given: unknown[]; start: number } {
    return { given, start: this.#recent.length };
  }

  returned(call: ReturnType<TracedCall["entered"]>, value: unknown, index: number, line: number): unknown {
    if (!Number.isInteger(value)) return value;
    const given = Array.from(call.given, (each) => plain(each));
    const text = JSON.stringify(given);
    const { name, kind } = this.#script.functions[index] ?? {};
    const number = this.#renumbered.get(name + text) ?? (value as number);
    // A function that makes many such calls, and then returns a count or -1, is no numbering built on them.
    if (number > 0 && this.#recent.length - call.start <= MOST_INNER_CALLS) {
      for (const inner of this.#recent.splice(call.start)) inner.outer--;
    }
    const [caller, solves] = [this.#stack.line, this.#solves];
    const key = `${text} ${number} ${solves && caller + 1}`;
    const entries = this.#entries[index];
    const entry = entries?.get(key) ?? { given, number, line: line < 0 ? caller : line, solves, caller, outer: 0 };
    if (!entries?.has(key) && this.#count++ < MOST_ENTRIES) entries?.set(key, entry);
    if (entry.outer++ === 0) entry.caller = caller;
    if (kind === "function") this.#recent.push(entry);
    return number;
  }

  /** The encoding's clauses, unchanged. */
  *watch(clauses: Iterable<unknown>, names: unknown): Generator<unknown> {
    for (const clause of clauses) {
      this.#clauses.hand(clause);
      yield clause;
    }
    this.#others = numberingsIn(this.#tables.values());
    if (!types.isMap(names)) return;
    const entries = Array.from(names, ([number, name]) => [[String(name)], Number(number), -1, -1, 0, false] as const);
    this.#others = [...this.#others, { kind: "names", name: "names", parameters: [], entries }];
  }

  /** From here on, the decoder runs with this model. */
  decodes(model: Set<number>): void {
    this.#solves = 1;
    for (const method of ["has", "forEach", "keys", "values", Symbol.iterator] as const) {
      const usual = model[method] as (...given: unknown[]) => unknown;
      const value = (...given: unknown[]): unknown => {
        const line = method === Symbol.iterator ? this.#statement : this.#stack.line;
        const reads = this.#decoder.get(line) ?? new Set();
        this.#decoder.set(line, method === "has" && reads.size < MOST_ENTRIES ? reads.add(Number(given[0])) : reads);
        return usual.apply(model, given);
      };
      Object.defineProperty(model, method, { value, configurable: true, writable: true });
    }
  }

  get report(): TraceReport {
    const { lines, outlines, functions } = this.#script;
    const called = functions.map((each, index) => ({
      ...each,
      entries: Array.from(this.#entries[index]?.values() ?? [], ({ given, number, line, caller, solves, outer }) => {
        return [given, number, line, caller, solves, outer === 0] as const;
      }),
    }));
    const decoder = Array.from(this.#decoder, ([line, reads]) => ({ solves: 1, line, reads: reads && [...reads] }));
    return { lines, outlines, ...this.#clauses.report, numberings: [...called, ...this.#others], decoder };
  }

  /** A generator runs later, but on behalf of the line that called it. */
  #resumeHere(generator: Generator): void {
    const [stack, { next }] = [this.#stack, generator];
    const value = (...given: [] | [unknown]): unknown => {
      const before = this.#stack;
      this.#stack = stack;
      try {
        return next.apply(generator, given);
      } finally {
        this.#stack = before;
      }
    };
    Object.defineProperty(generator, "next", { value, configurable: true, writable: true });
  }
}
