import { type Finding, VERDICTS, type Verdict } from "../../results/results.ts";
import { groupBy } from "../group-by.ts";

/** A verdict as pages show it: a sign and words, so that colour adds nothing that is needed. */
export interface VerdictWords {
  readonly label: string;
  readonly sign: string;
  readonly tone: "good" | "bad" | "open";
  readonly meaning: string;
}

function failure(label: string, meaning: string): VerdictWords {
  return { label, sign: "✗", tone: "bad", meaning };
}

export const VERDICT_WORDS: Readonly<Record<Verdict, VerdictWords>> = {
  correct: {
    label: "correct",
    sign: "✓",
    tone: "good",
    meaning: "A valid answer, or “no solution” where there is none.",
  },
  "invalid-answer": failure("invalid answer", "The puzzle has a solution, but the answer given is not one."),
  "missed-solution": failure("missed solution", "Too strong: the formula rules out every solution, though one exists."),
  "false-solution": failure("false solution", "Too weak: the encoder claims a solution where there is none."),
  crash: failure("crash", "The encoder did not load, threw an error, exited, or gave a malformed clause."),
  timeout: failure("timeout", "The encoder went over the time limit, or its formula over the solver’s budget."),
  "over-limit": failure("over limit", "The encoder went over a limit, such as on memory, clauses or processes."),
  missing: failure("missing", "The submission holds no encoder for this problem."),
  "not-graded": { label: "not graded", sign: "?", tone: "open", meaning: "This is not a zero: staff must look at it." },
};

/** Where in an encoder a fault lies. */
export const PART_WORDS: Readonly<Record<NonNullable<Finding["part"]>, string>> = {
  numbering: "the numbering of variables",
  clauses: "the clauses",
  decoder: "the decoder",
};

/** How often each verdict but `correct` occurs, in the order of `VERDICTS`. */
export function countFailures(results: readonly { verdict: Verdict }[]) {
  const byVerdict = groupBy(results, (result) => result.verdict);
  return VERDICTS.filter((verdict) => verdict !== "correct" && byVerdict.has(verdict)).map((verdict) => ({
    ...VERDICT_WORDS[verdict],
    verdict,
    count: byVerdict.get(verdict)?.length ?? 0,
  }));
}
