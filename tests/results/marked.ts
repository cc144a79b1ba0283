import { join } from "node:path";
import type { HandIn, Policy } from "../../harness/results/marks.ts";
import { readOverrides } from "../../harness/results/overrides.ts";
import type { Results, SubmissionRecord } from "../../harness/results/results.ts";
import { withMarks } from "../../harness/results/total.ts";
import { resultsOf } from "../report/sample-results.ts";
import { folderWith } from "../support/folder.ts";

export const LATE = { deadline: "2026-03-01T23:59:00+01:00", percentPerDay: 10, maxDays: 3 };
export const BYPASS = { kind: "answer-not-from-solver", message: "q1.py gave a right answer with no model." };

export function overridesFile(content: string | Buffer): string {
  return join(folderWith({ "overrides.csv": content }), "overrides.csv");
}

/** The results of a grading under this policy and overrides file. `times` is by id. */
export function marked(
  records: SubmissionRecord[],
  policy: Policy,
  csv?: string,
  times: Record<string, string | HandIn> = {},
): Results {
  const ids = records.map(({ id }) => id);
  const decisions = csv === undefined ? undefined : readOverrides(overridesFile(csv), ids, policy);
  const submissions = records.map((record) => {
    const time = times[record.id];
    const handedIn = typeof time === "string" ? { time, source: "the download" } : time;
    return withMarks(record, policy, decisions?.overrides.get(record.id), handedIn);
  });
  const hasPolicy = Object.keys(policy).length > 0;
  return {
    ...resultsOf(submissions),
    ...(hasPolicy && { policy }),
    ...(decisions && { overridesFile: decisions.shape }),
  };
}
