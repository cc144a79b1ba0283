import { asText, formatCsv } from "../files/write-csv.ts";
import { PROBLEMS } from "../problems/index.ts";
import { describeOverride, waitsFor } from "../results/mark-words.ts";
import type { Results } from "../results/results.ts";

/** A row for each submission. What is not known yet is an empty cell, never a zero. */
export function gradesCsv(results: Results): string {
  const problems = PROBLEMS.map(({ name }) => name);
  const { manual = {}, late } = results.policy ?? {};
  // A policy's columns come last, so that the others keep their places.
  const added = [
    ...Object.keys(manual),
    ...(late ? ["days_late", "penalty"] : []),
    ...(results.policy ? ["waiting_for"] : []),
  ];
  const header = ["id", "name", "score", "max_score", ...problems, "late", "flags", "authors", "override", ...added];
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
    ...Object.keys(manual).map((part) => String(submission.manual?.find(({ name }) => name === part)?.score ?? "")),
    ...(late ? [submission.lateness?.days, submission.lateness?.penalty].map((value) => String(value ?? "")) : []),
    ...(results.policy ? [waitsFor(submission).join("; ")] : []),
  ]);
  return formatCsv([header, ...rows]);
}
