import type { WrongRule } from "../problems/faults.ts";
import type { Random } from "../problems/random.ts";
import type { Traps } from "./search/traps.ts";
import { answeredWrongly, isStall, neverLoaded, type Trial, type Trials } from "./search/trials.ts";

/** One reason for which an encoder fails, and the smallest puzzle that shows it. */
export interface Cause {
  readonly kind: string;
  readonly witness: Trial;
  readonly explanation: Explanation;
  /** Whether this cause accounts for a failure. */
  covers(failure: Trial): boolean;
}

export type Explanation =
  | { readonly by: "rule"; readonly rule: WrongRule }
  | { readonly by: "slip"; readonly says: string }
  | { readonly by: "threshold"; readonly says: string; readonly likelyCause: string }
  | { readonly by: "nothing" };

/** The state of one diagnosis. */
export interface Inquiry {
  readonly trials: Trials;
  readonly traps: Traps;
  readonly random: Random;
  readonly causes: readonly Cause[];
  /** Whether this is a failure that no explained cause accounts for. */
  unexplained(trial: Trial): boolean;
}

/** Without an explanation, failures of one sort cannot be told apart, and count as one cause. */
export function unexplainedCause(witness: Trial): Cause {
  const cause = (kind: string, covers: Cause["covers"]): Cause => ({
    kind,
    witness,
    explanation: { by: "nothing" },
    covers,
  });
  const sameVerdict = ({ verdict }: Trial): boolean => verdict === witness.verdict;
  if (neverLoaded(witness)) return cause("does-not-load", () => true);
  switch (witness.verdict) {
    case "missed-solution":
      return cause("too-strong", sameVerdict);
    case "false-solution":
      return cause("too-weak", answeredWrongly);
    case "invalid-answer":
      return cause("wrong-answer", answeredWrongly);
    case "crash":
      return cause("crash", (trial) => sameVerdict(trial) && (!trial.run || spotOf(trial) === spotOf(witness)));
    default:
      return cause(witness.verdict, isStall);
  }
}

export function isExplained({ explanation }: Cause): boolean {
  return explanation.by !== "nothing";
}

export function spotOf({ judged }: Trial): string {
  return `${judged?.at?.file}:${judged?.at?.line}`;
}

/** The catalogue's rule behind a cause, if it has one. */
export function ruleOf({ explanation }: Cause): WrongRule[] {
  return explanation.by === "rule" ? [explanation.rule] : [];
}
