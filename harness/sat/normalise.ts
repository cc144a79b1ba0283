import type { DenseFormula } from "./back-end.ts";

/** What is left for a solver once the forced literals are applied. */
export interface Normalised extends DenseFormula {
  /** For each of its variables, from 1, the renumbered variable that it stands for. */
  readonly sources: Int32Array;
}

/**
 * Drops satisfied clauses and false literals, then sorts literals and clauses and drops repeats. Formulas that differ
 * only in order, repetition or gaps in their numbering come out word for word the same, and so get the same model.
 */
export function normalise(codes: Int32Array, forced: Uint8Array): Normalised {
  const open = openClauses(codes, forced);
  const sources = [0];
  const literalOf = new Int32Array(forced.length);
  for (let code = 0; code < forced.length; code += 2) {
    if (open.used[code] === 0 && open.used[code + 1] === 0) continue;
    literalOf[code] = sources.length;
    literalOf[code + 1] = -sources.length;
    sources.push(code >> 1);
  }

  const words = new Int32Array(3 * open.lows.length + open.long.length);
  let length = 0;
  let clauses = 0;
  const { starts, highs } = sortPairs(open.lows, open.highs, forced.length);
  for (let low = 0; low < forced.length; low++) {
    for (let at = starts[low]!, previous = -1; at < starts[low + 1]!; at++) {
      if (highs[at] === previous) continue;
      previous = highs[at]!;
      words[length++] = 2;
      words[length++] = literalOf[low]!;
      words[length++] = literalOf[previous]!;
      clauses++;
    }
  }
  const { long, offsets } = open;
  offsets.sort((first, second) => compare(long, first, second));
  for (let index = 0; index < offsets.length; index++) {
    const clause = offsets[index]!;
    if (index > 0 && compare(long, clause, offsets[index - 1]!) === 0) continue;
    words[length++] = long[clause]!;
    for (let at = clause + 1; at <= clause + long[clause]!; at++) words[length++] = literalOf[long[at]!]!;
    clauses++;
  }
  return {
    words: words.subarray(0, length),
    clauses,
    variables: sources.length - 1,
    sources: Int32Array.from(sources),
  };
}

/** Binary clauses, the bulk of real formulas, as two columns; all others flat in `long`, starting at `offsets`. */
interface OpenClauses {
  readonly lows: Int32Array;
  readonly highs: Int32Array;
  readonly long: Int32Array;
  readonly offsets: number[];
  readonly used: Uint8Array;
}

function openClauses(codes: Int32Array, forced: Uint8Array): OpenClauses {
  const lows = new Int32Array(Math.ceil(codes.length / 3));
  const highs = new Int32Array(lows.length);
  const long = new Int32Array(codes.length);
  const offsets: number[] = [];
  const used = new Uint8Array(forced.length);
  let pairs = 0;
  let length = 0;
  for (let clause = 0; clause < codes.length; clause += codes[clause]! + 1) {
    let first = codes[clause + 1]!;
    let second = 0;
    if (codes[clause] === 2) {
      // After propagation, a binary clause with a false literal has a true one.
      second = codes[clause + 2]!;
      if (forced[first] === 1 || forced[second] === 1 || first === (second ^ 1)) continue;
    } else {
      const size = copyOpen(codes, clause, forced, long, length + 1);
      if (size === 0) continue;
      if (size > 2) {
        long[length] = size;
        offsets.push(length);
        for (const end = ++length + size; length < end; length++) used[long[length]!] = 1;
        continue;
      }
      first = long[length + 1]!;
      second = long[length + size]!;
    }
    lows[pairs] = Math.min(first, second);
    highs[pairs++] = Math.max(first, second);
    used[first] = 1;
    used[second] = 1;
  }
  return {
    lows: lows.subarray(0, pairs),
    highs: highs.subarray(0, pairs),
    long: long.subarray(0, length),
    offsets,
    used,
  };
}

/** Copies a clause's open literals to `target`, sorted and distinct. Returns how many: 0 if it is satisfied anyway. */
function copyOpen(codes: Int32Array, clause: number, forced: Uint8Array, target: Int32Array, start: number): number {
  let end = start;
  for (let at = clause + 1; at <= clause + codes[clause]!; at++) {
    const code = codes[at]!;
    if (forced[code] === 1) return 0;
    if (forced[code ^ 1] === 0) target[end++] = code;
  }
  sortRange(target, start, end);
  let kept = start + 1;
  for (let at = start + 1; at < end; at++) {
    if (target[at] === (target[kept - 1]! ^ 1)) return 0;
    if (target[at] !== target[kept - 1]) target[kept++] = target[at]!;
  }
  return kept - start;
}

function sortRange(values: Int32Array, start: number, end: number): void {
  if (end - start > 24) {
    values.subarray(start, end).sort();
    return;
  }
  for (let next = start + 1; next < end; next++) {
    const value = values[next]!;
    let at = next;
    for (; at > start && values[at - 1]! > value; at--) values[at] = values[at - 1]!;
    values[at] = value;
  }
}

/** Two counting sorts. The partners of `low` come out ascending, from `starts[low]` up to `starts[low + 1]`. */
function sortPairs(lows: Int32Array, highs: Int32Array, codeCount: number): { starts: Int32Array; highs: Int32Array } {
  const byHigh = startsOf(highs, codeCount);
  const lowsByHigh = new Int32Array(lows.length);
  for (let pair = 0; pair < lows.length; pair++) lowsByHigh[byHigh[highs[pair]! + 1]!++] = lows[pair]!;
  const starts = startsOf(lows, codeCount);
  for (let high = 0; high < codeCount; high++) {
    for (let at = byHigh[high]!; at < byHigh[high + 1]!; at++) highs[starts[lowsByHigh[at]! + 1]!++] = high;
  }
  return { starts, highs };
}

/** Each key's start, one place to the right, so that filling the buckets leaves it at its own index. */
function startsOf(keys: Int32Array, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 2);
  for (let at = 0; at < keys.length; at++) starts[keys[at]! + 2]!++;
  for (let key = 2; key < starts.length; key++) starts[key]! += starts[key - 1]!;
  return starts;
}

function compare(words: Int32Array, first: number, second: number): number {
  const size = Math.min(words[first]!, words[second]!);
  for (let at = 1; at <= size; at++) {
    const difference = words[first + at]! - words[second + at]!;
    if (difference !== 0) return difference;
  }
  return words[first]! - words[second]!;
}
