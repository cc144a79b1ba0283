import fc from "fast-check";
import { expect, test } from "vitest";
import { sudoku } from "../../harness/problems/sudoku/index.ts";
import { embeddedSolver } from "../../harness/sat/embedded-solver.ts";
import { clausesOf, formulaOf } from "../../harness/sat/formula.ts";
import { Solver } from "../../harness/sat/front-end.ts";
import { withPigeonholes } from "../../harness/sat/pigeonholes.ts";
import { encode as units } from "../../submissions/padded-grid/sudoku.ts";

const VARIABLES = 9;
const holes = [0, 6, 12].map((first) => [first, first + 2, first + 4]);
const exclusions = holes.flatMap(([a, b, c]) => [`${a} ${b}`, `${a} ${c}`, `${b} ${c}`]);
const code = fc.nat(2 * VARIABLES - 1);

/** Three pigeons in three holes, with parts left out, added and negated. */
const nearlyTight = fc
  .record({
    kept: fc.subarray(exclusions, { minLength: exclusions.length - 1 }),
    seats: fc.tuple(...holes.map((hole) => fc.shuffledSubarray(hole, { minLength: 3 }))),
    pigeons: fc.constantFrom(2, 3, 3, 3),
    more: fc.array(fc.array(code, { minLength: 1, maxLength: 4 }), { maxLength: 2 }),
    negated: fc.nat(2 ** VARIABLES - 1),
  })
  .map(({ kept, seats, pigeons, more, negated }) =>
    [
      ...kept.map((pair) => pair.split(" ").map((each) => Number(each) ^ 1)),
      ...[0, 1, 2].slice(0, pigeons).map((pigeon) => seats.map((hole) => hole[pigeon])),
      ...more,
    ].map((clause) => clause.map((each) => each ^ ((negated >> (each >> 1)) & 1))),
  );

function modelsOf(words: Int32Array) {
  const clauses = [...clausesOf({ words, clauses: 0 })];
  const holds = (bits: number) => clauses.every((clause) => clause.some((c) => ((bits >> (c >> 1)) & 1) !== (c & 1)));
  return [...Array(2 ** VARIABLES).keys()].filter(holds);
}

test("what it adds rules out no model", () => {
  let strengthened = 0;
  const property = fc.property(nearlyTight, (clauses) => {
    const { words } = formulaOf(clauses);
    const more = withPigeonholes(words, VARIABLES);
    if (more.length > words.length) strengthened++;
    expect(modelsOf(more)).toEqual(modelsOf(words));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  expect(strengthened).toBeGreaterThan(100);
});

test("the units encoding of a Sudoku needs next to no search", async () => {
  const puzzle = sudoku.parse("..4...53.6..13...9.7....2......8.47....3.4....59.6......6....9.9...71..5.27...1..");
  const { clauses, decode } = units(puzzle);
  const budget = { seed: 0, conflicts: 20, seconds: 100, memoryMiB: 2048 };
  const { model } = await new Solver(embeddedSolver()).solve({ formula: formulaOf(clauses) }, budget);
  expect(sudoku.oracle(puzzle)).toMatchObject({ answer: decode(new Set(model)) });
});
