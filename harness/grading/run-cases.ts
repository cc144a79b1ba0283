import type { Case } from "../bank/bank.ts";
import { turnsOf } from "../config/contract.ts";
import type { CachedEncoder } from "../running/cache.ts";
import type { Run } from "../running/run.ts";
import { type Judged, judgeRun } from "./verdict.ts";

export interface CaseRun {
  readonly case: Case;
  readonly judged: Judged;
  /** Absent where the case was skipped. */
  readonly run?: Run;
}

/** Runs one problem's cases, and gives them back in the same order. */
export async function runCases(encoder: CachedEncoder, cases: readonly Case[], onDone: () => void): Promise<CaseRun[]> {
  const done = new Map<Case, CaseRun>();
  const { contract } = encoder.source;
  const turns = contract && contract.kind !== "function" && contract.blanks.length > 1 ? turnsOf(cases) : undefined;
  const runOne = async (each: Case): Promise<CaseRun> => {
    const run = await encoder.run({ puzzle: each.puzzle, hidden: each.hidden, turn: turns?.get(each) });
    const caseRun = { case: each, judged: judgeRun(each, run), run };
    done.set(each, caseRun);
    onDone();
    return caseRun;
  };

  // Hidden cases last: a guest that has seen one is given up before the next visible case.
  const size = (each: Case): number => each.problem.size(each.puzzle);
  const ordered = cases.toSorted(
    (first, second) => Number(first.hidden) - Number(second.hidden) || size(first) - size(second),
  );
  const opening = openingCases(ordered);
  const openingRuns = await Promise.all(opening.map(runOne));
  const rest = ordered.filter((each) => !opening.includes(each));
  const first = openingRuns[0]?.judged;
  if (first && openingRuns.every(({ judged }) => judged.verdict === "timeout")) {
    const reason = `Skipped, because the first ${opening.length} cases all timed out. ${first.reason}`;
    for (const each of rest) {
      done.set(each, { case: each, judged: { verdict: "timeout", reason } });
      onDone();
    }
  } else {
    await Promise.all(rest.map(runOne));
  }
  return cases.map((each) => done.get(each) as CaseRun);
}

/**
 * The cases on which an encoder must time out before the rest is skipped: three solvable ones from the smallest to the
 * median, so that a hang on one shape of puzzle is not enough, and the smallest unsolvable one.
 */
function openingCases(ordered: readonly Case[]): Case[] {
  const solvable = ordered.filter((each) => each.solvable);
  if (solvable.length === 0) return [];
  const step = Math.max(1, Math.floor(solvable.length / 4));
  const chosen = [solvable[0], solvable[step], solvable[2 * step], ordered.find((each) => !each.solvable)];
  return ordered.filter((each) => chosen.includes(each));
}
