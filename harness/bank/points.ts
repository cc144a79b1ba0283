import type { Problem } from "../problems/problem.ts";
import type { GroupRecord } from "../results/results.ts";
import type { Bank, Case } from "./bank.ts";
import { unusedName } from "./gather.ts";
import type { Settled } from "./settle.ts";

export interface Pair {
  readonly cases: readonly Settled[];
  readonly hidden: boolean;
}

export interface WeightedGroup {
  readonly id: string;
  readonly problem: Problem;
  readonly title: string;
  /** Against the other groups of its problem. */
  readonly weight: number;
  readonly pairs: readonly Pair[];
}

/** Shares a problem's points among its groups by weight, a group's evenly among its pairs, a pair's among its cases. */
export function spreadPoints(
  weighted: readonly WeightedGroup[],
  rubric: Readonly<Record<string, number>>,
): Omit<Bank, "warnings"> {
  const groups: GroupRecord[] = [];
  const cases: Case[] = [];
  const [groupIds, caseIds] = [new Set<string>(), new Set<string>()];
  for (const { problem, title, weight, pairs, id } of weighted) {
    const total = weighted.reduce((sum, other) => sum + (other.problem === problem ? other.weight : 0), 0);
    const points = ((rubric[problem.name] ?? 0) * weight) / total;
    const group = unusedName(id, groupIds);
    groups.push({ id: group, problem: problem.name, title, points });
    for (const { cases: members, hidden } of pairs) {
      let pair: string | undefined;
      for (const member of members) {
        const id = unusedName(member.id, caseIds);
        pair ??= id;
        cases.push({ ...member, id, group, pair, hidden, points: points / pairs.length / members.length });
      }
    }
  }
  return { groups, cases };
}
