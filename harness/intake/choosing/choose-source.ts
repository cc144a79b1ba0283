import { type Contract, termsOf } from "../../config/contract.ts";
import { decodeText } from "../../files/read-text.ts";
import { PROBLEMS } from "../../problems/index.ts";
import type { Problem } from "../../problems/problem.ts";
import type { EncoderSource, Files } from "../../sandbox/encoder-source.ts";
import { notebookOf } from "../notebooks/notebook-cells.ts";
import type { EncoderChoice, Unread } from "../submission.ts";
import { chooseEncoder, matchingPin } from "./choose-encoder.ts";
import { choosePrograms, holdsPrograms } from "./choose-programs.ts";
import { definesInPython, exportsEncode, isSource, sourceTexts, type Wanted, wantedUnder } from "./source-text.ts";

/** The part of a config that says what to look for. */
export interface Assignment {
  readonly contract?: Readonly<Record<string, Contract>>;
  readonly bounds?: Readonly<Record<string, object>>;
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
  | (Extract<EncoderChoice, { kind: "found" }> & {
      readonly source: EncoderSource;
      /** Under a contract for programs: their files, `entry` first. */
      readonly programs?: readonly string[];
    })
  | Exclude<EncoderChoice, { kind: "found" }>;

/** A submission's encoder for one problem, under the course's contract, or why there is none to run. */
export function chooseSource(files: Files, problem: Problem, assignment: Assignment, whose: Whose = {}): SourceChoice {
  const contract = assignment.contract?.[problem.name];
  const pins = (whose.id !== undefined && assignment.pins?.[whose.id]) || {};
  const pinned = sourceOfNotebook(whose.entry ?? pins[problem.name], files);
  if (contract && contract.kind !== "function") {
    return choosePrograms(files, problem, termsOf(contract, problem, assignment.bounds?.[problem.name]), {
      pins: { ...pins, [problem.name]: pinned },
      unread: whose.unread ?? [],
      holdsOtherWork: () => PROBLEMS.some((other) => other !== problem && holdsWork(files, other, assignment)),
    });
  }
  const choice = chooseEncoder(files, problem, pinned, whose.unread, contract);
  if (choice.kind !== "found") return choice;
  const source = { problem: problem.name, ...asSource(files, choice.entry, wantedUnder(problem, contract)) };
  return { ...choice, source: contract ? { ...source, contract } : source };
}

/**
 * The encoder in a file or folder that a user named. Staff may keep a reference that is the usual function, whatever
 * their students hand in, so that is taken where the contract's is absent.
 */
export function chooseNamed(
  files: Files,
  entry: string | undefined,
  problem: Problem,
  course: Assignment,
): SourceChoice {
  const contract = course.contract?.[problem.name];
  const usual = (): SourceChoice =>
    entry === undefined
      ? chooseSource(files, problem, {})
      : { kind: "found", entry, others: [], source: { problem: problem.name, entry, files } };
  if (!contract) return usual();
  const texts = [...sourceTexts(files)].flatMap(([path, text]) => (path === (entry ?? path) ? text : []));
  const defines = (wanted: Wanted): boolean =>
    texts.some((text) => definesInPython(text, wanted) || exportsEncode(text, wanted.script?.functionName));
  const own = entry === undefined ? files : new Map([...files].filter(([path]) => path === entry));
  const keepsToIt =
    contract.kind === "function"
      ? defines(wantedUnder(problem, contract))
      : holdsPrograms(own, termsOf(contract, problem));
  if (!keepsToIt && defines(problem)) return usual();
  // A program that has its stated name needs no pin, which would pass over its Makefile's product or its wrapper.
  const pinned = keepsToIt && contract.kind !== "function" ? undefined : entry;
  return chooseSource(files, problem, course, { entry: pinned });
}

function holdsWork(files: Files, problem: Problem, assignment: Assignment): boolean {
  const contract = assignment.contract?.[problem.name];
  if (contract && contract.kind !== "function") return holdsPrograms(files, termsOf(contract, problem));
  return chooseEncoder(files, problem, undefined, [], contract).kind === "found";
}

/** A pin may name a notebook, which reaches us as a Python file. */
function sourceOfNotebook(pin: string | undefined, files: Files): string | undefined {
  if (!pin?.toLowerCase().endsWith(".ipynb")) return pin;
  return [...files.keys()].find((path) => matchingPin([notebookOf(path, files) ?? ""], pin).some(Boolean)) ?? pin;
}

/** A pinned file that was saved as text runs as a copy with its language's ending. */
function asSource(files: Files, path: string, problem: Problem): { entry: string; files: Files } {
  const bytes = files.get(path);
  if (isSource(path) || !bytes) return { entry: path, files };
  const entry = `${path}.${definesInPython(decodeText(bytes), problem) ? "py" : "ts"}`;
  return { entry, files: new Map([...files, [entry, bytes]]) };
}
