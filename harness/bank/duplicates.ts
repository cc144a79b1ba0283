import { describeComplaint } from "../files/input-error.ts";
import type { Case } from "./bank.ts";
import { gridKey } from "./load.ts";

/** A line for each puzzle that counts twice, and for each hidden case whose grid a visible one gives away. */
export function duplicatesIn(cases: readonly Case[]): string[] {
  const visibleGrids = new Map(cases.filter(({ hidden }) => !hidden).map((each) => [gridKey(each), each]));
  const firsts = new Map<string, Case>();
  return cases.flatMap((each) => {
    const text = each.problem.format(each.puzzle);
    const first = firsts.get(text);
    const shown = each.hidden ? visibleGrids.get(gridKey(each)) : undefined;
    if (!first) firsts.set(text, each);
    const message = shown
      ? `this case is hidden, but the visible case ${shown.id} has the same grid`
      : first && `the same puzzle as ${first.id}`;
    return message ? describeComplaint({ file: each.file, line: each.line, message }) : [];
  });
}
