import type { Board } from "../problems/drawing.ts";
import type { RecordedAnswer } from "../problems/problem.ts";
import type { Author } from "./author.ts";
import type { ClassMarks, Marks } from "./marks.ts";

export const VERDICTS = [
  "correct",
  "invalid-answer",
  "missed-solution",
  "false-solution",
  "crash",
  "timeout",
  "over-limit",
  "missing",
  "not-graded",
] as const;
export type Verdict = (typeof VERDICTS)[number];

/** From the weakest to the strongest. */
export const ISOLATION_LEVELS = ["limits", "runtime", "bubblewrap"] as const;
export type IsolationLevel = (typeof ISOLATION_LEVELS)[number];

/** How much of a finding students are told, from the least to the most. */
export const FEEDBACK_LEVELS = ["verdicts", "witness", "rule", "line"] as const;
export type FeedbackLevel = (typeof FEEDBACK_LEVELS)[number];

/** results.json. It holds no time and no path of the machine, so the same input gives the same bytes. */
export interface Results extends ClassMarks {
  readonly formatVersion: 1;
  readonly satgradeVersion: string;
  readonly title: string;
  readonly isolation: IsolationLevel;
  readonly solver: string;
  /** Absent where students are told everything. */
  readonly feedback?: FeedbackLevel;
  readonly problems: readonly ProblemRecord[];
  readonly groups: readonly GroupRecord[];
  readonly cases: readonly CaseRecord[];
  readonly submissions: readonly SubmissionRecord[];
}

export interface ProblemRecord {
  readonly name: string;
  readonly title: string;
  readonly maxScore: number;
  /** The reference encoder's name. */
  readonly reference: string;
}

export interface GroupRecord {
  /** Unique across problems. */
  readonly id: string;
  readonly problem: string;
  readonly title: string;
  readonly points: number;
}

export interface FormulaSize {
  readonly variables?: number;
  readonly clauses?: number;
  /** Solving effort. Only the embedded solver counts it. */
  readonly conflicts?: number;
}

export interface CaseRecord {
  readonly id: string;
  readonly problem: string;
  readonly puzzle: string;
  readonly solvable: boolean;
  readonly group: string;
  /** Cases with the same `pair` earn their points together or not at all. A case with no partner is its own pair. */
  readonly pair: string;
  /** This case's even part of its pair's points, unrounded. */
  readonly points: number;
  /** Students see only an opaque name and the verdict. Both halves of a pair are hidden, or neither. */
  readonly hidden: boolean;
  readonly decidedBy: "oracle" | "reference";
  /** A right answer, on a solvable case. */
  readonly solution?: RecordedAnswer;
  /** What the reference encoder needed. */
  readonly reference?: FormulaSize;
}

export interface SourceLine {
  /** From the submission's top folder, with `/` separators. */
  readonly file: string;
  readonly line: number;
}

export interface CaseResult extends FormulaSize {
  readonly case: string;
  readonly verdict: Verdict;
  /** Why, for every verdict but `correct`. */
  readonly reason?: string;
  /** What the encoder answered, right or wrong, if it has an answer's shape. */
  readonly answer?: RecordedAnswer;
  /** Where a crash happened. */
  readonly at?: SourceLine;
  /** A crash's traceback, through the submission's own files only. */
  readonly trace?: string;
  /** The first and last few KiB that the encoder printed. */
  readonly output?: string;
  /** Not run, because the encoder's first cases all timed out. */
  readonly skipped?: true;
}

export interface Finding {
  readonly problem: string;
  /** A catalogue entry's name, or a general kind such as `too-weak`. Equal kinds are counted together for the class. */
  readonly kind: string;
  /** The headline. It may name a line. */
  readonly message: string;
  /** The mistake in words that name no line, cell or step, so that all who made it get the same words. */
  readonly rule?: string;
  readonly part?: "numbering" | "clauses" | "decoder";
  readonly witness: Witness;
  /** At most three, the likeliest first. */
  readonly lines: readonly (SourceLine & { readonly text?: string })[];
  /** What the lines have to do with the fault, as a sentence. */
  readonly blame?: string;
  readonly clause?: QuotedClause;
  /** What happens on the witness, as a sentence that names no line, such as "The plan R R D pushes it on at move 2." */
  readonly event?: string;
  /** The witness around that event, in order. */
  readonly boards?: readonly Board[];
  /** No case of the bank showed this fault, so it cost no points. */
  readonly outsideBank?: true;
}

/** A clause that is at fault, or one that is lacking. */
export interface QuotedClause {
  readonly literals: readonly number[];
  /** In the puzzle's words, such as "if box 1 is at row 1, column 3 at step 1, it is there at step 2". */
  readonly says?: string;
  /** In the author's own terms, such as "[-var_box(0, 0, 2, 1), var_box(0, 0, 2, 2)]". */
  readonly terms?: string;
  /** The formula does not have it, and should. */
  readonly missing?: true;
  /** Its line in the program's DIMACS output. */
  readonly dimacsLine?: number;
}

export type { Board };

export interface Witness {
  readonly puzzle: string;
  readonly verdict: Verdict;
  readonly reason?: string;
  /** The encoder's wrong answer. */
  readonly answer?: RecordedAnswer;
  /** A right answer, if there is one. */
  readonly solution?: RecordedAnswer;
}

/** For staff to review. It changes no score, may name other submissions, and never shows on a student's page. */
export interface Flag {
  readonly kind: string;
  readonly message: string;
}

/** An instructor's decision: a score in place of the computed one, or an adjustment to it, or only a comment. */
export interface Override {
  readonly score?: number;
  /** In place of the automatic points alone: manual parts and a penalty still count. */
  readonly automatic?: number;
  readonly adjustment?: number;
  readonly comment?: string;
}

export interface SubmissionRecord extends Marks {
  readonly id: string;
  readonly name: string;
  readonly authors: readonly Author[];
  readonly late: boolean;
  /** The grade. Null while anything is `not-graded`, unmarked or held, unless an override sets the score. */
  readonly score: number | null;
  readonly maxScore: number;
  /** The automatic points: before manual parts, a penalty and any override. */
  readonly computedScore: number | null;
  readonly override?: Override;
  /** By problem name; null where a case is `not-graded`. */
  readonly subscores: Readonly<Record<string, number | null>>;
  /** By group id; null where a case is `not-graded`. */
  readonly groupScores: Readonly<Record<string, number | null>>;
  /** By problem name: the file that was graded. */
  readonly files: Readonly<Record<string, string>>;
  /** By problem name: digests of the encoder's files and of its formulas, which a regrade compares. */
  readonly digests?: Readonly<Record<string, { readonly source: string; readonly formulas?: string }>>;
  /** One for each case, in the order of `cases`. */
  readonly results: readonly CaseResult[];
  readonly findings: readonly Finding[];
  /** The score is final, but the search for faults has not ended. */
  readonly findingsPending?: true;
  /** By problem name: what the search for faults covered, such as "right on every board of up to 4 cells". */
  readonly searched?: Readonly<Record<string, string>>;
  readonly flags: readonly Flag[];
}
