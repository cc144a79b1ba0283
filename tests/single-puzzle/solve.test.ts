import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../harness/files/package.ts";
import { InputError, solve } from "../../harness/index.ts";
import { sudoku } from "../../harness/problems/sudoku/index.ts";
import { folderWith } from "../support/folder.ts";

const fileWith = (text: string) => join(folderWith({ "puzzle.txt": text }), "puzzle.txt");
const sampleFolder = (name: string) => packagePath("submissions", name);

const CROSS_A_GOAL = "7\nP B G G\n. . B #\n# . . #\n";
const LEVELS = "Corridor\n#######\n#@ $ .#\n#######\n\nStuck\n#####\n#@ $#\n# . #\n#####\n\nDone\n####\n#@*#\n####\n";

test("solves Sudoku from 4 by 4 to 25 by 25, and says when there is no answer", async () => {
  const grids = [2, 3, 4, 5].map((side) => {
    const size = side * side;
    const digit = (row: number, col: number) => ((side * row + Math.floor(row / side) + col) % size) + 1;
    const indices = [...Array(size).keys()];
    return { size, grid: indices.map((row) => indices.map((col) => ((row + col) % 3 ? digit(row, col) : 0))) };
  });
  const texts = [...grids.map(sudoku.format), "11.............."];
  const solutions = await solve({ file: fileWith(texts.map((text) => `Next grid\n${text}\n`).join("")) });
  expect(solutions.map(({ solvable }) => solvable)).toEqual([true, true, true, true, false]);
  for (const [at, puzzle] of grids.entries()) expect(sudoku.judge(puzzle, solutions[at].answer).valid).toBe(true);
  expect(solutions[0]).toMatchObject({ encoder: "extended", variables: 64, clauses: 448 + 10 });
});

test("finds each level's shortest plan, having refuted one move fewer, and stops at the maximum", async () => {
  const tried = [];
  const solutions = await solve({ file: fileWith(LEVELS), maxHorizon: 12, onHorizon: (each) => tried.push(each) });
  expect(solutions).toMatchObject([
    { title: "Corridor", solvable: true, answer: "RRR", horizon: 3, shortest: true },
    { title: "Stuck", solvable: false, outcome: "no-solution", horizon: 12 },
    { title: "Done", solvable: true, answer: "", horizon: 0, shortest: true },
  ]);
  expect(tried).toContainEqual(expect.objectContaining({ title: "Corridor", horizon: 2, outcome: "no-solution" }));
  expect(Math.max(...tried.map(({ horizon }) => horizon))).toBe(12);
});

test("a search reports the formula at the plan's own length", async () => {
  const file = fileWith(CROSS_A_GOAL);
  const [[searched], [given]] = [await solve({ file, shortest: true }), await solve({ file })];
  expect(searched).toMatchObject({ horizon: 7, variables: given.variables, clauses: given.clauses });
});

test("believes neither a wrong answer nor a wrong 'no solution'", async () => {
  const encoder = ["actions", ...["planner-as-written", "no-clauses", "syntax-error"].map(sampleFolder)];
  expect(await solve({ file: fileWith(CROSS_A_GOAL), encoder })).toMatchObject([
    { outcome: "solved", answer: expect.stringMatching(/^[UDLR]{7}$/) },
    { outcome: "no-solution", reason: expect.stringContaining("too strong") },
    { outcome: "failed", solvable: null, answer: null, reason: expect.stringContaining("answer is wrong") },
    { outcome: "failed", solvable: null, clauses: null, reason: expect.stringContaining("sokoban.ts:") },
  ]);
});

test("giving up is not 'no solution', and says how far the search came", async () => {
  const hangs =
    "export function encode({ horizon }) { while (horizon > 8); return { clauses: [[]], decode: () => [] }; }";
  const encoder = folderWith({ "sokoban.mjs": hangs });
  const [solution] = await solve({ file: fileWith(LEVELS), only: [2], encoder, timeLimit: 0.3 });
  expect(solution).toMatchObject({ solvable: null, outcome: "gave-up" });
  expect(solution.reason).toMatch(/^At horizon 10: .* no plan within 8 moves/);
});

test("an abort ends the search, and rejects with its reason", async () => {
  const controller = new AbortController();
  const onHorizon = () => controller.abort(new Error("enough"));
  await expect(solve({ file: fileWith(LEVELS), signal: controller.signal, onHorizon })).rejects.toThrow("enough");
});

test.for([
  [{ encoder: "minimal" }, "they are actions, compact"],
  [{ encoder: sampleFolder("exact-length/sudoku.ts") }, "this encodes Sudoku, but the puzzle is Sokoban"],
  [{ only: [4] }, "there is no puzzle 4: the file has 3 puzzles"],
  [{ horizon: 3, shortest: true }, "not both"],
  [{ horizon: 1.5 }, "a horizon is a whole number"],
  [{ solver: "no-such-solver" }, "is not on PATH"],
] as const)("refuses %j", async ([options, message]) => {
  const solving = solve({ file: fileWith(LEVELS), ...options });
  await expect(solving).rejects.toThrow(InputError);
  await expect(solving).rejects.toThrow(message);
});
