import { expect, test } from "vitest";
import { assembleTrace } from "../../harness/running/trace-assembly.ts";
import { workbench } from "../support/encoders.ts";
import { needProgram } from "../support/needs.ts";

/** It answers with its model, so that a test can see what it was given. */
const echoing = (clauses: number[][]) => ({
  "sokoban.js": `export const encode = () => ({ clauses: ${JSON.stringify(clauses)}, decode: (model) => [...model].sort() });`,
});

const python = (body: string) => ({
  "q2.py": `from pysat.solvers import Solver\ndef solve_sokoban(grid, T):${body}`,
});

test("an edit changes what is solved, and the trace keeps the encoder's own clauses", async () => {
  const { series } = await workbench();
  const clauses = [[1], [-1, 2], [-2, -1]];
  const runs = await series(echoing(clauses), [
    {},
    { edit: { drop: [[-1, -2]] }, traced: "formula" },
    { edit: { drop: [[1]], add: [[3]] } },
    { edit: { model: [2, 4] } },
  ]);
  expect(runs.map(({ ending }) => ("value" in ending ? ending.value : ending.kind))).toEqual([
    "unsatisfiable",
    [1, 2],
    [3],
    [2, 4],
  ]);
  expect(runs[1].trace).toMatchObject({ solve: { clauses, model: [1, 2] }, sites: [] });
});

test("an edit drops an assumption, changes only the solve that it names, and keeps the model's length", async (context) => {
  needProgram(context, "python3");
  const { series } = await workbench();
  const encoder = python(`
    solver = Solver(bootstrap_with=[[-1], [-3]])
    return [solver.solve(assumptions=[1]) and solver.get_model() for _ in range(2)]
`);
  const runs = await series(encoder, [{ edit: { drop: [[1], [-3]] } }, { edit: { drop: [[-1]], solve: 1 } }]);
  expect(runs[0].ending).toMatchObject({
    value: [
      [-1, -2, -3],
      [-1, -2, -3],
    ],
  });
  expect(runs[1].ending).toMatchObject({ value: [false, [1, -2, -3]] });
});

test("the traced solve is the one that the answer rests on", async (context) => {
  needProgram(context, "python3");
  const { series } = await workbench();
  const encoder = python(`
    Solver(bootstrap_with=[[1], [-1]]).solve()
    solver = Solver(bootstrap_with=[[1, 2], [-1, -2]] + [[1], [2]] * (T - 1))
    if solver.solve():
        solver.add_clause([-literal for literal in solver.get_model()])
        solver.solve()
    Solver(bootstrap_with=[[3], [-3]]).solve()
    return ["R"]
`);
  const runs = await series(encoder, [{ traced: true }, { traced: true, text: "2\nP B G\n" }]);
  expect(runs.map(({ trace }) => [trace?.solve?.index, trace?.solve?.clauses.length])).toEqual([
    [1, 2],
    [1, 4],
  ]);
});

test("a report that student code wrote itself gives no line that it does not hold", () => {
  const solve = { index: 0, clauses: [[1], [2]], siteOf: [], assumptions: [] };
  const report = {
    lines: [{ file: "q2.py", line: 3 }],
    sites: [{ stack: [7, "x"] }, { stack: [0], kept: null }],
    clauses: [[0, 0, 1], [1, 0, 2], "text"],
    numberings: [{ entries: 5 }],
    outlines: [{ file: "q2.py", statements: [{ first: 1, last: 9, parent: 0 }] }],
  };
  expect(assembleTrace(solve, report)).toEqual({
    solve: { ...solve, siteOf: [-1, 0] },
    sites: [{ stack: [{ file: "q2.py", line: 3 }], kept: [] }],
    numberings: [],
    helpers: [],
    decoder: [],
    outlines: [{ file: "q2.py", statements: [expect.objectContaining({ parent: -1, uses: [], gives: false })] }],
  });
  expect(assembleTrace(solve, "text").solve?.siteOf).toEqual([-1, -1]);
});
