import { expect, test } from "vitest";
import type { Settings } from "../../harness/config/config.ts";
import { solve } from "../../harness/index.ts";
import { byId, gradeIn, sample } from "../support/encoders.ts";
import { folderWith, type Tree } from "../support/folder.ts";
import { needPython } from "../support/levels.ts";

const PUZZLE = "123456789456789123789123456234567891567891234891234567345678912678912345912345678".replace(
  /[18]/g,
  ".",
);
const CASES = { "cases/a.txt": PUZZLE, "cases/b.txt": `.23456789${"1".padEnd(72, ".")}` };

const config: Settings = {
  contract: { sudoku: { kind: "function", file: "core.py", function: "fill", arguments: ["grid", "block"] } },
};

const IN_PYTHON = `from pysat.solvers import MinisatGH

def fill(grid, k):
    n = k * k
    cells = [(r, c) for r in range(n) for c in range(n)]
    var = lambda r, c, d: (r * n + c) * n + d
    solver = MinisatGH()
    for r, c in cells:
        solver.add_clause([var(r, c, d) for d in range(1, n + 1) if grid[r][c] in (0, d)])
        for s, t in cells[: r * n + c]:
            if r == s or c == t or (r // k, c // k) == (s // k, t // k):
                for d in range(1, n + 1):
                    solver.add_clause([-var(r, c, d), -var(s, t, d)])
    if not solver.solve():
        return None
    model = set(solver.get_model())
    return [[next(d for d in range(1, n + 1) if var(r, c, d) in model) for c in range(n)] for r in range(n)]
`;

const IN_TYPESCRIPT = {
  "core.ts": `import { encode } from "./rules.ts";
export const fill = (grid: number[][], block: number) => encode({ grid, size: block * block });`,
  "rules.ts": sample("digit-packed/sudoku.ts"),
};

async function gradeClass(handIns: Record<string, Tree>, settings: Settings = {}) {
  const files = Object.entries(handIns).flatMap(([id, tree]) =>
    Object.entries(tree).map(([path, text]) => [`class/${id}/${path}`, text]),
  );
  return byId((await gradeIn(folderWith({ ...CASES, ...Object.fromEntries(files) }), settings)).results);
}

test("a course names its function's file, name and arguments, for Python and TypeScript alike", async (context) => {
  needPython(context);
  const graded = await gradeClass(
    {
      python: { "core.py": IN_PYTHON, "q1.py": "def solve_sudoku(grid): pass" },
      typescript: IN_TYPESCRIPT,
      renamed: { "homework.py": IN_PYTHON },
      absent: { "notes.py": "print(1)" },
    },
    config,
  );
  expect(graded).toMatchObject({
    python: { score: 30, files: { sudoku: "core.py" }, flags: [] },
    typescript: { score: 30, files: { sudoku: "core.ts" }, flags: [] },
    renamed: { score: 30, files: { sudoku: "homework.py" } },
    absent: { results: Array(2).fill({ verdict: "missing", reason: expect.stringContaining("named core.py") }) },
  });
});

test("packages that a hand-in imports for its other homework do not cost it the function", async (context) => {
  needPython(context);
  const handIn = { "core.py": `import rare_answer_sets\nfrom rare_tools.sat.python import cp_model\n${IN_PYTHON}` };
  const python = { packages: ["rare-answer-sets", "rare_tools"] };
  expect((await gradeClass({ one: handIn }, { ...config, python })).one.results[0]).toMatchObject({
    verdict: "not-graded",
    reason: expect.stringContaining("pip install rare-answer-sets"),
  });
});

test("solve calls the course's function", async () => {
  const root = folderWith({ ...CASES, ...IN_TYPESCRIPT });
  expect(await solve({ file: `${root}/cases/a.txt`, encoder: `${root}/core.ts`, config })).toMatchObject([
    { outcome: "solved" },
  ]);
});

test("a function with other parameters is flagged with the expected signature", async (context) => {
  needPython(context);
  const flagged = (signature: string) => ({
    score: 0,
    flags: [{ kind: "other-calling-convention", message: expect.stringContaining(signature) }],
  });
  const usual = await gradeClass({
    two: { "q1.py": "def solve_sudoku(grid, size):\n    return grid" },
    "inner-slip": { "q1.py": "def cell(r): pass\ndef solve_sudoku(grid):\n    return cell(1, 2)" },
  });
  expect(usual).toMatchObject({ two: flagged("solve_sudoku(grid)"), "inner-slip": { score: 0, flags: [] } });
  const one = { "core.ts": "export function fill({ grid }: { grid: number[][] }) { return grid.length; }" };
  expect(await gradeClass({ one }, config)).toMatchObject({ one: flagged("fill(grid, block)") });
});

test("work that was saved as text beside the starter is flagged, and can be pinned", async (context) => {
  needPython(context);
  const handIn = {
    "q1.py": "def solve_sudoku(grid):\n    raise NotImplementedError",
    "q1.py.txt": IN_PYTHON.replace("fill(grid, k)", "solve_sudoku(grid, k=3)"),
  };
  expect(
    await gradeClass({ left: handIn, pinned: handIn }, { pins: { pinned: { sudoku: "q1.py.txt" } } }),
  ).toMatchObject({
    left: { score: 0, flags: [{ kind: "other-file", message: expect.stringContaining("q1.py.txt") }] },
    pinned: { score: 30 },
  });
});
