/**
 * Unit propagation to its fixed point, over the codes of renumber.ts, in time linear in the formula.
 * Returns 1 at each code that is forced true, or undefined on a conflict.
 */
export function propagate(codes: Int32Array, variables: number): Uint8Array | undefined {
  const forced = new Uint8Array(2 * variables);
  const trail = new Int32Array(2 * variables);
  let length = 0;

  // Each code's occurrences. One in a binary clause is the other literal; one in a longer clause is ~its offset.
  const starts = new Int32Array(2 * variables + 2);
  for (let at = 0; at < codes.length; ) {
    const size = codes[at++]!;
    if (size === 0) return undefined;
    if (size === 1) {
      const code = codes[at++]!;
      if (forced[code] === 0) trail[length++] = code;
      forced[code] = 1;
    } else {
      for (const end = at + size; at < end; at++) starts[codes[at]! + 2]!++;
    }
  }
  if (length === 0) return forced;
  const occurrences = listOccurrences(codes, starts);

  const falseCounts = new Map<number, number>();
  for (let next = 0; next < length; next++) {
    const falsified = trail[next]! ^ 1;
    if (forced[falsified] === 1) return undefined;
    for (let at = starts[falsified]!; at < starts[falsified + 1]!; at++) {
      let implied = occurrences[at]!;
      if (implied < 0) {
        const clause = ~implied;
        const count = (falseCounts.get(clause) ?? 0) + 1;
        falseCounts.set(clause, count);
        if (count < codes[clause]! - 1) continue;
        implied = lastHope(codes, clause, forced);
        if (implied < 0) return undefined;
      }
      if (forced[implied] === 0) trail[length++] = implied;
      forced[implied] = 1;
    }
  }
  return forced;
}

/** Takes counts at `starts[code + 2]`, and leaves a code's occurrences from `starts[code]` up to `starts[code + 1]`. */
function listOccurrences(codes: Int32Array, starts: Int32Array): Int32Array {
  for (let code = 2; code < starts.length; code++) starts[code]! += starts[code - 1]!;
  const occurrences = new Int32Array(starts.at(-1)!);
  for (let clause = 0; clause < codes.length; clause += codes[clause]! + 1) {
    const size = codes[clause]!;
    if (size === 2) {
      const first = codes[clause + 1]!;
      const second = codes[clause + 2]!;
      occurrences[starts[first + 1]!++] = second;
      occurrences[starts[second + 1]!++] = first;
    } else if (size > 2) {
      for (let at = clause + 1; at <= clause + size; at++) occurrences[starts[codes[at]! + 1]!++] = ~clause;
    }
  }
  return occurrences;
}

/** The one literal of the clause that is not false, or -1. */
function lastHope(codes: Int32Array, clause: number, forced: Uint8Array): number {
  for (let at = clause + 1; at <= clause + codes[clause]!; at++) {
    if (forced[codes[at]! ^ 1] === 0) return codes[at]!;
  }
  return -1;
}
