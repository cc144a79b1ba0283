import { posix } from "node:path";
import type { FunctionContract } from "../../config/contract.ts";
import { decodeText } from "../../files/read-text.ts";
import type { Problem } from "../../problems/problem.ts";
import { type Files, languageOf } from "../../sandbox/encoder-source.ts";

// Source is searched as text and never parsed: a file with a syntax error is still its author's encoder.

/** What Canvas adds to a file name that was used before, and browsers to a second download. */
const COPY_SUFFIX = /(-\d+|-[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}| ?\(\d+\)){1,3}(?=\.[^./]+$)/i;

/** A problem whose `python` holds a contract's names, and `script` those that it sets for TypeScript and JavaScript. */
export interface Wanted extends Problem {
  readonly script?: { readonly stem?: string; readonly functionName?: string };
}

export function wantedUnder(problem: Problem, contract?: FunctionContract): Wanted {
  if (!contract) return problem;
  const stem = contract.file && stemOf(contract.file).toLowerCase();
  const { stems, functionName } = problem.python;
  const python = { ...problem.python, stems: stem ? [stem] : stems, functionName: contract.function ?? functionName };
  return { ...problem, python, script: { stem, functionName: contract.function } };
}

export function isSource(path: string): boolean {
  return /\.(py|[cm]?[jt]s)$/i.test(path) && !/\.d\.[cm]?ts$/i.test(path);
}

export function stemOf(path: string): string {
  return posix.parse(path).name;
}

export function withoutCopySuffix(path: string): string {
  return path.replace(COPY_SUFFIX, "");
}

export function hasExpectedName(path: string, problem: Wanted): boolean {
  const stems = languageOf(path) === "python" ? problem.python.stems : [problem.script?.stem ?? problem.name];
  return isSource(path) && stems.includes(stemOf(path).trim().toLowerCase());
}

export function wordsOf(text: string): Set<string> {
  return new Set(text.match(/[\p{L}\p{N}_]+/gu));
}

/** The text of each source file, by path. */
export function sourceTexts(files: Files): Map<string, string> {
  return new Map([...files].filter(([path]) => isSource(path)).map(([path, bytes]) => [path, decodeText(bytes)]));
}

export function definesInPython(text: string, { python }: Problem): boolean {
  const name = python.functionName;
  return new RegExp(`^((async[ \\t]+)?def[ \\t]+${name}\\b|${name}[ \\t]*=(?!=))`, "m").test(text);
}

export function exportsEncode(text: string, name = "encode"): boolean {
  const code = text.replace(/^[ \t]*(\/\/|\/?\*).*$/gm, "");
  const ways = [
    String.raw`\bexport\s+(default\s+)?(async\s+)?(function[\s*]+|const\s+|let\s+|var\s+)${name}\b`,
    String.raw`\bexports\s*(\.\s*${name}|\[["']${name}["']\])\s*=`,
    String.raw`\bexport\s*\{[^}]{0,2000}\b${name}\s*[,}]`,
  ];
  if (ways.some((pattern) => new RegExp(pattern).test(code))) return true;
  const object = code.search(/\b(module\.exports\s*=|export\s+default|export\s*=)/);
  return object >= 0 && wordsOf(code.slice(object)).has(name);
}

/** Whether all words of a file's name are among these. */
export function occursIn(words: ReadonlySet<string>, name: string): boolean {
  return [...wordsOf(name)].every((word) => words.has(word));
}

/** Whether the text imports a module with this source file's stem. */
export function imports(text: string, path: string): boolean {
  if (!text.includes(stemOf(path))) return false;
  const stem = stemOf(path).replace(/[^\p{L}\p{N}_]/gu, "\\$&");
  const pattern =
    languageOf(path) === "python"
      ? `^[ \\t]*(from|import)[ \\t][^#\\n]{0,500}?(?<![\\w-])${stem}(?![\\w-])`
      : `["'\`]\\.[^"'\`\\n]{0,500}?(?<=/)${stem}(\\.[cm]?[jt]s)?["'\`]`;
  return new RegExp(pattern, "m").test(text);
}
