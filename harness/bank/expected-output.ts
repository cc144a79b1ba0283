/** Files that say SAT or UNSAT about a puzzle file. They are claims to check, never truth. */
import { existsSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { InputError } from "../files/input-error.ts";
import { MIB, readText } from "../files/read-text.ts";
import { counted, quote } from "../problems/quote.ts";

export interface Claim {
  readonly solvable: boolean;
  readonly file: string;
  readonly line: number;
}

/** `X.out` beside `X.txt`, or `output/X.txt` beside `input/X.txt`. */
export function expectedOutputsOf(file: string): string[] {
  const { dir, name, base } = parse(file);
  const twin = basename(dir)
    .replace(/^in(?=puts?$)/, "out")
    .replace(/^In(?=puts?$)/, "Out");
  const inTwin = twin === basename(dir) ? [] : [base, `${name}.out`].map((own) => join(dirname(dir), twin, own));
  return [...new Set([join(dir, `${name}.out`), ...inTwin])].filter((path) => path !== file && existsSync(path));
}

/** One claim for each puzzle. Other lines, such as an answer below `SAT`, are passed over. */
export function readClaims(file: string, puzzles: number): Claim[] {
  const lines = readText(file, 2 * MIB).split("\n");
  const claims = lines.flatMap((text, index) => {
    const word = /^\s*(un)?sat(isfiable)?\b/i.exec(text);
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
