import type { Limits } from "../config/config.ts";
import type { Flag, IsolationLevel, SourceLine } from "../results/results.ts";
import type { EncoderSource, Language } from "../sandbox/encoder-source.ts";
import type { Rewrite } from "../sandbox/protocol.ts";
import type { Renumbered } from "../sandbox/trace-report.ts";
import type { Formula } from "../sat/formula.ts";
import type { FormulaEdit, Trace } from "./trace.ts";

/** One call of an encoder on one puzzle, from clean module state. */
export interface Task {
  readonly puzzle: unknown;
  /** What the encoder's function is called with, where a contract departs from its language's usual arguments. */
  readonly arguments?: readonly unknown[];
  /** Which of a contract's marks for a blank a program gets. */
  readonly turn?: number;
  /** A process that has seen a hidden puzzle never gets a visible one. */
  readonly hidden?: boolean;
  /**
   * Which model the encoder gets. 0, the default, tries false first; 1 tries true first; each higher number is a fixed
   * random preference. "spoiled" is no model at all: it says "satisfiable", with every variable false.
   */
  readonly model?: number | "spoiled";
  /** Fills `Run.trace`. Slow, unless "formula": that gives only the clauses and the model, and not where they came from. */
  readonly traced?: boolean | "formula";
  readonly edit?: FormulaEdit;
  /** Edits to a function's code for this task alone, made in this order. */
  readonly rewrites?: readonly Rewrite[];
  /** Pulls colliding numbers apart. Needs `traced: true`. */
  readonly renumber?: readonly Renumbered[];
  /**
   * May run in a process that other such tasks have used, with only the encoder's own files loaded anew. That is far
   * quicker for a tiny puzzle, but it is no clean state: never for a case, and never the last word on a failure.
   */
  readonly shares?: boolean;
  /** In place of the config's, for this task alone. */
  readonly limits?: Partial<Limits>;
  /** Fills `Run.kept`. Local runners only. */
  readonly keepFormula?: boolean;
}

export type Ending =
  /** `unreadable`: a program printed nothing that has an answer's form. Says what it printed. */
  | { readonly kind: "returned"; readonly value: unknown; readonly unreadable?: string }
  /** A TypeScript encoder's formula had no model, so `decode` was not called. */
  | { readonly kind: "unsatisfiable" }
  /** `loading`: before the encoder's function could be called, so the puzzle had no part in it. */
  | {
      readonly kind: "raised";
      readonly loading: boolean;
      readonly message: string;
      readonly at?: SourceLine;
      readonly trace?: string;
      /** The interpreter and its version, where the file did not load. */
      readonly runtime?: string;
    }
  /** It exited, was killed, or sent a malformed clause or frame. */
  | { readonly kind: "broke"; readonly message: string }
  | { readonly kind: "timeout"; readonly limit: "cpu" | "wall" | "solver"; readonly message: string }
  | { readonly kind: "over-limit"; readonly message: string }
  /** Ours or the machine's: no Python, no solver. */
  | { readonly kind: "our-fault"; readonly message: string };

/** What an encoder did on a task, before anyone judged it. */
export interface Run {
  readonly language: Language;
  readonly ending: Ending;
  readonly solves: number;
  /** Whether any of the solves was satisfiable. */
  readonly hadModel?: boolean;
  /** Whether any was unsatisfiable. */
  readonly hadRefutation?: boolean;
  /** It ran on the stand-in for PySAT, on a machine that has the real one too. */
  readonly hasRealPysat?: boolean;
  /** The last solve, if there was one. Of solves in several threads or processes: the largest, unsatisfiable if any was. */
  readonly solve?: {
    readonly status: "satisfiable" | "unsatisfiable" | "gave-up";
    /** Distinct variables, and clauses as the encoder gave them. */
    readonly variables: number;
    readonly clauses: number;
    /** The highest variable, and so the length of a Python model. */
    readonly highest?: number;
    readonly conflicts?: number;
    /** The same for formulas that differ only in clause order, literal order or gaps in their numbering. */
    readonly fingerprint: string;
  };
  /** It asked for a package that the course allows and this machine lacks. Says how to mend that. */
  readonly lacking?: string;
  /** What finding out how to call the encoder showed that staff should see. The same in each of its runs. */
  readonly flags?: readonly Flag[];
  readonly output: string;
  readonly seconds: Seconds;
  readonly trace?: Trace;
  /** The last formula solved, in the encoder's own numbering, with assumptions as unit clauses. */
  readonly kept?: { readonly formula: Formula; readonly names: ReadonlyMap<number, string> };
}

/** Where a task's time went. For people to read: no verdict depends on these figures. */
export interface Seconds {
  /** The encoder's own code. */
  readonly encoder: number;
  /** Flattening the formula and passing it to the host. */
  readonly transfer: number;
  /** Renumbering and simplifying it, and checking the model. */
  readonly loading: number;
  readonly solving: number;
}

/** Runs encoders in isolation, on this machine's cores or on remote workers. */
export interface Runner {
  /** How many calls of `run` can make progress at once. */
  readonly width: number;
  readonly isolation: IsolationLevel;
  /** One run per task, in order. Whatever the encoder does is an `Ending`, never a rejection. */
  run(encoder: EncoderSource, tasks: readonly Task[]): Promise<Run[]>;
  /** Names the runtime, packages and solver behind a language's runs, for cache keys. */
  environment(language: Language): Promise<string>;
  close(): Promise<void>;
}

/** A run that ended before the encoder was started. */
export function unstarted(language: Language, ending: Ending): Run {
  return { language, ending, solves: 0, output: "", seconds: { encoder: 0, transfer: 0, loading: 0, solving: 0 } };
}

/** A runner that is another in all but how it runs tasks. */
export function runningBy(runner: Runner, run: Runner["run"]): Runner {
  const { width, isolation } = runner;
  return {
    run,
    width,
    isolation,
    environment: (language) => runner.environment(language),
    close: () => runner.close(),
  };
}
