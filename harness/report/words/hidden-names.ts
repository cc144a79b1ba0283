import { createHash } from "node:crypto";
import type { CaseRecord } from "../../results/results.ts";

const named = new WeakMap<readonly CaseRecord[], ReadonlyMap<string, string>>();

/**
 * What students call each hidden case, by its id, in the order in which to list them. The order is shuffled by a digest
 * of all hidden puzzles: it is the same for everyone, and tells nothing of a case's group or partner.
 */
export function hiddenNames(cases: readonly CaseRecord[]): ReadonlyMap<string, string> {
  const known = named.get(cases);
  if (known) return known;
  const hidden = cases.filter((record) => record.hidden);
  const secret = digest(JSON.stringify(hidden.map(({ id, puzzle }) => [id, puzzle])));
  const shuffled = hidden
    .map(({ id }) => ({ id, rank: digest(secret + id) }))
    .sort((a, b) => (a.rank < b.rank ? -1 : 1));
  const names = new Map(shuffled.map(({ id }, index) => [id, `Hidden case ${index + 1}`]));
  named.set(cases, names);
  return names;
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
