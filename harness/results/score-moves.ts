import type { CaseRecord, Results, SubmissionRecord } from "./results.ts";

export interface ScoreMove {
  readonly id: string;
  readonly from: number | null;
  readonly to: number | null;
  readonly reasons: readonly string[];
}

/** Whose score differs between two gradings, and what differs with it. */
export function scoreMoves(before: Results, after: Results): ScoreMove[] {
  const earlier = new Map(before.submissions.map((submission) => [submission.id, submission]));
  const old = new Map(before.cases.map((record) => [identityOf(record), record]));
  const shared = after.cases.filter((record) => old.has(identityOf(record)));
  const added = after.cases.length - shared.length;
  const removed = before.cases.length - shared.length;
  const forAll = [added > 0 && `${count(added, "case")} added`, removed > 0 && `${count(removed, "case")} removed`];
  if (added + removed === 0 && shared.some((record) => old.get(identityOf(record))?.points !== record.points)) {
    forAll.push("the rubric changed");
  }
  return after.submissions.flatMap((now) => {
    const then = earlier.get(now.id);
    if (!then || then.score === now.score) return [];
    const differs = (pick: (record: SubmissionRecord) => unknown): boolean =>
      JSON.stringify(pick(then)) !== JSON.stringify(pick(now));
    const reasons = [
      differs(({ override }) => [override?.score, override?.automatic, override?.adjustment]) && "its override changed",
      differs(({ manual }) => manual) && "its manual parts changed",
      differs(({ lateness }) => lateness?.percent ?? 0) && "its late penalty changed",
      differs(({ held }) => held !== undefined) && (now.held ? "it is held" : "it is no longer held"),
      differs(({ digests = {} }) => Object.values(digests).map(({ source }) => source)) && "its files changed",
      ...forAll,
      ...verdictChanges(then, now, shared),
    ];
    return { id: now.id, from: then.score, to: now.score, reasons: reasons.filter((reason) => reason !== false) };
  });
}

export function identityOf({ id, puzzle }: CaseRecord): string {
  return `${id}\n${puzzle}`;
}

function verdictChanges(then: SubmissionRecord, now: SubmissionRecord, cases: readonly CaseRecord[]): string[] {
  const [was, is] = [then, now].map(({ results }) => new Map(results.map((result) => [result.case, result.verdict])));
  const changes = new Map<string, string[]>();
  for (const { id } of cases) {
    const change = `from ${was?.get(id)} to ${is?.get(id)}`;
    if (was?.get(id) !== is?.get(id)) changes.set(change, [...(changes.get(change) ?? []), id]);
  }
  return Array.from(
    changes,
    ([change, ids]) => `${ids.length === 1 ? ids[0] : count(ids.length, "case")} went ${change}`,
  );
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
