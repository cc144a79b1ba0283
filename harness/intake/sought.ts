import { posix } from "node:path";
import { termsOf } from "../config/contract.ts";
import { PROBLEMS } from "../problems/index.ts";
import type { Files } from "../sandbox/encoder-source.ts";
import { programOf } from "../sandbox/program/stated-command.ts";
import { type Assignment, chooseSource } from "./choosing/choose-source.ts";
import { isSource, stemOf, withoutCopySuffix } from "./choosing/source-text.ts";
import { closedFormat, isDocument } from "./litter.ts";
import { isNotebook } from "./notebooks/notebook.ts";
import { type Item, isBundle } from "./trees/tree.ts";

/** What counts as work in a course. A *role* is one thing that a submission holds once: an encoder, or a decoder. */
export interface Sought {
  readonly assignment: Assignment;
  /** The role that each expected name stands for. Names are in lower case, and have no ending. */
  readonly names: ReadonlyMap<string, string>;
  /** Those of the names that are programs, in any language. */
  readonly programs: readonly string[];
}

/** The role of code that has none of the expected names, where programs are sought. */
export const UNNAMED_PROGRAM = "program";

const OTHER_LANGUAGE =
  /\.(c|cc|cpp|cxx|c\+\+|h|hh|hpp|hxx|java|kt|scala|cs|go|rs|hs|ml|rb|pl|php|lua|jl|swift|zig|rkt|lisp|sh|bash|mk)$/i;
const NO_PROGRAM = /\.(txt|md|cnf|in|log|csv|json|html|o|zip|tar|tgz|gz)$/i;
const BUILD_FILE = /^((gnu)?makefile|cmakelists\.txt|cargo\.toml|pom\.xml|build\.gradle|go\.mod)$/i;

export function soughtBy(assignment: Assignment = {}): Sought {
  const names = new Map<string, string>();
  const programs: string[] = [];
  for (const problem of PROBLEMS) {
    const contract = assignment.contract?.[problem.name];
    if (contract && contract.kind !== "function") {
      const own = termsOf(contract, problem).commands.flatMap(({ command }) => programOf(command).name ?? []);
      for (const name of own) names.set(name, name);
      programs.push(...(own.length > 0 ? own : [UNNAMED_PROGRAM]));
    } else {
      const stems = contract?.file ? [stemOf(contract.file).toLowerCase()] : problem.python.stems;
      for (const name of [...stems, problem.name]) names.set(name, problem.name);
    }
  }
  return { assignment, names, programs };
}

export function isBuildFile(path: string): boolean {
  return BUILD_FILE.test(posix.basename(path));
}

/** Whether a file is source code in a language that the course takes. */
export function isCode(path: string, { programs }: Sought): boolean {
  if (isSource(path) || isNotebook(path)) return true;
  if (programs.length === 0) return false;
  return OTHER_LANGUAGE.test(path) || isBuildFile(path);
}

/** The role of a file whose name the course asks for, even as an LMS or a browser renamed it. */
export function roleOfName(path: string, sought: Sought): string | undefined {
  const stem = stemOf(withoutCopySuffix(path)).trim().toLowerCase();
  const isProgram = sought.programs.includes(stem);
  const fits = isProgram ? !isDocument(path) && !NO_PROGRAM.test(path) : isSource(path) || isNotebook(path);
  return fits ? sought.names.get(stem) : undefined;
}

export function isAskedFor(path: string, sought: Sought): boolean {
  return roleOfName(path, sought) !== undefined;
}

/** Whether an item's name leaves it possible that it holds an encoder or a program. */
export function mayHoldWork(item: Item, sought: Sought): boolean {
  const { name } = item;
  return isBundle(item) || isCode(name, sought) || isAskedFor(name, sought) || closedFormat(name) !== undefined;
}

/** The roles that these files fill, or might. */
export function rolesIn(files: Files, sought: Sought): string[] {
  const { contract } = sought.assignment;
  const functions = PROBLEMS.filter((problem) => {
    const isFunction = (contract?.[problem.name]?.kind ?? "function") === "function";
    return isFunction && chooseSource(files, problem, { contract }).kind !== "missing";
  }).map(({ name }) => name);
  const paths = [...files.keys()];
  const code = paths.filter((path) => isCode(path, sought) || (sought.programs.length > 0 && !/\.[^/]*$/.test(path)));
  const named = sought.programs.filter((name) =>
    paths.some((path) => (code.includes(path) || isAskedFor(path, sought)) && path.toLowerCase().includes(name)),
  );
  const isUnnamed = sought.programs.length > 0 && functions.length + named.length === 0;
  return isUnnamed && code.some((path) => isCode(path, sought)) ? [UNNAMED_PROGRAM] : [...functions, ...named];
}
