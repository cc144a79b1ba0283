import { type Contract, termsOf } from "../config/contract.ts";
import { decodeText } from "../files/read-text.ts";
import type { Problem } from "../problems/problem.ts";
import type { EncoderSource, Files } from "../sandbox/encoder-source.ts";
import { chooseEncoder } from "./choose-encoder.ts";
import { choosePrograms } from "./choose-programs.ts";
import { definesInPython, isSource, wantedUnder } from "./source-text.ts";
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
  const source = { problem: problem.name, ...asSource(files, choice.entry, wantedUnder(problem, contract)) };
  return { ...choice, source: contract ? { ...source, contract } : source };
}

/** A pinned file that was saved as text runs as a copy with its language's ending. */
function asSource(files: Files, path: string, problem: Problem): { entry: string; files: Files } {
  const bytes = files.get(path);
  if (isSource(path) || !bytes) return { entry: path, files };
  const entry = `${path}.${definesInPython(decodeText(bytes), problem) ? "py" : "ts"}`;
  return { entry, files: new Map([...files, [entry, bytes]]) };
}
