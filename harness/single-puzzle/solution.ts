import type { RecordedAnswer } from "../problems/problem.ts";
import type { Outcome } from "./attempt.ts";

/** What one encoder made of one puzzle. `solve --json` prints one of these a line. */
export interface Solution {
  /** `null` if it gave up or failed before that was known. */
  readonly solvable: boolean | null;
  /** The judge has accepted it. */
  readonly answer: RecordedAnswer | null;
  /** Of the formula at `horizon`; `null` if the encoder gave none. */
  readonly variables: number | null;
  readonly clauses: number | null;
  readonly outcome: Outcome;
  readonly problem: string;
  /** The puzzle's title in its file, else its number there. */
  readonly title: string;
  readonly encoder: string;
  /** After a search: the best plan's length, or with no plan the last horizon tried. */
  readonly horizon?: number;
  /** After a search that found a plan: whether one move fewer was shown to be unsatisfiable. */
  readonly shortest?: boolean;
  /** Why it gave up or failed, or why its "no solution" is wrong. */
  readonly reason?: string;
  /** Summed over all horizons tried. */
  readonly seconds: { readonly encoding: number; readonly solving: number };
}

/** One horizon of a search, once it has been tried. */
export interface HorizonTried {
  readonly title: string;
  readonly encoder: string;
  readonly horizon: number;
  readonly outcome: Outcome;
  /** The length of the plan found. */
  readonly length?: number;
  readonly seconds: number;
}
