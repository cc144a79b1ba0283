import type { Case } from "../bank/bank.ts";
import type { Config } from "../config/config.ts";
import { type Complaint, InputError } from "../files/input-error.ts";
import type { CachedEncoder } from "../running/cache.ts";
import type { Run } from "../running/run.ts";
import { runWithLastWord } from "./last-word.ts";
import type { CaseRun } from "./run-cases.ts";

export interface ReferenceCheck {
  readonly runs: ReadonlyMap<Case, Run | undefined>;
  readonly warnings: readonly string[];
}

/** Throws, naming each case, unless the reference agrees with the bank wherever it reaches an answer. */
export async function checkReference(
  references: readonly CachedEncoder[],
  cases: readonly Case[],
  config: Config,
  onDone: () => void,
): Promise<ReferenceCheck> {
  const own = (encoder: CachedEncoder): Case[] =>
    cases.filter(({ problem }) => problem.name === encoder.source.problem);
  const graded = await Promise.all(references.map((encoder) => runWithLastWord(encoder, own(encoder), onDone)));
  const runs = graded.flatMap((each) => each.runs);
  const complaints = new Map<string, Complaint>();
  const undecided: CaseRun[] = [];
  for (const caseRun of runs) {
    const { case: each, judged, run } = caseRun;
    const name = config.reference[each.problem.name];
    if (judged.verdict === "correct") continue;
    if (run?.ending.kind === "raised" && run.ending.loading && judged.verdict === "crash") {
      complaints.set(`${name}`, { file: name, message: `the reference encoder is broken. ${judged.reason}` });
    } else if (["timeout", "over-limit", "not-graded"].includes(judged.verdict) && !judged.refutesTruth) {
      undecided.push(caseRun);
    } else {
      const truth = `case ${each.id} is ${each.solvable ? "solvable" : "unsolvable"} by the ${each.decidedBy}`;
      const message = `${truth}, but the reference encoder ${name} disagrees (${judged.verdict}). ${judged.reason}`;
      complaints.set(each.id, { file: each.file, line: each.line, message });
    }
  }
  if (complaints.size > 0) throw new InputError([...complaints.values()]);
  const warnings = undecided.slice(0, 1).map(({ case: first, judged }) => {
    return `the reference encoder gave no answer to ${undecided.length} of the cases, such as ${first.id}: ${judged.reason}`;
  });
  return { runs: new Map(runs.map((caseRun) => [caseRun.case, caseRun.run])), warnings };
}
