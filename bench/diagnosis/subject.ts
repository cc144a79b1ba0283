import { readFileSync } from "node:fs";
import type { Finding } from "../../harness/results/results.ts";
import type { EncoderSource } from "../../harness/sandbox/encoder-source.ts";

/** An encoder in one file, and what may truly be said of it. */
export interface Subject {
  /** Also the name of its folder. */
  readonly name: string;
  readonly problem: string;
  readonly file: string;
  readonly source: string;
  /** Each named explanation must match one of these. General ones, such as "too weak", rest on their witness. */
  readonly truths: readonly RegExp[];
  /** The lines that were changed or added. */
  readonly lines: readonly number[];
}

export const BASES = ["sokoban-places", "sokoban-moves", "sudoku-pairs", "sudoku-units"] as const;
export type Base = (typeof BASES)[number];

export function correct(base: Base): Subject {
  const problem = base.split("-")[0] as string;
  const source = readFileSync(new URL(`encoders/${base}.ts`, import.meta.url), "utf8");
  return { name: base, problem, file: `${problem}.ts`, source, truths: [], lines: [] };
}

/** A correct encoder with some of its text replaced. No edit adds or removes a line. */
export function edited(base: Base, name: string, edits: readonly Edit[], truths: readonly RegExp[]): Subject {
  const original = correct(base);
  let { source } = original;
  for (const [from, to] of edits) {
    if (!source.includes(from)) throw new Error(`${name}: ${base} does not hold ${from}`);
    source = source.replace(from, () => to);
  }
  const before = original.source.split("\n");
  const lines = source.split("\n").flatMap((line, index) => (line === before[index] ? [] : index + 1));
  return { ...original, name, source, truths, lines };
}

export type Edit = readonly [from: string, to: string];

export function sourceOf({ problem, file, source }: Subject): EncoderSource {
  return { problem, entry: file, files: new Map([[file, Buffer.from(source)]]) };
}

const GENERAL_KINDS = ["too-strong", "too-weak", "wrong-answer", "crash"];

export function isNamed({ kind }: Finding): boolean {
  return !GENERAL_KINDS.includes(kind);
}

export function wrongExplanations({ truths }: Subject, findings: readonly Finding[]): string[] {
  const messages = findings.filter(isNamed).map(({ message, rule = "" }) => `${message} ${rule}`);
  return messages.filter((message) => !truths.some((truth) => truth.test(message)));
}
