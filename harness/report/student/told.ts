import type { Finding, Results, SubmissionRecord } from "../../results/results.ts";
import { VERDICT_WORDS } from "../words/verdict-words.ts";

/** A submission with as much of its findings as the course tells students. All that students get is made from this. */
export function told({ feedback = "line" }: Results, submission: SubmissionRecord): SubmissionRecord {
  if (feedback === "line") return submission;
  if (feedback === "verdicts") return { ...submission, findings: [], findingsPending: undefined, searched: undefined };
  const findings = submission.findings.map((finding): Finding => {
    const { problem, witness, outsideBank, rule, event, boards } = finding;
    const { meaning } = VERDICT_WORDS[witness.verdict];
    const shown = { problem, kind: witness.verdict, message: meaning, witness, lines: [], outsideBank };
    return feedback === "witness" ? shown : { ...shown, message: rule ?? meaning, event, boards };
  });
  return { ...submission, findings };
}
