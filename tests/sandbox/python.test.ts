import { beforeEach, expect, test } from "vitest";
import { barePython } from "../grading/python-class.ts";
import { workbench } from "../support/encoders.ts";
import { needPython } from "../support/levels.ts";
import { needPysat } from "../support/needs.ts";

beforeEach(needPython);

const UNSAT = "Solver(bootstrap_with=[[1], [-1]]).solve()";
const SAT = "Solver(bootstrap_with=[[1]]).solve()";
const DEAD = "1\nP G B\n";
const sokoban = (...body: string[]) => ({
  "q2.py": `from pysat.solvers import Solver\ndef solve_sokoban(grid, T):\n${body.map((line) => `    ${line}\n`).join("")}`,
});

test("what a function did is read by the first rule that fits", async () => {
  const { series } = await workbench();
  const table = [
    [[UNSAT, "return ['R']"], "correct", "correct"],
    [["return 'R'"], "correct", "false-solution"],
    [["import collections", "return collections.deque('R')"], "correct", "false-solution"],
    [[SAT, "return -1"], "missed-solution", "correct"],
    [[UNSAT, "return None"], "missed-solution", "correct"],
    [[UNSAT, "raise ValueError"], "missed-solution", "correct"],
    [[UNSAT, "exit()"], "missed-solution", "correct"],
    [[UNSAT, SAT, "raise ValueError"], "crash", "crash"],
    [[SAT, UNSAT, "return ['L']"], "invalid-answer", "false-solution"],
    [[SAT, UNSAT, "return []"], "missed-solution", "correct"],
    [[UNSAT, "return ['L']"], "missed-solution", "correct"],
    [[UNSAT, SAT, "return None"], "missed-solution", "correct"],
    [[UNSAT, SAT, "return []"], "invalid-answer", "false-solution"],
    [["yield 'R'"], "correct", "false-solution"],
    [["return -1", "yield"], "missed-solution", "correct"],
    [["yield 1 / 0"], "crash", "crash"],
    [["while True: yield 'R'"], "invalid-answer", "false-solution"],
    [["exit(0)"], "crash", "crash"],
    [["return None"], "invalid-answer", "false-solution"],
    [[SAT, "return {1, object()}"], "invalid-answer", "false-solution"],
  ] as const;
  for (const [body, ...verdicts] of table) {
    const runs = await series(sokoban(...body), [{}, { text: DEAD }]);
    expect
      .soft(
        runs.map((run) => run.verdict),
        body.join("; "),
      )
      .toEqual(verdicts);
  }
});

test("a Sudoku function that returns no full grid without solving says no solution", async () => {
  const { once } = await workbench({}, "sudoku");
  const clash = `11${".".repeat(79)}`;
  for (const value of ["grid", "[]", "[[]]", "None", "[[0] * 9] * 9"]) {
    expect((await once({ "q1.py": `def solve_sudoku(grid): return ${value}` }, clash)).verdict, value).toBe("correct");
  }
  expect((await once({ "q1.py": "def solve_sudoku(grid): return [[1] * 9] * 9" }, clash)).verdict).toBe(
    "false-solution",
  );
});

test("a grid is a claim even after a last solve that failed, unless it is the input or empty", async () => {
  const { once } = await workbench({}, "sudoku");
  const verdicts = { grid: "correct", "[[0] * 9] * 9": "correct", "[[1] * 9] * 9": "false-solution" };
  for (const [value, verdict] of Object.entries(verdicts)) {
    const code = `from pysat.solvers import Solver\ndef solve_sudoku(grid): ${SAT}; ${UNSAT}; return ${value}`;
    expect((await once({ "q1.py": code }, `11${".".repeat(79)}`)).verdict, value).toBe(verdict);
  }
});

test("a wrong answer from a model is told that passing at home was luck", async () => {
  const { once } = await workbench();
  expect((await once(sokoban(SAT, "return ['L']"))).reason).toMatch(/satisfies all of your clauses.*luck/);
});

test("a traceback has the student's files and lines, and none of ours", async () => {
  const { once } = await workbench();
  const run = await once({
    "Question 2/q2.py": "from rules import add\ndef solve_sokoban(grid, T):\n    add()\n",
    "Question 2/rules.py": "from pysat.solvers import Solver\n\ndef add():\n    Solver().add_clause([0])\n",
  });
  expect(run.trace).toBe(
    "ValueError: non-zero integer expected\n  at Question 2/rules.py:4 in add\n  at Question 2/q2.py:3 in solve_sokoban",
  );
});

