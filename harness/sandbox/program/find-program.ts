import { posix } from "node:path";
import type { Command } from "../../config/contract.ts";
import type { Files } from "../encoder-source.ts";
import { bareCode, type FileKind, isCompiled, isSolver, kindOf, MAIN } from "./file-kinds.ts";
import { programOf } from "./stated-command.ts";

export type Candidate = FileKind & { readonly path: string };

const ASIDE = /(^|\/)(old|backups?|bak|drafts?|archive|starters?|templates?|examples?|tests?)([ _-][^/]*|\d*)\//i;
const FOLDER_ENTRY = /^(__main__|main|index|run|app)$/;

/** Among equals in depth, source goes before a binary, and TypeScript before what may have been compiled from it. */
const ORDER: readonly FileKind["kind"][] = ["typescript", "script", "c++", "c", "java", "other-source"];

/** Whether the path lies in a folder of drafts, starters or tests. */
export function isAside(path: string): boolean {
  return ASIDE.test(path);
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

export function nameOf(path: string): string {
  return posix.parse(path).name.trim().toLowerCase();
}

/** Every file that could be run, or built into something that could. */
export function programsIn(files: Files): Candidate[] {
  return [...files].flatMap(([path, bytes]) => {
    const file = kindOf(path, bytes);
    return file.kind === "data" || isSolver(path, bytes) ? [] : { ...file, path };
  });
}

export function hasMain(file: Candidate, files: Files): boolean {
  return !isCompiled(file) || MAIN.test(bareCode(files.get(file.path) ?? new Uint8Array()));
}

/**
 * The files that may be a command's program, the likeliest first: those with its name and any ending, or else the main
 * file of a folder with that name. `made` are the files that a build has just made.
 */
export function candidatesFor(command: Command, files: Files, made: ReadonlySet<string> = new Set()): Candidate[] {
  const { file } = command;
  const stated = programOf(command.command).name;
  const all = programsIn(files);
  const names = [stated, ...(file === undefined ? [] : [nameOf(file)])];
  let named = all.filter((each) => names.includes(nameOf(each.path)) && hasMain(each, files));
  if (file !== undefined) {
    const isBuilt = all.some((each) => each.path === file && each.kind !== "script");
    named = all.filter((each) => each.path === file || (isBuilt && named.includes(each) && made.has(each.path)));
  } else if (named.length === 0) {
    const inside = all.filter((each) =>
      each.path
        .toLowerCase()
        .split("/")
        .slice(0, -1)
        .includes(stated ?? "/"),
    );
    const mains = inside.filter((each) => hasMain(each, files));
    const entries = mains.filter(({ path }) => FOLDER_ENTRY.test(nameOf(path)));
    const sources = mains.filter(({ kind }) => ORDER.includes(kind));
    named = entries.length > 0 ? entries : sources.length === 1 ? mains : [];
  }
  const current = named.filter(({ path }) => !isAside(path));
  const rankOf = ({ path, kind }: Candidate): number[] => {
    const isExact = kind === "script" && posix.extname(path) === "";
    const tier = isExact ? 0 : made.has(path) ? 1 : ORDER.includes(kind) ? 2 : kind === "foreign" ? 4 : 3;
    return [tier, path.split("/").length, ORDER.indexOf(kind)];
  };
  return (current.length > 0 ? current : named).sort((first, second) => {
    const other = rankOf(second);
    const order = rankOf(first).reduce((found, value, at) => found || value - (other[at] as number), 0);
    return order || (first.path < second.path ? -1 : 1);
  });
}
