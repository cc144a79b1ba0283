import type { GroupRecord, Results } from "../results/results.ts";

/** A problem's groups, titled to stand under its heading: "Sokoban: one box" is "One box" there. */
export function groupsOf({ problems, groups }: Results, problem: string): GroupRecord[] {
  const prefix = `${problems.find(({ name }) => name === problem)?.title}: `;
  const shortened = (title: string): string => title.slice(prefix.length).replace(/^./, (first) => first.toUpperCase());
  return groups
    .filter((group) => group.problem === problem)
    .map((group) => (group.title.startsWith(prefix) ? { ...group, title: shortened(group.title) } : group));
}
