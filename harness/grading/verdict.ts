import { isDeepStrictEqual } from "node:util";
import type { Problem } from "../problems/problem.ts";
import type { SourceLine, Verdict } from "../results/results.ts";
import type { Run } from "../running/run.ts";

export interface Judged {
  readonly verdict: Verdict;
  readonly reason?: string;
  /** The rule that a wrong answer broke. */
  readonly rule?: string;
  /** The problem's `Answer`, right or wrong. */
  readonly answer?: unknown;
  readonly at?: SourceLine;
  readonly trace?: string;
  /** A valid answer where our truth says that there is none. */
  readonly refutesTruth?: true;
}

interface Known {
  readonly problem: Problem;
  readonly puzzle: unknown;
  readonly solvable: boolean;
}

export const WRONG_TRUTH =
  "A valid answer exists, though this case is listed as unsolvable. Its truth is wrong, so it counts for nobody.";

export function judgeRun(known: Known, run: Run): Judged {
  const judged = byEnding(known, run);
  // Without a package that the course promised, a failure says nothing about the encoder.
  if (run.lacking && judged.verdict !== "correct" && !judged.refutesTruth)
    return { verdict: "not-graded", reason: run.lacking };
  return judged;
}

function byEnding(known: Known, run: Run): Judged {
  const { ending } = run;
  switch (ending.kind) {
    case "returned":
      return byValue(known, run, ending.value);
    case "unsatisfiable":
      return noSolution(known, run);
    case "raised": {
      if (!ending.loading && run.language === "python" && wasUnsatisfiable(run)) return noSolution(known, run);
      const { at, trace, message } = ending;
      const where = at ? `${at.file}:${at.line}: ` : "";
      return {
        verdict: "crash",
        reason: `${ending.loading ? "The encoder did not load. " : ""}${where}${message}`,
        at,
        trace,
      };
    }
    case "broke":
      return { verdict: "crash", reason: ending.message };
    case "timeout":
    case "over-limit":
      return { verdict: ending.kind, reason: ending.message };
    case "our-fault":
      return { verdict: "not-graded", reason: ending.message };
  }
}

/** The Python course leaves open how to say "no solution", so a returned value is read by the first rule that fits. */
function byValue(known: Known, run: Run, value: unknown): Judged {
  const { problem, puzzle, solvable } = known;
  const judgement = problem.judge(puzzle, value);
  const { answer } = judgement;
  if (judgement.valid) {
    return solvable
      ? { verdict: "correct", answer }
      : { verdict: "not-graded", reason: WRONG_TRUTH, answer, refutesTruth: true };
  }
  if (run.language === "python" && saysNoSolution(known, run, value, judgement.rule)) return noSolution(known, run);
  const unreadable = run.ending.kind === "returned" && run.ending.unreadable;
  const reason = [
    solvable ? "" : "This puzzle has no solution, but the encoder claims one.",
    unreadable || judgement.reason,
    hadModel(run) && solvable && !unreadable
      ? "The model behind this answer satisfies all of your clauses, so if this passed at home, that was luck: " +
        "either the formula allows too much, or the decoder misreads it."
      : "",
    hadModel(run) && !solvable ? "The model behind it satisfies all of your clauses." : "",
  ];
  const verdict = solvable ? "invalid-answer" : "false-solution";
  return { verdict, reason: reason.filter(Boolean).join(" "), rule: judgement.rule, answer };
}

function saysNoSolution(known: Known, run: Run, value: unknown, brokenRule: string): boolean {
  if (value === -1) return true;
  if (isClaim(known, run, value, brokenRule)) return false;
  const declines = known.problem.python.declines(known.puzzle, value);
  if (run.solves === 0) return declines;
  // Having found no solution, code may go on solving to learn why. An empty plan after that is still a plan.
  return wasUnsatisfiable(run) || (run.hadRefutation === true && (declines || value === null || value === false));
}

/** A claim is judged whatever the last solve said: that may have been a check for a second answer, or a shorter one. */
function isClaim({ problem, puzzle }: Known, run: Run, value: unknown, brokenRule: string): boolean {
  if (!hadModel(run) || brokenRule === "malformed") return false;
  const isEmpty = !([value].flat(2) as unknown[]).some(Boolean);
  return !isEmpty && !isDeepStrictEqual(value, problem.values.grid?.(puzzle));
}

/** Whether some solve of the call was satisfiable. */
export function hadModel(run: Run | undefined): boolean {
  return run?.hadModel === true || run?.solve?.status === "satisfiable";
}

function noSolution({ solvable }: Known, run: Run): Judged {
  if (!solvable) return { verdict: "correct" };
  const reason = wasUnsatisfiable(run)
    ? "This puzzle has a solution, but the formula is unsatisfiable: it forbids something legal."
    : 'This puzzle has a solution, but the encoder answered "no solution".';
  return { verdict: "missed-solution", reason };
}

function wasUnsatisfiable(run: Run): boolean {
  return run.solve?.status === "unsatisfiable";
}
