import { posix } from "node:path";
import type { Files } from "../../sandbox/encoder-source.ts";
import { ENVIRONMENT_NAME } from "../litter.ts";
import { notebookOf } from "../notebooks/notebook-cells.ts";
import { stemOf, wordsOf } from "./source-text.ts";

const TESTER =
  /^(tests?|testers?|conftest|(run_?)tests?|(auto)?grader)\d*$|^test(s|er)?[_.-]|[_.-](tests?|tester|spec)$/i;
const TOOL_FOLDER = /^(tests?|__tests__|dist|build)$/i;
const DRAFT_FOLDER = /^(old|backups?|bak|drafts?|archive|starters?|templates?|examples?)([ _-].*|\d*)$/i;
/** Rivals are compared in pairs, and with more than this a person must decide anyway. */
const MOST_RIVALS = 50;

export function isTester(path: string): boolean {
  return TESTER.test(stemOf(path));
}

/** Whether a folder's name says that it holds something other than the work to grade. */
export function isAsideFolder(name: string): boolean {
  return TOOL_FOLDER.test(name) || DRAFT_FOLDER.test(name) || ENVIRONMENT_NAME.test(name);
}

/**
 * The files that remain equally likely in the best rank that has any. A file yields to another only on evidence:
 * it is a copy of it, was compiled from it, is a notebook, or lies in a folder for tests, builds or drafts.
 */
export function likeliest(ranks: readonly string[][], files: Files, texts: ReadonlyMap<string, string>): string[] {
  const inToolFolder = (path: string): boolean =>
    foldersOf(path).some((name) => TOOL_FOLDER.test(name) || ENVIRONMENT_NAME.test(name));
  const best = ranks.find((rank) => rank.length > 0) ?? [];
  const outside = best.filter((path) => !inToolFolder(path));
  const written = outside.filter((path) => !notebookOf(path, files));
  const rivals = ([written, outside].find((some) => some.length > 0) ?? [...best]).sort(
    (a, b) => foldersOf(a).length - foldersOf(b).length,
  );
  if (rivals.length > MOST_RIVALS) return rivals;
  const originals = rivals.filter((path) => !rivals.some((to) => isDraftOf(path, to) || isBuiltFrom(path, to, texts)));
  const [first] = originals;
  return originals.filter((path) => path === first || !isCopyOf(path, first ?? path, files));
}

function foldersOf(path: string): string[] {
  return path.split("/").slice(0, -1);
}

/** `old/q2.py` yields to `q2.py`, but not to `new/q2.py`. */
function isDraftOf(path: string, other: string): boolean {
  const [own, above] = [foldersOf(path), foldersOf(other)];
  return above.every((name, depth) => own[depth] === name) && DRAFT_FOLDER.test(own[above.length] ?? "");
}

/** A compiler adds few words of its own, so nearly every word of its output is in its input. */
function isBuiltFrom(path: string, other: string, texts: ReadonlyMap<string, string>): boolean {
  if (!/js$/i.test(path) || !/ts$/i.test(other) || stemOf(path) !== stemOf(other)) return false;
  const output = texts.get(path) ?? "";
  if (/sourceMappingURL=|__esModule/.test(output)) return true;
  const input = wordsOf(texts.get(other) ?? "");
  const words = [...wordsOf(output)];
  return words.filter((word) => input.has(word)).length >= 0.95 * words.length;
}

/** The same bytes, among neighbours that are the same too: such as a zip beside what it unpacks to. */
function isCopyOf(path: string, other: string, files: Files): boolean {
  const same = (a?: Uint8Array, b?: Uint8Array): boolean => !!a && !!b && Buffer.compare(a, b) === 0;
  if (!same(files.get(path), files.get(other))) return false;
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  return [...files].every(([neighbour, bytes]) => {
    if (!neighbour.startsWith(folder)) return true;
    return same(bytes, files.get(posix.join(posix.dirname(other), neighbour.slice(folder.length))));
  });
}