test("a failure to load is a crash even after an unsatisfiable solve, and names the interpreter", async () => {
  const { once } = await workbench();
  const indented = await once({ "q2.py": "def solve_sokoban(grid, T):\nreturn -1\n" }, DEAD);
  expect(indented).toMatchObject({
    verdict: "crash",
    at: { file: "q2.py", line: 2 },
    ending: { runtime: expect.stringMatching(/^Python 3/) },
  });
  expect((await once({ "q2.py": `from pysat.solvers import Solver\n${UNSAT}\n1 / 0` }, DEAD)).verdict).toBe("crash");
});

test("prints, a main guard and solves made while loading change nothing", async () => {
  const { once } = await workbench();
  const source = `${sokoban("print('é')", "raise ValueError")["q2.py"]}${UNSAT}\nif __name__ == '__main__':\n    exit(1)\n`;
  expect(await once({ "q2.py": source }, DEAD)).toMatchObject({
    verdict: "crash",
    reason: "q2.py:4: ValueError",
    output: "é\n",
    solves: 0,
  });
});

test.for([
  ["a byte-order mark and CRLF", Buffer.from("\uFEFFdef solve_sokoban(grid, T):\r\n    return ['R']\r\n")],
  [
    "a declared code page",
    Buffer.from("# coding: cp1252\n# caf\xe9\ndef solve_sokoban(grid, T):\n    return ['R']", "latin1"),
  ],
  [
    "an undeclared code page in a comment",
    Buffer.from("# caf\xe9\ndef solve_sokoban(grid, T):\n    return ['R']  # \x96", "latin1"),
  ],
] as const)("runs a file with %s", async ([, source]) => {
  const { once } = await workbench();
  expect((await once({ "q2.py": source })).verdict).toBe("correct");
  expect((await once({ "q2.py": "from other import *", "other.py": source })).verdict).toBe("correct");
});

test("a student's own module may have the name of one that the guest uses", async () => {
  const { once } = await workbench();
  expect(
    (await once({ "q2.py": "from formula import *", "formula.py": "def solve_sokoban(grid, T): return 'R'" })).verdict,
  ).toBe("correct");
});

test("a missing interpreter is not-graded, with the way to mend it", async () => {
  const { once } = await workbench({ python: { interpreter: "no-such-python" } });
  expect(await once(sokoban("return 'R'"))).toMatchObject({
    verdict: "not-graded",
    reason: expect.stringContaining("apt-get install python3"),
  });
});

test("an allowed package that is absent is not-graded, even if the error is caught; any other is a crash", async () => {
  const interpreter = barePython();
  const { once } = await workbench({ python: { interpreter } });
  const mend = (name: string) => ({
    verdict: "not-graded",
    reason: expect.stringContaining(`${interpreter} -m pip install ${name}`),
  });
  expect(await once(sokoban("import numpy"))).toMatchObject(mend("numpy"));
  expect(await once(sokoban("try: import numpy", "except ImportError: return -1"))).toMatchObject(mend("numpy"));
  expect(await once(sokoban("from pysat.card import CardEnc"))).toMatchObject(mend("python-sat"));
  expect(await once(sokoban("from pysat.formula import WCNF"))).toMatchObject(mend("python-sat"));
  expect((await once(sokoban("import z3"))).verdict).toBe("crash");
  expect((await once(sokoban("from pysat.formula import CNF, IDPool", SAT, "return 'R'"))).verdict).toBe("correct");
});

test("the rest of a real python-sat works, and its solving goes through us", async (context) => {
  const { once } = await workbench({ python: { interpreter: needPysat(context) } });
  const run = await once(
    sokoban(
      "from pysat.card import CardEnc",
      "from pysat.examples.rc2 import RC2",
      "from pysat.formula import CNF, IDPool, WCNF",
      "pool, cnf = IDPool(), CNF()",
      "cnf.extend(CardEnc.equals([pool.id(n) for n in range(6)], bound=2, vpool=pool))",
      "solver = Solver(name='g3', bootstrap_with=cnf)",
      "print(solver.solve([1, 2]), solver.solve([1, 2, 3]))",
      "soft = WCNF(); soft.append([-1, -2]); soft.append([1], weight=2); soft.append([2], weight=1)",
      "print(RC2(soft).compute())",
    ),
  );
  expect(run.output).toBe("True False\n[1, -2]\n");
  expect(run.solves).toBeGreaterThan(2);
});

test("numbers in the tens of millions cost a right encoder no memory", async () => {
  const { once } = await workbench({ limits: { memoryMiB: 64 } });
  const code = `from pysat.solvers import Solver
def solve_sokoban(grid, T):
    solver = Solver(bootstrap_with=[[12_000_000]])
    solver.solve()
    return ["R" for literal in solver.get_model() if literal > 0]`;
  expect(await once({ "q2.py": code })).toMatchObject({ verdict: "correct" });
});
