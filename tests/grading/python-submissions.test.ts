import { expect, test } from "vitest";
import { workbench } from "../support/encoders.ts";
import type { Tree } from "../support/folder.ts";
import { needPython } from "../support/levels.ts";
import { need, needPysat, succeeds } from "../support/needs.ts";
import { onlyIfThorough } from "../support/thorough.ts";
import {
  barePython,
  CASES,
  edited,
  fixture,
  fixturesIn,
  flagsOf,
  gradeClass,
  losses,
  SOLVABLE_GRID,
} from "./python-class.ts";

const REPORTED = Object.fromEntries(fixturesIn("reported").map((name) => [name, fixture("reported", name)]));
const fullMarks = (tree: Tree) => (Object.keys(tree)[0].endsWith("q1.py") ? 30 : 70);

test("right submissions get full marks and no flag from the stand-in alone, or else are not graded", async (context) => {
  needPython(context);
  const interpreter = barePython();
  const { preprocesses, ...others } = await gradeClass(REPORTED, { python: { interpreter } });
  for (const [name, record] of Object.entries(others)) {
    expect.soft([losses(record), flagsOf(record), record.score], name).toEqual([[], [], fullMarks(REPORTED[name])]);
  }
  expect(preprocesses.score).toBeNull();
  expect(losses(preprocesses)[0]).toMatch(`${interpreter} -m pip install python-sat`);
});

test("with python-sat, one that the stand-in cannot serve gets full marks and a flag", async (context) => {
  const { preprocesses } = REPORTED;
  const graded = await gradeClass({ preprocesses }, { python: { interpreter: needPysat(context) } });
  expect([graded.preprocesses.score, flagsOf(graded.preprocesses)]).toEqual([30, ["graded-with-real-pysat"]]);
});

test("python-sat changes nothing for the others", async (context) => {
  onlyIfThorough(context);
  const { preprocesses: _, ...others } = REPORTED;
  const graded = await gradeClass(others, { python: { interpreter: needPysat(context) } });
  for (const [name, tree] of Object.entries(others)) {
    expect.soft([flagsOf(graded[name]), graded[name].score], name).toEqual([[], fullMarks(tree)]);
  }
});

test("20 runs of a pool that kills its slower solvers agree", async (context) => {
  needPython(context);
  const { series } = await workbench({}, "sudoku");
  const runs = await series(REPORTED["solves-in-a-pool"], Array(20).fill({ text: SOLVABLE_GRID }));
  expect(runs[0]).toMatchObject({ verdict: "correct", hadModel: true });
  const outcomes = runs.map(({ verdict, answer, solve, output }) => ({ verdict, answer, solve, output }));
  expect(outcomes).toEqual(Array(20).fill(outcomes[0]));
});

/** The text to replace, the fault, and a case with the verdict that it must get. */
const FAULTS = {
  "shortens-from-one-too-many": ["-1, T\n", "-1, T + 1\n", "down-2", "false-solution"],
  "walled-in-teleports": [
    "yield [-player(cell, now), *",
    "if ways: yield [-player(cell, now), *",
    "cell",
    "false-solution",
  ],
  "frame-wrong-sign": [
    "appears = ",
    "yield [-player(cell, then), -box(cell, now), box(cell, then)]; appears = ",
    "down-3",
    "missed-solution",
  ],
  "ranges-overlap": ["step + self.horizon + 1", "step + self.horizon", "down-3", "missed-solution"],
  "box-vanishes-at-wall": ["yield push\n", "pass\n", "wall", "false-solution"],
  "decoder-stops-early": ["range(self.horizon + 1)", "range(self.horizon)", "down-3", "invalid-answer"],
} as const;

test("wrong submissions lose points and get no flag, though the real PySAT is asked", async (context) => {
  const right = REPORTED["shortens-its-plan"];
  const plain = { ...right, "q2.py": "from boards import plan as solve_sokoban\n" };
  const wrong = Object.entries(FAULTS).map(([name, [text, fault]]) => [
    name,
    edited(name.startsWith("shortens") ? right : plain, text, fault),
  ]);
  const { "cases/grids.txt": _, ...boards } = CASES;
  const cases = { ...boards, "cases/cell.txt": "2\nP # . B G\n", "cases/wall.txt": "1\nP B #\nG . .\n" };
  const graded = await gradeClass(Object.fromEntries(wrong), { python: { interpreter: needPysat(context) } }, cases);
  for (const [name, [, , puzzle, verdict]] of Object.entries(FAULTS)) {
    const { results, score, maxScore } = graded[name];
    expect.soft(results.find((each) => each.case.includes(puzzle))?.verdict, name).toBe(verdict);
    expect.soft(score, name).toBeLessThan(maxScore);
    expect.soft(flagsOf(graded[name]), name).toEqual([]);
  }
});

test.for(fixturesIn("corners"))("a right submission loses nothing: %s", async (name, context) => {
  onlyIfThorough(context);
  const interpreter = needPysat(context);
  need(context, succeeds(interpreter, "-c", "import pysat.pb, aiger_cnf"), "python-sat[pblib,aiger]");
  const tree = fixture("corners", name);
  const { [name]: record } = await gradeClass({ [name]: tree }, { python: { interpreter } });
  expect([losses(record), record.score]).toEqual([[], fullMarks(tree)]);
  expect(flagsOf(record).filter((kind) => kind !== "graded-with-real-pysat")).toEqual([]);
});
