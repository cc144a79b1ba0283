import type { Formula } from "./formula.ts";

const CHUNK_LENGTH = 1 << 16;

/**
 * A formula as DIMACS text, in pieces, since a large one outgrows a string. Variables are renumbered 1, 2, 3... in
 * their own order, because solvers reserve memory for every number up to the highest. Comments give each variable's
 * name, or else its old number if that differs.
 */
export function* namedDimacs(formula: Formula, names: ReadonlyMap<number, string>): Generator<string> {
  const used = variablesOf(formula);
  for (const [index, variable] of used.entries()) {
    const name = names.get(variable) ?? (variable === index + 1 ? undefined : `was ${variable}`);
    if (name !== undefined) yield `c ${index + 1} ${name.replace(/[\p{Cc}\u2028\u2029]/gu, " ")}\n`;
  }
  const numbers = new Map(Array.from(used, (variable, index) => [variable, index + 1]));
  const words = formula.words.slice();
  forEachLiteral(formula, (literal, at) => {
    words[at] = Math.sign(literal) * numbers.get(Math.abs(literal))!;
  });
  yield* dimacs({ words, clauses: formula.clauses }, used.length);
}

/** The header and clauses of a formula over variables 1 to `variables`, in pieces. */
export function* dimacs({ words, clauses }: Formula, variables: number): Generator<string> {
  let text = `p cnf ${variables} ${clauses}\n`;
  for (let at = 0; at < words.length; ) {
    const end = at + 1 + words[at]!;
    for (at++; at < end; at++) text += `${words[at]} `;
    text += "0\n";
    if (text.length < CHUNK_LENGTH) continue;
    yield text;
    text = "";
  }
  yield text;
}

function variablesOf(formula: Formula): Int32Array {
  const seen = new Set<number>();
  forEachLiteral(formula, (literal) => seen.add(Math.abs(literal)));
  return Int32Array.from(seen).sort();
}

function forEachLiteral({ words }: Formula, visit: (literal: number, at: number) => void): void {
  for (let at = 0; at < words.length; ) {
    const end = at + 1 + words[at]!;
    for (at++; at < end; at++) visit(words[at]!, at);
  }
}
