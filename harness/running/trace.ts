import type { SourceLine } from "../results/results.ts";
import type { Outline, Argument as ReportedArgument } from "../sandbox/trace-report.ts";

/** What an encoder did on one task, seen from inside. Plain JSON, so it passes through the cache and the queue. */
export interface Trace {
  /** Absent if nothing was solved, or if the formula is too large to trace. */
  readonly solve?: TracedSolve;
  /** The places that clauses come from. Empty for a program. */
  readonly sites: readonly Site[];
  /** Everything of the submission's that gives whole numbers. Not all of them are variables. */
  readonly numberings: readonly Numbering[];
  /** The variables that a library's encodings made for themselves. */
  readonly helpers?: readonly Numbering[];
  /** The lines that ran after `solve`, in order of first use. */
  readonly decoder: readonly DecoderLine[];
  /** The statements of the files that ran. */
  readonly outlines: readonly Outline[];
}

/**
 * The solve that the answer rests on: the last satisfiable one, leaving aside those that only look for a second model.
 * If none was satisfiable, the one with the most clauses.
 */
export interface TracedSolve {
  /** Among the call's solves, from 0. */
  readonly index: number;
  /** As the encoder gave them, in its own numbering, and before any `FormulaEdit`. */
  readonly clauses: readonly (readonly number[])[];
  /** For each clause, its index in `Trace.sites`, or -1. Empty for a program. */
  readonly siteOf: readonly number[];
  /** For a program: each clause's line in its DIMACS output. */
  readonly dimacsLines?: readonly number[];
  readonly assumptions: readonly number[];
  /** The index in `Trace.sites` of the place that built the list of assumptions. */
  readonly assumedAt?: number;
  /** The true variables that the encoder was given. Absent if there was no model. */
  readonly model?: readonly number[];
}

export interface Site {
  /** The line that built the clause, then its callers. Never empty. */
  readonly stack: readonly SourceLine[];
  /** The lines that first put the clause into a collection or a formula, innermost first. */
  readonly kept: readonly SourceLine[];
}

/** A tuple, list or small record is an array of its parts, and an enum is its name. Anything else is null. */
export type Argument = ReportedArgument;

/** One way in which a submission gets from arguments to a number. */
export interface Numbering {
  /**
   * `function`: its own function, method or lambda. `names`: an `IDPool`, `Cnf.named` or an encoding's `names`.
   * `table`: its own dictionary, map, or nest of lists, whose keys and indices, outermost first, are the arguments.
   * `helpers`: such as `CardEnc.atmost`, whose arguments are the number of the call and a place among its variables.
   */
  readonly kind: "function" | "names" | "table" | "helpers";
  /** As the source has it, such as `var_box`. */
  readonly name: string;
  /** Of a function, without `self`. Arguments follow this order, and a last `*rest` is spread. */
  readonly parameters: readonly string[];
  /** Each distinct one once. A key that is a tuple is spread, and one that is a string, such as `P_1_2`, is left whole. */
  readonly entries: readonly Numbered[];
}

export interface Numbered {
  readonly arguments: readonly Argument[];
  readonly number: number;
  /** The line that computed or stored the number. */
  readonly at?: SourceLine;
  /** The first line that made this call before the traced solve. */
  readonly usedAt?: SourceLine;
  /** Set if this call only ever served another function that gave a number, as `cell(r, c)` serves `box(r, c, t)`. */
  readonly inner?: true;
  /** Set on a call made after the traced solve: the line that made it. */
  readonly decodedAt?: SourceLine;
}

export interface DecoderLine extends SourceLine {
  /** Present if the line read the model: the variables that it looked up, or none if it went through them all. */
  readonly reads?: readonly number[];
}

/** Changes what is solved, behind the encoder's back, to test a claim about its formula. Needs no trace. */
export interface FormulaEdit {
  /** Every clause with just these literals, in any order, is left out. So is an assumption, as a clause of one. */
  readonly drop?: readonly (readonly number[])[];
  readonly add?: readonly (readonly number[])[];
  /** The true variables of a model that the encoder gets, whatever its formula says. */
  readonly model?: readonly number[];
  /** The index of the one solve to change. Without it, clauses change in every solve, and `model` answers the first. */
  readonly solve?: number;
}
