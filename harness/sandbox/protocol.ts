import type { SourceLine } from "../results/results.ts";
import type { TraceRequest } from "./trace-report.ts";

/**
 * Host and guest talk on file descriptor 3, so that printing is harmless. A frame is its kind and its payload's length
 * in bytes, as two little-endian 32-bit words, then the payload: JSON or more such words.
 * python/satgrade_guest/channel.py holds the same numbers.
 *
 *     host: load                  guest: ready
 *     host: call                  guest: (reset | clauses | solve)* loaded (reset | clauses | solve)* result ready
 *     host: model, to each solve
 *
 * A Python guest may send the frames from `edge` on wherever it may send `solve`.
 */
export const Frame = {
  /** JSON, by language: the submission's files and the guest's settings. */
  load: 1,
  /** JSON `Call`. */
  call: 2,
  /** Words: 1 if satisfiable or else 0, the highest variable, then the true variables. */
  model: 3,
  /** JSON `Ready`. */
  ready: 4,
  /** Empty: forget the clauses so far. */
  reset: 5,
  /** Words: whole clauses, each its length and then its literals. */
  clauses: 6,
  /** Words: the assumptions. */
  solve: 7,
  /** Empty: the encoder's file has loaded, and its function is called next. */
  loaded: 8,
  /** JSON `Result`. */
  result: 9,
  /** Empty: the encoder has reached for a part of PySAT that the stand-in lacks, and python-sat is not installed. */
  edge: 20,
  /** Empty: several threads or processes solve, so the order of the solves means nothing. */
  concurrent: 21,
  /** Empty: a solver of the real python-sat starts. */
  solving: 22,
  /**
   * Words: what it found (1 a model, 0 that there is none, 2 neither), its conflicts, 1 if the clauses sent are all that
   * it knows, then the assumptions. The answer is a `model` frame, whose first word is 2 if its own result stands.
   */
  solved: 23,
} as const;

export const CHANNEL = 3;
export const HEADER_BYTES = 8;

/** The guest prints this after each call, so that the host knows whose output it has read. */
export const END_OF_OUTPUT = "\0satgrade: end of output\0";

/** Puts `text` in place of a stretch of code: of a Python file's bytes, or of a JavaScript bundle's characters. */
export interface Rewrite {
  readonly file: string;
  readonly at: number;
  readonly end: number;
  readonly text: string;
}

export interface Call {
  /** The function of the encoder's file to call. */
  readonly functionName: string;
  readonly arguments: readonly unknown[];
  readonly traced?: TraceRequest;
  readonly rewrites?: readonly Rewrite[];
  readonly wantsNames: boolean;
  /** The fork or realm of earlier calls that also said so may answer this one. */
  readonly shares?: boolean;
}

export interface Ready {
  /** False once a call has left something behind that the next one could see. */
  readonly reusable: boolean;
  /** The fork of a call that `shares` waits for another such. A `call` of `null` ends it, and is answered by `ready`. */
  readonly stays?: boolean;
  readonly peakMiB?: number;
  /** In the first `ready` only, before any student code has run: installed modules that fail to load. */
  readonly brokenModules?: readonly string[];
}

/** As an honest guest sends it. The host checks every field: see read-result.ts. */
export interface Result {
  readonly kind: "returned" | "unsatisfiable" | "raised" | "out-of-memory" | "process-denied";
  readonly value?: unknown;
  readonly message?: string;
  /** The submission's own frames, innermost first. */
  readonly stack?: readonly (SourceLine & { readonly name?: string })[];
  /** A `TraceReport`, which is checked where it is read. */
  readonly trace?: unknown;
  readonly names?: readonly (readonly [number, string])[];
  /** Modules that the encoder asked for in vain. */
  readonly missingModules?: readonly string[];
  readonly encoderSeconds?: number;
  readonly transferSeconds?: number;
}

export function rewritten(code: string, rewrites: readonly Rewrite[]): string {
  return rewrites.reduce((sofar, { at, end, text }) => sofar.slice(0, at) + text + sofar.slice(end), code);
}
