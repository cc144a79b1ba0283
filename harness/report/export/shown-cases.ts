import { describeOverride } from "../../results/overrides.ts";
import type { CaseRecord, CaseResult, Results, SubmissionRecord, Verdict } from "../../results/results.ts";
import { hiddenNames } from "../words/hidden-names.ts";
import { points } from "../words/numbers.ts";

/** A case's outcome as its author may see it: of a hidden case, an opaque name and the verdict. */
export interface ShownCase {
  readonly name: string;
  readonly hidden: boolean;
  readonly verdict: Verdict;
  /** One line. */
  readonly headline: string;
  readonly details: string;
  readonly output?: string;
  readonly points: number;
  readonly earned: number;
}

export function shownCases({ cases }: Results, submission: SubmissionRecord): ShownCase[] {
  const byCase = new Map(submission.results.map((result) => [result.case, result]));
  const resultOf = ({ id }: CaseRecord): CaseResult => byCase.get(id) ?? { case: id, verdict: "not-graded" };
  const pairOf = ({ problem, pair }: CaseRecord): string => `${problem} ${pair}`;
  const lost = new Set(cases.filter((record) => resultOf(record).verdict !== "correct").map(pairOf));
  const worth = (record: CaseRecord) => {
    // A lone unsolvable case pays only those who solved something, and then its group shows that.
    const isPaid = !lost.has(pairOf(record)) && submission.groupScores[record.group] !== 0;
    return { points: record.points, earned: isPaid ? record.points : 0 };
  };
  const visible = cases
    .filter((record) => !record.hidden)
    .map((record): ShownCase => {
      const result = resultOf(record);
      const { verdict, reason, trace, output } = result;
      const headline = reason ? `${verdict}: ${reason.split("\n")[0]}` : verdict;
      const isUnpaid = verdict === "correct" && lost.has(pairOf(record));
      const paragraphs = [
        reason ? `${verdict}: ${reason}` : verdict,
        isUnpaid && "This case earns its points only together with its partner.",
        verdict !== "correct" && record.puzzle.trimEnd(),
        trace,
      ];
      const details = paragraphs.filter(Boolean).join("\n\n");
      return { name: record.id, hidden: false, verdict, headline, details, output, ...worth(record) };
    });
  const byId = new Map(cases.map((record) => [record.id, record]));
  const hidden = [...hiddenNames(cases)].map(([id, name]): ShownCase => {
    const record = byId.get(id) as CaseRecord;
    const { verdict } = resultOf(record);
    return { name, hidden: true, verdict, headline: verdict, details: verdict, ...worth(record) };
  });
  return [...visible, ...hidden];
}

/** The score, any override, and what to fix, as plain text for the submission's author. */
export function plainSummary({ problems }: Results, submission: SubmissionRecord): string {
  const outOf = (score: number | null | undefined, maxScore: number): string =>
    typeof score === "number" ? `${points(score)} of ${points(maxScore)}` : "not graded";
  const opening =
    submission.score === null
      ? "Not graded. This is not a zero: the grader could not finish, and course staff must look at this submission."
      : `Score: ${outOf(submission.score, submission.maxScore)}`;
  const parts = problems.map(({ name, title, maxScore }) => {
    const file = submission.files[name];
    return `${title}: ${outOf(submission.subscores[name], maxScore)}${file ? ` (${file})` : ""}`;
  });
  const findings = submission.findings.map(({ message, witness, lines, blame }) => {
    const places = lines.map(({ file, line }) => `${file}:${line}`).join(", ");
    return [message, witness.puzzle.trimEnd(), witness.reason, blame, places && `See ${places}.`]
      .filter(Boolean)
      .join("\n");
  });
  return [[opening, ...parts].join("\n"), describeOverride(submission), ...findings].filter(Boolean).join("\n\n");
}
