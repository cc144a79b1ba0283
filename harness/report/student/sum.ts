import { describeDeadline, describeLateness } from "../../results/mark-words.ts";
import type { Lateness } from "../../results/marks.ts";
import type { Results, SubmissionRecord } from "../../results/results.ts";
import { points } from "../words/numbers.ts";

/** One line of the sum that gives a grade. */
export interface Term {
  readonly label: string;
  readonly note?: string;
  /** Such as "15", "−9" or "not marked yet". */
  readonly value: string;
  readonly outOf?: string;
}

/** A held submission shows no points at all: its parts would add up to the grade that is being kept back. */
export function withoutHeldPoints(submission: SubmissionRecord): SubmissionRecord {
  if (!submission.held) return submission;
  const blank = (scores: SubmissionRecord["subscores"]) =>
    Object.fromEntries(Object.keys(scores).map((key) => [key, null]));
  return { ...submission, subscores: blank(submission.subscores), groupScores: blank(submission.groupScores) };
}

/** Why there is no grade yet, for the submission's author, who is never told of a flag. */
export function describeWait({ score, held, manual = [] }: SubmissionRecord): string | undefined {
  if (score !== null) return undefined;
  if (held) return "This is not a zero: staff will release the points once they have looked at this submission.";
  const unmarked = manual.filter((part) => part.score === null).map(({ name }) => name);
  return unmarked.length > 0 ? `This is not a zero: staff have yet to mark ${unmarked.join(", ")}.` : undefined;
}

/** The terms in the order in which they count. Those that a score set by staff replaces come before it. */
export function termsOf({ problems }: Results, submission: SubmissionRecord): Term[] {
  const { subscores, manual = [], lateness, override = {}, held } = submission;
  if (held) return [];
  const part = (label: string, score: number | null | undefined, maxScore: number, absent: string): Term =>
    typeof score === "number" ? { label, value: points(score), outOf: points(maxScore) } : { label, value: absent };
  const automaticMax = problems.reduce((sum, { maxScore }) => sum + maxScore, 0);
  const automatic =
    override.automatic === undefined
      ? problems.map(({ name, title, maxScore }) => part(title, subscores[name], maxScore, "not graded"))
      : [{ ...part("Automatic points", override.automatic, automaticMax, ""), note: "set by staff" }];
  const { adjustment, score } = override;
  return [
    ...automatic,
    ...manual.map((each) => part(each.name, each.score, each.maxScore, "not marked yet")),
    ...(lateness && score === undefined ? lateTerms(lateness) : []),
    ...(adjustment ? [{ label: "Adjustment", note: "by staff", value: signed(adjustment) }] : []),
    ...(score === undefined ? [] : [{ label: "Set by staff", note: "in place of the above", value: points(score) }]),
  ];
}

function lateTerms(lateness: Lateness): Term[] {
  const { days, marked, handedIn, deadline, extended, daysByStaff, penalty } = lateness;
  const label = "Late penalty";
  if (days === null) {
    return marked || handedIn ? [{ label, note: "staff have yet to count the days, if any", value: "0" }] : [];
  }
  const due = `${extended ? "extended to" : "due"} ${describeDeadline(deadline)}`;
  const facts = daysByStaff ? ["counted by staff"] : [due, ...(handedIn ? [`handed in ${handedIn.time}`] : [])];
  if (days === 0) return extended ? [{ label, note: ["on time", ...facts].join("; "), value: "0" }] : [];
  const note = [describeLateness(lateness), ...facts].join("; ");
  return [{ label, note, value: penalty === null ? "to follow" : signed(-penalty) }];
}

function signed(amount: number): string {
  return amount === 0 ? "0" : `${amount < 0 ? "−" : "+"}${points(Math.abs(amount))}`;
}
