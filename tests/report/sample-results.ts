import { problemNamed } from "../../harness/problems/index.ts";
import type { CaseRecord, CaseResult, Finding, Results, SubmissionRecord } from "../../harness/results/results.ts";

export const FULL_GRID = Array.from({ length: 9 }, (_, row) =>
  Array.from({ length: 9 }, (_, col) => ((row * 3 + Math.floor(row / 3) + col) % 9) + 1),
);
export const OPEN_GRID = FULL_GRID.flat()
  .map((digit, index) => ((index * 5) % 7 < 3 && index > 1 ? digit : "."))
  .join("");
/** The first cell repeats the second, and so also the 2 further down its column. */
export const CLASHING_GRID = FULL_GRID.with(0, FULL_GRID[0].with(0, 2));

export function caseOf(id: string, puzzle: string, more: Partial<CaseRecord> = {}): CaseRecord {
  const problem = puzzle.includes("\n") ? "sokoban" : "sudoku";
  const rules = problemNamed(problem);
  const truth = rules.oracle(rules.parse(puzzle));
  return {
    id,
    problem,
    puzzle,
    solvable: truth.kind === "solvable",
    solution: truth.kind === "solvable" ? rules.record(truth.answer) : undefined,
    group: problem === "sudoku" ? "grids" : "boards",
    pair: id,
    points: 1,
    hidden: false,
    decidedBy: "oracle",
    reference: { variables: 40, clauses: 200, conflicts: 10 },
    ...more,
  };
}

export const CASES = [
  caseOf("open-grid", OPEN_GRID),
  caseOf("return-4", "4\nP B G .\n. B G .\n", { pair: "return" }),
  caseOf("return-3", "3\nP B G .\n. B G .\n", { pair: "return" }),
  caseOf("wall", "6\nP B G #\n. . . .\n"),
  caseOf("secret-long", "77\nP . . B . . G\n", { pair: "secret-pair", hidden: true }),
  caseOf("secret-short", "4\nP . . B . . G\n", { pair: "secret-pair", hidden: true }),
];

export const FINDING: Finding = {
  problem: "sokoban",
  kind: "box-through-wall",
  message: "Too weak: your formula lets a box be pushed into a wall.",
  witness: {
    puzzle: "6\nP B G #\n. . . .\n",
    verdict: "invalid-answer",
    reason: "Move 4 (R) pushes the box at row 1, column 3 into a wall.",
    answer: "DURRL",
    solution: "R",
  },
  lines: [{ file: "q2.py", line: 88, text: "cnf.append([-push, box(r, c, t + 1)])" }],
  blame: "These clauses allow the move.",
};

const standing = (player: number, box: number) => [
  { row: 0, col: box, shape: "box" as const },
  { row: 0, col: player, shape: "player" as const },
];

export const READ_FINDING: Finding = {
  problem: "sokoban",
  kind: "too-strong",
  part: "clauses",
  message: "Too strong: q2.py:143 forbids a legal move.",
  rule: "A box on a goal may never move again.",
  witness: { puzzle: "2\nP B G G\n", verdict: "missed-solution", solution: "RR" },
  lines: [{ file: "q2.py", line: 143, text: "cnf.append([-box(x, y, t), box(x, y, t + 1)])" }],
  clause: { literals: [-21, 22], says: "if a box is at column 3 at step 1, it is there at step 2" },
  event: "The plan R R pushes it on at move 2.",
  boards: [
    { caption: "Step 1", pieces: standing(1, 2), marked: [{ row: 0, col: 2 }] },
    { caption: "Step 2", pieces: standing(2, 3), marked: [{ row: 0, col: 2 }] },
  ],
};

/** Correct on every case but those in `changes`. */
export function submissionOf(
  id: string,
  changes: Record<string, Partial<CaseResult>> = {},
  more: Partial<SubmissionRecord> = {},
  cases = CASES,
): SubmissionRecord {
  const results = cases.map((record): CaseResult => {
    return { case: record.id, verdict: "correct", variables: 80, clauses: 800, conflicts: 5, ...changes[record.id] };
  });
  return {
    id,
    name: id,
    authors: [],
    late: false,
    score: 100,
    computedScore: 100,
    maxScore: 100,
    subscores: { sudoku: 30, sokoban: 70 },
    groupScores: { grids: 30, boards: 70 },
    files: { sudoku: "q1.py", sokoban: "q2.py" },
    results,
    findings: [],
    flags: [],
    ...more,
  };
}

export function everyCase(result: Partial<CaseResult>, cases = CASES): Record<string, Partial<CaseResult>> {
  return Object.fromEntries(cases.map(({ id }) => [id, result]));
}

export function resultsOf(submissions: SubmissionRecord[], cases = CASES): Results {
  return {
    formatVersion: 1,
    satgradeVersion: "0.1.0",
    title: "SAT lab",
    isolation: "bubblewrap",
    solver: "embedded",
    problems: [
      { name: "sudoku", title: "Sudoku", maxScore: 30, reference: "extended" },
      { name: "sokoban", title: "Sokoban", maxScore: 70, reference: "compact" },
    ],
    groups: [
      { id: "grids", problem: "sudoku", title: "Grids", points: 30 },
      { id: "boards", problem: "sokoban", title: "Boards", points: 70 },
    ],
    cases,
    submissions,
  };
}

export const FAULTY = submissionOf(
  "s2",
  {
    "open-grid": { verdict: "invalid-answer", reason: "The digit 2 is in row 1 twice.", answer: CLASHING_GRID },
    "return-4": { verdict: "missed-solution", reason: "RLDR solves it.", output: "building clauses\n" },
    wall: { verdict: "crash", reason: "IndexError", at: { file: "q2.py", line: 12 }, trace: "q2.py, line 12" },
    "secret-long": { verdict: "missed-solution" },
  },
  {
    name: "Student Two",
    score: 9.5,
    computedScore: 7,
    override: { adjustment: 2.5, comment: "Appeal granted" },
    subscores: { sudoku: 0, sokoban: 7 },
    groupScores: { grids: 0, boards: 7 },
    findings: [FINDING, READ_FINDING],
    flags: [{ kind: "same-formula", message: "The same formulas as Student One." }],
  },
);

export const UNGRADED = submissionOf(
  "s3",
  everyCase({ verdict: "not-graded", reason: "The zip is encrypted.", clauses: undefined }),
  {
    name: "Student Three",
    score: null,
    computedScore: null,
    subscores: { sudoku: null, sokoban: null },
    groupScores: { grids: null, boards: null },
    files: {},
  },
);

export const CLASS = resultsOf([submissionOf("s1", {}, { name: "Student One", late: true }), FAULTY, UNGRADED]);
