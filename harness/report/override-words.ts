import type { SubmissionRecord } from "../results/results.ts";
import { points } from "./numbers.ts";

/** What staff did to a submission's score, and their comment. */
export function overrideWords({ override, computedScore }: SubmissionRecord) {
  if (!override) return undefined;
  const { score, adjustment, comment } = override;
  const sentences = [
    ...(score === undefined ? [] : [`Staff set the score to ${points(score)}.`]),
    ...(adjustment
      ? [`Staff adjusted the score by ${adjustment > 0 ? "+" : "−"}${points(Math.abs(adjustment))}.`]
      : []),
  ];
  if (sentences.length > 0 && computedScore !== null) sentences.push(`The cases earned ${points(computedScore)}.`);
  return { change: sentences.join(" "), comment };
}
