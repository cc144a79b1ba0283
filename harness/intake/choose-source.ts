import { type Contract, termsOf } from "../config/contract.ts";
import type { Problem } from "../problems/problem.ts";
import type { EncoderSource, Files } from "../sandbox/encoder-source.ts";
import { chooseEncoder } from "./choose-encoder.ts";
import { choosePrograms } from "./choose-programs.ts";
import type { EncoderChoice, Unread } from "./submission.ts";

/** The part of a config that says what to look for. */
export interface Assignment {
  readonly contract?: Readonly<Record<string, Contract>>;
  readonly pins?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

export interface Whose {
  /** The submission's id, by which staff pin its file or commands. */
  readonly id?: string;
  readonly unread?: readonly Unread[];
  /** The file that the user named, as a key of the files. */
  readonly entry?: string;
}

export type SourceChoice =
  | (Extract<EncoderChoice, { kind: "found" }> & { readonly source: EncoderSource })
  | Exclude<EncoderChoice, { kind: "found" }>;

/** A submission's encoder for one problem, under the course's contract, or why there is none to run. */
export function chooseSource(files: Files, problem: Problem, assignment: Assignment, whose: Whose = {}): SourceChoice {
  const contract = assignment.contract?.[problem.name];
  const pins = (whose.id !== undefined && assignment.pins?.[whose.id]) || {};
  const pinned = whose.entry ?? pins[problem.name];
  if (contract && contract.kind !== "function") {
    return choosePrograms(
      files,
      problem,
      termsOf(contract, problem),
      { ...pins, [problem.name]: pinned },
      whose.unread,
    );
  }
  const choice = chooseEncoder(files, problem, pinned, whose.unread, contract);
  if (choice.kind !== "found") return choice;
  return { ...choice, source: { problem: problem.name, entry: choice.entry, files, ...(contract && { contract }) } };
}
