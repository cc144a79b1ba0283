import { readdirSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check } from "../../harness/check.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { judgeRun } from "../../harness/grading/verdict.ts";
import { problemNamed } from "../../harness/problems/index.ts";
import { openLocalRunner } from "../../harness/running/local-runner.ts";
import { solve } from "../../harness/solve.ts";
import { gradeIn, ONE_PUSH, workbench } from "../support/encoders.ts";
import type { Tree } from "../support/folder.ts";
import { needPython } from "../support/levels.ts";
import { needPysat } from "../support/needs.ts";
import { barePython, CASES, classFolder, edited, flagsOf, gradeClass, losses, sharedFile } from "./python-class.ts";

const { "cases/grids.txt": _, ...BOARDS } = CASES;
const RIGHT = { "q2.py": "from boards import plan as solve_sokoban\n", "boards.py": sharedFile("boards.py") };
const pastTheEdge = (tree: Tree) => edited(tree, "as solver:\n", "as solver:\n        solver.get_activities([1])\n");

const sokoban = (...body: string[]) => ({
  "q2.py": `from pysat.solvers import *\ndef solve_sokoban(grid, T):\n${body.map((line) => `    ${line}\n`).join("")}`,
});

test("the real library's luck with a model is no defence, and a fault behind a gap gets its own verdict", async (context) => {
  // Either move fits the formula. The hint makes the real solver choose the right one, and ours does not take hints.
  const lucky = (...gap: string[]) =>
    sokoban(
      "solver = Glucose4([[1, 2], [-1, -2, 3]])",
      ...gap,
      "solver.set_phases([1, 2, 3])",
      "return ['R' if solver.solve() and 3 in solver.get_model() else 'L']",
    );
  const graded = await gradeClass(
    { lucky: lucky(), both: lucky("solver.get_activities([1])") },
    { python: { interpreter: needPysat(context) } },
    { "cases/push.txt": ONE_PUSH },
  );
  expect([graded.lucky, graded.both].map((each) => [each.results[0].verdict, flagsOf(each)])).toEqual([
    ["invalid-answer", []],
    ["invalid-answer", ["graded-with-real-pysat"]],
  ]);
});

test("the search, the cache and its pruning follow an encoder to the real library", async (context) => {
  const config = { python: { interpreter: needPysat(context) }, diagnosisPuzzles: 10 };
  const root = classFolder({ real: pastTheEdge(RIGHT) }, BOARDS);
  const shelves = () => readdirSync(`${root}/out/.cache`).filter((name) => name.includes("-real-"));
  const { results } = await gradeIn(root, config, { diagnose: true });
  expect(results.submissions).toMatchObject([{ score: 70, findings: [], flags: [{ kind: "graded-with-real-pysat" }] }]);
  expect(results.submissions[0].searched).toHaveProperty("sokoban");
  expect((await gradeIn(root, config, { diagnose: true })).results).toEqual(results);
  expect(shelves()).toHaveLength(1);

  writeFileSync(`${root}/class/real/boards.py`, RIGHT["boards.py"]);
  expect((await gradeIn(root, config)).results.submissions).toMatchObject([{ score: 70, flags: [] }]);
  expect(shelves()).toEqual([]);
});

test("check and solve find no fault in an encoder that needs the real library", async (context) => {
  const config = { python: { interpreter: needPysat(context) } };
  const root = classFolder({ real: pastTheEdge(RIGHT) }, BOARDS);
  const encoder = `${root}/class/real/q2.py`;
  expect(await check({ encoder, config, cases: [`${root}/cases`], seconds: 0, jobs: 1 })).toMatchObject({
    findings: [],
  });
  expect(await solve({ file: `${root}/cases/down-3.txt`, encoder, config })).toMatchObject([
    { outcome: "solved", answer: "DRR" },
  ]);
});

test("the limits hold under the real library, and its solving is not the encoder's time", async (context) => {
  const python = { interpreter: needPysat(context) };
  const runner = await openLocalRunner(loadConfig({ python }), { jobs: 1 });
  context.onTestFinished(() => runner.close());
  const problem = problemNamed("sokoban");
  const code = sokoban(
    "from pysat.examples.genhard import PHP",
    "solver = Minisat22(PHP(T).clauses)",
    "solver.solve(), solver.solve()",
  )["q2.py"];
  const encoder = { problem: "sokoban", entry: "q2.py", files: new Map([["q2.py", Buffer.from(code)]]) };
  const table = [
    [5, {}, "correct"],
    [5, { solves: 1 }, "budget of 1 solves"],
    [5, { clauses: 10 }, "more than 10 clauses"],
    [5, { conflicts: 10 }, "budget of 10 conflicts"],
    [14, { cpuSeconds: 0.5, solverSeconds: 1 }, "budget of 1 s"],
  ] as const;
  for (const [holes, limits, words] of table) {
    const puzzle = problem.parse(`${holes}\nP G B\n`);
    const [run] = await runner.run({ ...encoder, realPysat: true }, [{ puzzle, limits }]);
    const { verdict, reason = verdict } = judgeRun({ problem, puzzle, solvable: false }, run);
    expect.soft(reason).toContain(words);
  }
});

test("an answer that ignores the real library's model is still flagged", async (context) => {
  const stored = sokoban(
    "Glucose4([[1]]).get_activities([1])",
    "Glucose4([[1]]).solve()",
    "return 'DRR' if T == 3 else -1",
  );
  const graded = await gradeClass({ stored }, { python: { interpreter: needPysat(context) } }, BOARDS);
  expect([losses(graded.stored), flagsOf(graded.stored)]).toEqual([
    [],
    ["graded-with-real-pysat", "answer-not-from-solver"],
  ]);
});

test("without python-sat, a failure at the stand-in's edge is not-graded, and any other stands", async (context) => {
  needPython(context);
  const { once } = await workbench({ python: { interpreter: barePython(), packages: [] } });
  const table = [
    [["Solver().observe(1)"], "not-graded"],
    [["try: Solver().observe(1)", "except Exception: return -1"], "not-graded"],
    [["Solver().of_a_later_release()"], "not-graded"],
    [["Solver().solve(of_a_later_release=1)"], "not-graded"],
    [["Solver('of a later release')"], "not-graded"],
    [["from pysat.solvers import Cadical999"], "not-graded"],
    [["BooleanEngine()"], "not-graded"],
    [["Solver().get_proof()[5]"], "not-graded"],
    [["import os", "os.wait() if os.fork() else Solver().solve()", "return -1"], "not-graded"],
    [["hasattr(Solver(), 'observe')", "return 'R'"], "correct"],
    [["Solver().accum_stats()", "return -1"], "missed-solution"],
    [["Solver().add_clause([0])"], "crash"],
    [["[].observe"], "crash"],
  ] as const;
  for (const [body, verdict] of table) {
    const run = await once(sokoban(...body));
    expect.soft(run.verdict, body.join("; ")).toBe(verdict);
    if (verdict === "not-graded") expect.soft(run.reason).toContain("-m pip install python-sat");
  }
});
