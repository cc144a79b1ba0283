import type { Cnf } from "./cnf.ts";

/** Pairwise: n(n-1)/2 binary clauses, and no new variable. */
export function atMostOne(cnf: Cnf, literals: readonly number[]): void {
  for (const [index, first] of literals.entries()) {
    for (let later = index + 1; later < literals.length; later++) cnf.add(-first, -(literals[later] as number));
  }
}

/** Sequential ladder: 3n-4 binary clauses. Each of its n-1 fresh variables says "a literal up to here is true". */
export function atMostOneLadder(cnf: Cnf, literals: readonly number[]): void {
  let earlier: number | undefined;
  for (const [index, literal] of literals.entries()) {
    if (earlier !== undefined) cnf.add(-earlier, -literal);
    if (index === literals.length - 1) break;
    const upToHere = cnf.fresh();
    cnf.add(-literal, upToHere);
    if (earlier !== undefined) cnf.add(-earlier, upToHere);
    earlier = upToHere;
  }
}

/** At least one, and pairwise at most one. */
export function exactlyOne(cnf: Cnf, literals: readonly number[]): void {
  cnf.add(literals);
  atMostOne(cnf, literals);
}
