import type { Problem, Truth } from "../problems/problem.ts";
import type { CaseRecord, GroupRecord } from "../results/results.ts";

/** A puzzle with its truth and its place in the rubric. */
export interface Case
  extends Pick<CaseRecord, "id" | "solvable" | "group" | "pair" | "points" | "hidden" | "decidedBy"> {
  readonly problem: Problem;
  readonly puzzle: unknown;
  /** A right answer, on a solvable case. */
  readonly solution?: unknown;
  /** Where the puzzle was read, for messages. */
  readonly file: string;
  readonly line: number;
}

/** The points of a problem's cases, and of its groups, add up to its points in the rubric. */
export interface Bank {
  readonly groups: readonly GroupRecord[];
  readonly cases: readonly Case[];
  readonly warnings: readonly string[];
}

/** Decides, by the shipped reference encoder, a puzzle that is past the oracle's budget. */
export type Decide = (problem: Problem, puzzle: unknown) => Promise<Truth>;
