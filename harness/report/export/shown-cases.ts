import { describeOverride } from "../../results/mark-words.ts";
import type { CaseRecord, CaseResult, Results, SubmissionRecord, Verdict } from "../../results/results.ts";
import { describeWait, termsOf } from "../student/sum.ts";
import { told } from "../student/told.ts";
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

/** The score, how it adds up, and what to fix, as plain text for the submission's author. */
export function plainSummary(results: Results, whole: SubmissionRecord): string {
  const submission = told(results, whole);
  const { score, maxScore, files } = submission;
  const wait = describeWait(submission);
  const noGrade = wait
    ? `No grade yet. ${wait}`
    : "Not graded. This is not a zero: the grader could not finish, and course staff must look at this submission.";
  const opening = score === null ? noGrade : `Score: ${points(score)} of ${points(maxScore)}`;
  const terms = termsOf(results, submission).map(({ label, value, outOf, note }) => {
    const problem = results.problems.find(({ title }) => title === label);
    const aside = note ?? (problem && files[problem.name]);
    return `${label}: ${value}${outOf ? ` of ${outOf}` : ""}${aside ? ` (${aside})` : ""}`;
  });
  const findings = submission.findings.map(({ message, witness, lines, blame, clause, event, outsideBank }) => {
    const places = lines.map(({ file, line }) => `${file}:${line}`).join(", ");
    const says = clause?.says && `${clause.missing ? "The missing clause would say" : "It says"}: ${clause.says}`;
    const cost = outsideBank && "No graded case shows this fault, so it has cost you no points.";
    return [message, says, witness.puzzle.trimEnd(), event ?? witness.reason, blame, places && `See ${places}.`, cost]
      .filter(Boolean)
      .join("\n");
  });
  return [[opening, ...terms].join("\n"), describeOverride(submission), ...findings].filter(Boolean).join("\n\n");
}
