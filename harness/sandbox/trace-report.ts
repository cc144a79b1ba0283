import type { SourceLine } from "../results/results.ts";

/** What a traced call is told. */
export interface TraceRequest {
  readonly renumber: readonly Renumbered[];
  /** For a JavaScript guest, to run in place of its own. */
  readonly script?: TracedScript;
}

/** The global through which a `TracedScript` reaches its hooks. */
export const HOOKS = "__trace";

/** A bundle with hooks in it, which name lines and functions by their indices here. */
export interface TracedScript extends Pick<TraceReport, "lines" | "outlines"> {
  readonly code: string;
  readonly functions: readonly Omit<ReportedNumbering, "entries">[];
}

/** The submission's function or table of this name, for these arguments, gives this number instead of its own. */
export interface Renumbered {
  readonly name: string;
  readonly arguments: readonly Argument[];
  readonly number: number;
}

/**
 * What a guest notes during a traced call. It only records: running/trace-assembly.ts makes a `Trace` of it.
 * A line is an index into `lines`, or -1. `solves` counts the solves that came before a note.
 */
export interface TraceReport {
  readonly lines: readonly SourceLine[];
  /** Stacks, innermost first: where a clause was built, and where it was first put into a collection or a formula. */
  readonly sites: readonly { readonly stack: readonly number[]; readonly kept: readonly number[] }[];
  readonly clauses: readonly (readonly [site: number, solves: number, ...literals: number[]])[];
  readonly numberings: readonly ReportedNumbering[];
  readonly decoder: readonly { readonly solves: number; readonly line: number; readonly reads: number[] | null }[];
  readonly outlines: readonly Outline[];
}

export type Argument = number | string | boolean | null | readonly Argument[];

export interface ReportedNumbering {
  readonly kind: "function" | "names" | "table" | "helpers";
  readonly name: string;
  readonly parameters: readonly string[];
  readonly entries: readonly (readonly [
    given: readonly Argument[],
    number: number,
    line: number,
    caller: number,
    solves: number,
    inner: boolean,
  ])[];
}

export interface Outline {
  readonly file: string;
  /** In the order of the source, so each comes after its parent. */
  readonly statements: readonly Statement[];
}

/** Of a compound statement, only the header counts. */
export interface Statement {
  /** `scope`: a function or class, which sets its name. `guard`: an `if` or a loop. `exit`: `continue`, `break` or `return`. */
  readonly kind: "scope" | "guard" | "exit" | "plain";
  readonly first: number;
  readonly last: number;
  /** The index of the statement around it, or -1. */
  readonly parent: number;
  /** Names that it gives a new value, whose value it adds to, and that it reads. A field's begins with a dot. */
  readonly sets: readonly string[];
  readonly grows: readonly string[];
  readonly uses: readonly string[];
  /** A function's parameters. */
  readonly takes: readonly string[];
  /** It returns or yields, or is a function whose body is one expression. */
  readonly gives: boolean;
}

const MOST_LINES = 20_000;
const MOST_NOTES = 500_000;
const DEEPEST_STACK = 50;

/** Student code can write a report itself, so nothing in it keeps a type or size that was not checked here. */
export function readTraceReport(value: unknown): TraceReport {
  const report = fields(value);
  const stack = (lines: unknown): number[] => list(lines, DEEPEST_STACK, whole);
  return {
    lines: list(report.lines, MOST_LINES, (each) => {
      const { file, line } = fields(each);
      return { file: text(file, 1000), line: Math.max(1, whole(line)) };
    }),
    sites: list(report.sites, MOST_LINES, (each) => ({
      stack: stack(fields(each).stack),
      kept: stack(fields(each).kept),
    })),
    clauses: list(report.clauses, MOST_NOTES, (each) => {
      const [site = -1, solves = 0, ...literals] = list(each, MOST_NOTES, whole);
      return [site, solves, ...literals] as const;
    }),
    numberings: list(report.numberings, 1000, readNumbering),
    decoder: list(report.decoder, MOST_LINES, (each) => {
      const { solves, line, reads } = fields(each);
      return { solves: whole(solves), line: whole(line), reads: reads ? list(reads, MOST_NOTES, whole) : null };
    }),
    outlines: list(report.outlines, 100, (each) => ({
      file: text(fields(each).file, 1000),
      statements: list(fields(each).statements, MOST_LINES, readStatement),
    })),
  };
}

function readNumbering(value: unknown): ReportedNumbering {
  const { kind, name, parameters, entries } = fields(value);
  return {
    kind: kind === "function" || kind === "names" || kind === "helpers" ? kind : "table",
    name: text(name),
    parameters: names(parameters),
    entries: list(entries, MOST_NOTES, (entry) => {
      const [given, number, line, caller, solves, inner] = list(entry, 6, (part) => part);
      const plain = list(given, 12, (each) => argument(each, 2));
      return [plain, whole(number), whole(line), whole(caller), whole(solves), inner === true];
    }),
  };
}

function readStatement(value: unknown, index: number): Statement {
  const { kind, first, last, parent, sets, grows, uses, takes, gives } = fields(value);
  return {
    kind: kind === "scope" || kind === "guard" || kind === "exit" ? kind : "plain",
    first: Math.max(1, whole(first)),
    last: whole(last),
    parent: whole(parent) < index ? whole(parent) : -1,
    sets: names(sets),
    grows: names(grows),
    uses: names(uses),
    takes: names(takes),
    gives: gives === true,
  };
}

function argument(value: unknown, depth: number): Argument {
  if (typeof value === "string") return text(value);
  if (typeof value === "boolean" || Number.isFinite(value)) return value as number | boolean;
  return Array.isArray(value) && depth > 0 ? list(value, 12, (part) => argument(part, depth - 1)) : null;
}

function fields(value: unknown): Record<string, unknown> {
  return Object(value);
}

function list<T>(value: unknown, longest: number, read: (item: unknown, index: number) => T): T[] {
  return Array.isArray(value) ? value.slice(0, longest).map((item, index) => read(item, index)) : [];
}

function names(value: unknown): string[] {
  return list(value, 50, (name) => text(name));
}

function text(value: unknown, longest = 100): string {
  return typeof value === "string" ? value.slice(0, longest) : "";
}

function whole(value: unknown): number {
  return Number.isInteger(value) ? (value as number) : -1;
}
