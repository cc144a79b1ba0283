import type { Formula } from "./formula.ts";

export class MalformedFormula extends Error {}

/** Collects a formula from chunks of whole clauses that nobody has checked yet. */
export class FormulaBuilder {
  #words = new Int32Array(1 << 10);
  #length = 0;
  #clauses = 0;

  /** Valid until the next change. */
  get formula(): Formula {
    return { words: this.#words.subarray(0, this.#length), clauses: this.#clauses };
  }

  clear(): void {
    this.#length = 0;
    this.#clauses = 0;
  }

  add(chunk: Int32Array): void {
    for (let at = 0; at < chunk.length; this.#clauses++) {
      const end = at + 1 + chunk[at]!;
      if (end <= at || end > chunk.length) throw new MalformedFormula(`a clause claims to have ${chunk[at]} literals`);
      for (at++; at < end; at++) if (chunk[at]! << 1 === 0) throw notALiteral(chunk[at]!);
    }
    if (this.#length + chunk.length > this.#words.length) {
      const grown = new Int32Array(2 * (this.#length + chunk.length));
      grown.set(this.#words.subarray(0, this.#length));
      this.#words = grown;
    }
    this.#words.set(chunk, this.#length);
    this.#length += chunk.length;
  }
}

export function checkedLiterals(words: Int32Array): Int32Array {
  for (const word of words) if (word << 1 === 0) throw notALiteral(word);
  return words;
}

/** 0 and -2^31 are the two words that a shift by one turns into 0. */
function notALiteral(word: number): MalformedFormula {
  return new MalformedFormula(`${word} is not a literal`);
}
