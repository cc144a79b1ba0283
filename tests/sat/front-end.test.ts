import fc from "fast-check";
import { expect, test } from "vitest";
import { type BackEnd, SolverFault } from "../../harness/sat/back-end.ts";
import { embeddedSolver } from "../../harness/sat/embedded-solver.ts";
import { formulaOf } from "../../harness/sat/formula.ts";
import { FormulaBuilder } from "../../harness/sat/formula-builder.ts";
import { Solver } from "../../harness/sat/front-end.ts";

const BUDGET = { seed: 0, conflicts: 1_000_000, seconds: 100, memoryMiB: 2048 };
const backEnd = embeddedSolver();

function solve(clauses: number[][], { assumptions = [] as number[], preference = 0, budget = BUDGET } = {}) {
  const question = { formula: formulaOf(clauses), assumptions: Int32Array.from(assumptions), preference };
  return new Solver(backEnd).solve(question, budget);
}

/** Hard for the solver: a false literal in each exclusion hides it from our own counting. */
function pigeons(holes: number) {
  const seat = (pigeon: number, hole: number) => pigeon * holes + hole + 1;
  const range = (length: number) => [...Array(length).keys()];
  const apart = (pigeon: number) =>
    range(pigeon).flatMap((other) => range(holes).map((hole) => [-seat(pigeon, hole), -seat(other, hole), 999]));
  const seated = (pigeon: number) => range(holes).map((hole) => seat(pigeon, hole));
  return [[-999], ...range(holes + 1).flatMap((pigeon) => [seated(pigeon), ...apart(pigeon)])];
}

const literal = fc
  .tuple(fc.integer({ min: 1, max: 8 }), fc.constantFrom(1, -1))
  .map(([variable, sign]) => variable * sign);
const formula = fc.array(fc.array(literal, { minLength: 1, maxLength: 5 }), { maxLength: 30 });
const holds = (clauses: number[][], isTrue: (variable: number) => boolean) =>
  clauses.every((clause) => clause.some((each) => isTrue(Math.abs(each)) === each > 0));

test("agrees with trying every assignment, under any assumptions and preference", async () => {
  const property = fc.asyncProperty(
    formula,
    fc.array(literal, { maxLength: 2 }),
    fc.nat(4),
    async (clauses, assumptions, preference) => {
      const all = [...clauses, ...assumptions.map((each) => [each])];
      const satisfiable = [...Array(256).keys()].some((bits) =>
        holds(all, (variable) => ((bits >> (variable - 1)) & 1) === 1),
      );
      const { decision, model } = await solve(clauses, { assumptions, preference });
      expect(decision.status).toBe(satisfiable ? "satisfiable" : "unsatisfiable");
      if (satisfiable) expect(holds(all, (variable) => model.includes(variable))).toBe(true);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("the model depends on neither clause order, literal order, repeats nor gaps in the numbering", async () => {
  const gap = 268_435_455;
  const property = fc.asyncProperty(formula, async (clauses) => {
    const other = clauses.toReversed().map((clause) => clause.toReversed().map((each) => each * gap));
    const [first, second, doubled] = [await solve(clauses), await solve(other), await solve([...clauses, ...clauses])];
    expect([...second.model]).toEqual([...first.model].map((variable) => variable * gap));
    expect(second.fingerprint).toBe(first.fingerprint);
    expect(doubled.model).toEqual(first.model);
  });
  await fc.assert(property, { seed: 2, numRuns: 300 });
});

test("tries false first, unless asked for another model", async () => {
  expect([...(await solve([[-1, -2, 3]])).model]).toEqual([]);
  expect([...(await solve([[-1, -2, 3]], { preference: 1 })).model]).toEqual([1, 2, 3]);
});

test("no clause is satisfiable, and the empty clause is not", async () => {
  expect((await solve([])).decision.status).toBe("satisfiable");
  expect((await solve([[1], []])).decision.status).toBe("unsatisfiable");
});

test("gives up at the conflict budget, and does the same work every time", async () => {
  expect((await solve(pigeons(7), { budget: { ...BUDGET, conflicts: 50 } })).decision).toMatchObject({
    status: "gave-up",
    limit: "conflicts",
  });
  const { decision } = await solve(pigeons(7));
  expect(decision.conflicts).toBeGreaterThan(50);
  await solve(pigeons(6));
  expect((await solve(pigeons(7))).decision).toEqual(decision);
});

test.each([
  ["seconds", { seconds: 0.05 }],
  ["memory", { memoryMiB: 1 }],
])("gives up at the limit on %s", async (limit, budget) => {
  expect((await solve(pigeons(14), { budget: { ...BUDGET, ...budget } })).decision).toMatchObject({
    status: "gave-up",
    limit,
  });
});

test("gives up at the limit on memory also where the solver is refused more, and recovers", async () => {
  const formula = formulaOf([[1]]);
  expect(await backEnd.decide({ ...formula, variables: 400_000_000 }, BUDGET)).toEqual({
    status: "gave-up",
    limit: "memory",
  });
  expect((await backEnd.decide({ ...formula, variables: 1 }, BUDGET)).status).toBe("satisfiable");
});

test("a formula is solved once, and a model that breaks a clause is neither believed nor remembered", async () => {
  let calls = 0;
  const lyingOnce: BackEnd = {
    decide: async (dense, budget) =>
      ++calls === 1 ? { status: "satisfiable", values: new Uint8Array(3) } : backEnd.decide(dense, budget),
  };
  const solver = new Solver(lyingOnce);
  await expect(solver.solve({ formula: formulaOf([[1, 2]]) }, BUDGET)).rejects.toThrow(SolverFault);
  await solver.solve({ formula: formulaOf([[1, 2]]) }, BUDGET);
  expect((await solver.solve({ formula: formulaOf([[70, 30]]) }, BUDGET)).model).toHaveLength(1);
  expect(calls).toBe(2);
});

test.each([[[2, 1]], [[-1]], [[1, 0]], [[1, -(2 ** 31)]], [[2 ** 31 - 1, 1]]])("refuses the words %j", (words) => {
  expect(() => new FormulaBuilder().add(Int32Array.from(words))).toThrow(/claims to have|not a literal/);
});
