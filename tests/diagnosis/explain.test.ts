import { expect, test } from "vitest";
import { grade } from "../../harness/grade.ts";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import { sample, workbench } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";
import { needProgram } from "../support/needs.ts";
import { onlyIfThorough } from "../support/thorough.ts";
import { searched, subject } from "./subjects.ts";

test.for([
  ["start-is-not-floor", "start-not-floor"],
  ["no-box-in-corner", "corners-barred"],
  ["each-goal-holds-a-box", "every-goal-needs-a-box"],
])("names %s apart from its rivals, and blames its line", async ([name, kind], context) => {
  if (name !== "start-is-not-floor") onlyIfThorough(context);
  const { truths, lines } = subject(name);
  const { findings } = await searched(subject(name));
  expect(findings).toMatchObject([{ kind, message: expect.stringMatching(truths[0]) }]);
  expect(findings[0].lines.map(({ line }) => line)).toContain(lines[0]);
});

test.for([
  "wall-move-has-no-effect-axiom",
  "sokoban-moves.push.not-left",
  "sudoku-pairs.columns.dropped",
  "emits-waits",
  "no-box-where-one-started",
  "always-toward-a-goal",
  "givens-trusted",
])("names %s", async (name, context) => {
  if (!name.startsWith("sudoku")) onlyIfThorough(context);
  const { findings } = await searched(subject(name));
  expect(findings).toMatchObject([{ message: expect.stringMatching(subject(name).truths[0]) }]);
});

test("gives a fault outside the catalogue no name, a witness from which nothing can go, and its line", async () => {
  const faulty = subject("no-three-steps-alike");
  const { findings } = await searched(faulty);
  expect(findings).toMatchObject([{ kind: "too-strong" }]);
  expect(findings[0].lines[0]).toMatchObject({ file: "sokoban.ts", line: faulty.lines[0] });

  const [horizon, ...lines] = findings[0].witness.puzzle.trim().split("\n");
  const grid = lines.map((line) => line.split(" "));
  const grids = [
    ...grid.map((_, row) => grid.toSpliced(row, 1)),
    ...grid[0].map((_, col) => grid.map((row) => row.toSpliced(col, 1))),
    ...grid.flatMap((cells, row) =>
      cells.flatMap((cell, col) => (cell === "." ? [] : [grid.with(row, cells.with(col, "."))])),
    ),
  ].filter((each) => each.flat().includes("P") && each.flat().includes("B"));
  const textOf = (moves: number, rows: string[][]) => [moves, ...rows.map((row) => row.join(" "))].join("\n");
  const smaller = [textOf(Number(horizon) - 1, grid), ...grids.map((each) => textOf(Number(horizon), each))];
  const { series } = await workbench();
  const runs = await series(
    { "sokoban.ts": faulty.source },
    [findings[0].witness.puzzle, ...smaller].map((text) => ({ text })),
  );
  expect(runs.map(({ verdict }) => verdict)).toEqual(["missed-solution", ...smaller.map(() => "correct")]);
});

test.for([1, 2, 3])("takes boxes that vanish at one step for no other rule, with seed %i", async (seed, context) => {
  onlyIfThorough(context);
  const { findings } = await searched(subject("sokoban-moves.box-stays.not-second-step"), { seed });
  expect(findings).toMatchObject([{ kind: "too-weak" }]);
});

test("names no rule that fails only past a threshold", async (context) => {
  onlyIfThorough(context);
  const { file, source } = subject("rows-for-columns");
  const { submissions } = await grade({ submissions: folderWith({ [`one/${file}`]: source }), config: {} });
  expect(submissions[0].findings.map(({ kind }) => kind)).toEqual(["rows-and-columns-swapped"]);
});

test("makes two findings of two causes in Python, one of them a threshold", async (context) => {
  onlyIfThorough(context);
  needProgram(context, "python3");
  const { findings } = await searched({ file: "q2.py", source: sample("python-digit-packed/q2.py") });
  expect(findings).toMatchObject([
    { kind: "every-goal-needs-a-box", lines: expect.arrayContaining([expect.objectContaining({ line: 67 })]) },
    { kind: "board-too-large", message: expect.stringContaining("right up to 10 columns, wrong from 11") },
  ]);
});

test("finds a fault that the solver's first model hides", async () => {
  // The decoder reads one step too many, whose moves nothing forces.
  const source = subject("sokoban-moves").source.replace(
    "const steps = Array.from({ length: horizon }",
    'cnf.add(-move("U", horizon), -move("D", horizon)); const steps = Array.from({ length: horizon + 1 }',
  );
  const { findings } = await searched({ file: "sokoban.ts", source });
  expect(findings).toMatchObject([
    { witness: { verdict: "invalid-answer", reason: expect.stringContaining("another model") } },
  ]);
});

test("says nothing about a formula when the solver was never asked", async (context) => {
  needProgram(context, "python3");
  const { findings } = await searched({ file: "q2.py", source: "def solve_sokoban(grid, T):\n    return -1\n" });
  expect(findings).toMatchObject([{ kind: "too-strong", message: expect.not.stringContaining("formula") }]);
});

test("shrinks a crash, and gives its line", async () => {
  const faulty = subject("throws-on-two-walls");
  const { findings } = await searched(faulty);
  expect(findings).toMatchObject([{ kind: "crash", lines: [{ line: faulty.lines[0] }] }]);
  const { walls, boxes } = sokoban.parse(findings[0].witness.puzzle);
  expect([walls.flat().filter(Boolean).length, boxes.length]).toEqual([2, 1]);
});

test("reports an encoder that hangs on some puzzles, and ends", async () => {
  const source = subject("sokoban-moves").source.replace("const cnf", "while (boxes.length > 1); const cnf");
  const { findings } = await searched({ file: "sokoban.ts", source }, { config: { limits: { cpuSeconds: 1 } } });
  expect(findings).toMatchObject([{ kind: "timeout" }]);
  expect(sokoban.parse(findings[0].witness.puzzle).boxes.length).toBeGreaterThan(1);
});
