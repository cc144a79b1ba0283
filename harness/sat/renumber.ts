import type { Formula } from "./formula.ts";

/**
 * A formula over variables 0 to n-1, in the order of their original numbers. Inside this folder a literal is a code:
 * 2v for variable v, and 2v+1 for its negation, so that `code ^ 1` negates and codes index arrays.
 */
export interface Renumbered {
  /** Laid out as `Formula.words`, with a unit clause for each assumption at the end. */
  readonly codes: Int32Array;
  readonly originals: Int32Array;
  /** Blind to the order of clauses and of their literals. Not cryptographic: it serves a flag, never a verdict. */
  readonly fingerprint: string;
}

export function renumber(formula: Formula, assumptions: Int32Array): Renumbered {
  const codes = new Int32Array(formula.words.length + 2 * assumptions.length);
  codes.set(formula.words);
  for (const [index, literal] of assumptions.entries()) codes.set([1, literal], formula.words.length + 2 * index);

  const seen = numberAsSeen(codes);
  const originals = Int32Array.from(seen).sort();
  const recode = new Int32Array(2 * seen.length);
  for (let index = 0; index < seen.length; index++) {
    const rank = positionOf(seen[index]!, originals);
    recode[2 * index] = 2 * rank;
    recode[2 * index + 1] = 2 * rank + 1;
  }
  return { codes, originals, fingerprint: recodeAndFingerprint(codes, recode) };
}

/** Turns literals into codes in place, numbering variables as they come. Returns their original numbers. */
function numberAsSeen(words: Int32Array): number[] {
  const seen: number[] = [];
  let table = tableOf(seen, 12);
  let bits = 12;
  for (let at = 0; at < words.length; ) {
    const end = at + 1 + words[at]!;
    for (at++; at < end; at++) {
      const literal = words[at]!;
      const variable = literal < 0 ? -literal : literal;
      const slot = slotOf(table, bits, variable);
      let index = table[slot + 1]!;
      if (table[slot] === 0) {
        index = seen.push(variable) - 1;
        table[slot] = variable;
        table[slot + 1] = index;
        if (seen.length * 3 > 1 << bits) table = tableOf(seen, ++bits);
      }
      words[at] = 2 * index + (literal >>> 31);
    }
  }
  return seen;
}

/** Open addressing over (variable, index) pairs: a Map takes several times as long on millions of literals. */
function tableOf(seen: readonly number[], bits: number): Int32Array {
  const table = new Int32Array(2 << bits);
  for (let index = 0; index < seen.length; index++) {
    const slot = slotOf(table, bits, seen[index]!);
    table[slot] = seen[index]!;
    table[slot + 1] = index;
  }
  return table;
}

function slotOf(table: Int32Array, bits: number, variable: number): number {
  let slot = (Math.imul(variable, 0x9e3779b1) >>> (32 - bits)) << 1;
  while (table[slot] !== variable && table[slot] !== 0) slot = (slot + 2) & (table.length - 1);
  return slot;
}

function positionOf(value: number, sorted: Int32Array): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function recodeAndFingerprint(codes: Int32Array, recode: Int32Array): string {
  const hashes = recode.map((code) => mix(code + 1));
  let sum = 0;
  let squares = 0;
  for (let at = 0; at < codes.length; ) {
    const end = at + 1 + codes[at]!;
    let clause = 1;
    for (at++; at < end; at++) {
      clause = (clause + hashes[codes[at]!]!) | 0;
      codes[at] = recode[codes[at]!]!;
    }
    const mixed = mix(clause);
    sum = (sum + mixed) | 0;
    squares = (squares + Math.imul(mixed, clause)) | 0;
  }
  return [codes.length, sum >>> 0, squares >>> 0].map((part) => part.toString(36)).join("-");
}

/** Scatters the bits of a 32-bit number. */
export function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
