import { asText, formatCsv } from "../files/write-csv.ts";
import { PROBLEMS } from "../problems/index.ts";
import { describeOverride } from "../results/overrides.ts";
import type { Results } from "../results/results.ts";

/** A row for each submission. What is not graded is an empty cell, never a zero. */
export function gradesCsv(results: Results): string {
  const problems = PROBLEMS.map(({ name }) => name);
  const header = ["id", "name", "score", "max_score", ...problems, "late", "flags", "authors", "override"];
  const rows = results.submissions.map((submission) => [
    asText(submission.id),
    asText(submission.name),
    String(submission.score ?? ""),
    String(submission.maxScore),
    ...problems.map((name) => String(submission.subscores[name] ?? "")),
    String(submission.late),
    asText([...new Set(submission.flags.map((flag) => flag.kind))].join(" ")),
    asText(submission.authors.map((author) => author.name).join("; ")),
    describeOverride(submission) ?? "",
  ]);
  return formatCsv([header, ...rows]);
}
