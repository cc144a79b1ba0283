/**
 * What the host and the guest for programs tell each other inside the usual frames. The guest only runs commands and
 * reports on them: which ones to run, and what a report means, is decided outside the sandbox.
 */

/** Folders in the guest's scratch folder. */
export const SUBMISSION = "submission";
export const BIN = "bin";
export const BIN_PYTHON_2 = "bin/python2-first";

/** The paths that placeholders stand for, from the scratch folder. */
export const PLACES = {
  puzzle: "io/puzzle.txt",
  formula: "io/formula.cnf",
  result: "io/result.txt",
  answer: "io/answer.txt",
  solver: `${BIN}/minisat`,
} as const;

/** The `load` frame. Paths count from the scratch folder. */
export interface Load {
  /** Path, base64, and a time of last change in seconds, which `make` goes by. */
  readonly files: readonly (readonly [string, string, number])[];
  /** The text of our `minisat`, and where to put it. */
  readonly minisat: string;
  readonly solvers: readonly string[];
  /** Private folders outside the scratch folder. */
  readonly alsoWritable: readonly string[];
}

export interface Step {
  /** For `sh -c`, with placeholders for paths. */
  readonly command: string;
  /** The working directory, from the submission's top. */
  readonly folder: string;
  /** Files that get a copy of its input, from the scratch folder. */
  readonly inputs?: readonly string[];
  /** The file that it writes its formula or answer to, if not standard output. */
  readonly output?: string;
  /** `python` means Python 2. */
  readonly python2?: boolean;
}

/** The one argument of a `call` frame. Under `dimacs` the first step's formula is solved, for the second to decode. */
export interface ProgramCall {
  readonly kind: "build" | "dimacs" | "program";
  readonly steps: readonly Step[];
  readonly puzzle: string;
  /** The most that a step may print, and the most of a formula. */
  readonly outputBytes: number;
  readonly formulaBytes: number;
  readonly wantsLines: boolean;
}

export interface StepReport {
  /** 128 + n for a death by signal n, as in a shell. */
  readonly status: number;
  /** The start and the end of its standard error. */
  readonly errors: string;
  /** The same of its output. Of a formula, only the start. */
  readonly printed: string;
  /** The files that it made or changed, from the scratch folder. */
  readonly written: readonly string[];
}

/** One file that was given to the solver. */
export interface FormulaReport {
  readonly clauses: number;
  /** The clauses that the header announces, or -1 with no header. */
  readonly declared: number;
  /** Where the text stops being DIMACS, and how. Nothing was solved then. */
  readonly malformed?: string;
  readonly satisfiable?: boolean;
  /** The clauses' lines, in runs: a first line, then how many clauses lie on consecutive lines from it. */
  readonly lines?: readonly number[];
}

export const BREACHES = ["output", "formula", "disk", "variables", "products"] as const;
export type Breach = (typeof BREACHES)[number];

/** The value of a `result` frame. */
export interface Report {
  readonly steps: readonly StepReport[];
  readonly formulas: readonly FormulaReport[];
  readonly breach?: Breach;
  /** What a build made: path from the submission's top, and base64. */
  readonly products: readonly (readonly [string, string])[];
}

/** A result file lists every variable up to the highest, and has to fit on the disk. */
export const HIGHEST_VARIABLE = 20_000_000;
export const PRODUCTS_MIB = 40;
export const MOST_FILES = 20_000;

export class LimitMet extends Error {
  readonly breach: Breach;

  constructor(breach: Breach) {
    super(breach);
    this.breach = breach;
  }
}

/** As one word of a shell command. */
export function shellWord(text: string): string {
  return /^[\w@%+,./:-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}
