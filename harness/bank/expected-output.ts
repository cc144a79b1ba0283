/** Files that say SAT or UNSAT about a puzzle file. They are claims to check, never truth. */
import { existsSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { InputError } from "../files/input-error.ts";
import { MIB, readText } from "../files/read-text.ts";
import { counted, quote } from "../problems/quote.ts";
import { isNamedAsOutput } from "./pair-outputs.ts";
import { headOf } from "./stream-lines.ts";

const CLAIM = /^\s*(?:s\s+)?(un)?sat(isfiable)?\b/i;

export interface Claim {
  readonly solvable: boolean;
  readonly file: string;
  readonly line: number;
}

/** `output` for the folder `input`, `OUT` for `IN` and so on, whether or not it is there. */
export function twinOf(folder: string): string | undefined {
  const outs: Record<string, string> = { in: "out", In: "Out", IN: "OUT" };
  const name = basename(folder).replace(/^in(?=(puts?)?$)/i, (word) => outs[word] ?? word);
  return name === basename(folder) ? undefined : join(dirname(folder), name);
}

/** `X.out` beside `X.txt`, or `output/X.txt` beside `input/X.txt`. These must be expected outputs, whatever they hold. */
export function expectedOutputsOf(file: string): string[] {
  const { dir, name, base } = parse(file);
  const twin = /^[Ii]nputs?$/.test(basename(dir)) ? twinOf(dir) : undefined;
  const inTwin = twin ? [base, `${name}.out`].map((own) => join(twin, own)) : [];
  return [...new Set([join(dir, `${name}.out`), ...inTwin])].filter((path) => path !== file && existsSync(path));
}

/** By its content. `UNSAT` may also be a puzzle's title, so a file that has more than such words needs the name too. */
export function isExpectedOutput(file: string): boolean {
  try {
    const lines = headOf(file, 1000).text.trim().split(/\n\s*/);
    return CLAIM.test(lines[0] ?? "") && (isNamedAsOutput(file) || lines.every((line) => CLAIM.test(line)));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** One claim for each puzzle. Other lines, such as an answer below `SAT`, are passed over. */
export function readClaims(file: string, puzzles: number): Claim[] {
  const lines = readText(file, 32 * MIB).split("\n");
  const claims = lines.flatMap((text, index) => {
    const word = CLAIM.exec(text);
    return word ? { solvable: word[1] === undefined, file, line: index + 1 } : [];
  });
  if (claims.length === puzzles) return claims;
  const first = Math.max(
    0,
    lines.findIndex((text) => text.trim() !== ""),
  );
  const message =
    claims.length === 0
      ? `an expected output must be SAT or UNSAT, but this is ${quote(lines[first]?.trim())}`
      : `this file has ${counted(claims.length, "expected output")} for ${counted(puzzles, "puzzle")}`;
  throw new InputError({ file, line: first + 1, message });
}
