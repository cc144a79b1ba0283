import { expect, test } from "vitest";
import { dimacs, namedDimacs } from "../../harness/sat/dimacs.ts";
import { formulaOf } from "../../harness/sat/formula.ts";

test("closes gaps in the numbering, and says what each variable was", () => {
  const formula = formulaOf([[1, -2_000_000_000], [], [30]]);
  expect(
    [
      ...namedDimacs(
        formula,
        new Map([
          [30, "box(1)"],
          [7, "unused"],
        ]),
      ),
    ].join(""),
  ).toBe("c 2 box(1)\nc 3 was 2000000000\np cnf 3 3\n1 -3 0\n0\n2 0\n");
});

test("a name cannot break out of its comment", () => {
  expect([...namedDimacs(formulaOf([[1]]), new Map([[1, "a\n-1 0\r"]]))].join("")).toBe(
    "c 1 a -1 0 \np cnf 1 1\n1 0\n",
  );
});

test("a large formula comes in pieces that lose nothing", () => {
  const clauses = Array.from({ length: 30_000 }, (_, index) => [index + 1, -1]);
  const pieces = [...dimacs(formulaOf(clauses), 30_000)];
  expect(pieces.length).toBeGreaterThan(1);
  expect(pieces.join("").split("\n").slice(1, -1)).toEqual(clauses.map((clause) => `${clause.join(" ")} 0`));
});
