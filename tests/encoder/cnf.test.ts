import { atMostOne, atMostOneLadder, Cnf, exactlyOne } from "satgrade/encoder";
import { expect, test } from "vitest";

test("a name gives the same variable each time, and never a fresh or reserved one", () => {
  const cnf = new Cnf(10);
  expect([cnf.named("box", 1, 2), cnf.fresh(), cnf.named("box", 12), cnf.named("box", 1, 2)]).toEqual([11, 12, 13, 11]);
  expect(Object.fromEntries(cnf.names)).toEqual({ 11: "box(1,2)", 13: "box(12)" });
});

test("a clause may mix literals and lists, and is copied", () => {
  const cnf = new Cnf();
  const list = [2, 3];
  cnf.add(-1, list);
  cnf.add(list);
  cnf.add();
  list.push(4);
  expect([...cnf]).toEqual([[-1, 2, 3], [2, 3], []]);
});

test.for([
  { rule: atMostOne, least: 0 },
  { rule: atMostOneLadder, least: 0 },
  { rule: exactlyOne, least: 1 },
])("$rule.name allows just the assignments that it should", ({ rule, least }) => {
  for (let size = 0; size <= 5; size++) {
    const cnf = new Cnf();
    rule(
      cnf,
      Array.from({ length: size }, () => cnf.fresh()),
    );
    const allowed = new Set<number>();
    for (let bits = 0; bits < 2 ** cnf.variableCount; bits++) {
      const holds = (literal: number) => Boolean((bits >> (Math.abs(literal) - 1)) & 1) === literal > 0;
      if ([...cnf].every((clause) => clause.some(holds))) allowed.add(bits % 2 ** size);
    }
    expect(allowed).toEqual(new Set([0, 1, 2, 4, 8, 16].slice(least, size + 1)));
  }
});
