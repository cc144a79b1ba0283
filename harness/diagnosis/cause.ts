import type { WrongRule } from "../problems/faults.ts";
import type { Random } from "../problems/random.ts";
import type { Traps } from "./traps.ts";
import type { Trial, Trials } from "./trials.ts";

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
