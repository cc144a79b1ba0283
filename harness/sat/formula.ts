/** Clauses in one flat array: each is its length, then its literals. */
export interface Formula {
  readonly words: Int32Array;
  readonly clauses: number;
}

export function formulaOf(clauses: Iterable<readonly number[]>): Formula {
  const list = [...clauses];
  return { words: Int32Array.from(list.flatMap((clause) => [clause.length, ...clause])), clauses: list.length };
}

/** Each clause as a view into the formula. Too slow for hot loops, which walk `words` themselves. */
export function* clausesOf({ words }: Formula): Generator<Int32Array> {
  for (let at = 0; at < words.length; at += words[at]! + 1) yield words.subarray(at + 1, at + 1 + words[at]!);
}
