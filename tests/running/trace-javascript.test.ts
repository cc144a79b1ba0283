import { expect, test } from "vitest";
import { traceOf } from "./trace-of.ts";

/** An encoder whose function has this body, which declares `clauses`, with `top` above it. */
const encoder = (body: string, top = "") => ({
  "sokoban.ts": `import { atMostOne, Cnf } from "satgrade/encoder";\n${top}\nexport function encode() {${body}
  return { clauses, decode: () => ["R"] };\n}`,
});

test("a clause belongs to the line that built it, however it reaches the formula", async () => {
  const top = `
import { more } from "./rules.ts";
function* lazily() {
  yield [17, 1]; // 17
}
const add = (clauses: number[][], clause: number[]) => clauses.push([...clause]);
`;
  const body = `
  let clauses = [[11, 1]]; // 11
  clauses.push([12].concat(1)); // 12
  clauses.push(...[13].map((v) => [-v, 1])); // 13
  clauses.push(Array.from({ length: 1 }, () => 14)); // 14
  const grown: number[] = []; // 15
  grown.push(15);
  clauses.push(grown);
  add(clauses, [16, 1]); // 16
  clauses.push(...lazily(), ...more());
  const cnf = new Cnf();
  cnf.add(19, 1); // 19
  atMostOne(cnf, [20, 2]); // 20
  clauses = [...clauses, ...cnf].map((clause) => clause.slice().sort());`;
  const rules = "export const more = () => [[18, 1]]; // 18";
  (await traceOf({ ...encoder(body, top), "rules.ts": rules })).expectBuiltAsMarked();
});

test("a site has its callers, the lines that fed it and those that could skip it", async () => {
  const top = `
function forbid(clauses: number[][], a: number, b: number) {
  clauses.push([-a, -b]); // pair
}`;
  const body = `
  const clauses: number[][] = []; // all
  clauses.push([1]); // unrelated
  forbid(clauses, 11, 2); // caller
  for (const cell of [12]) { // loop
    if (cell < 0) continue; // skip
    const here = -cell; // name
    const clause = [here]; // built
    if (cell > 0) { // choice
      clause.push(1); // grown
    }
    clauses.push(clause); // kept
  }`;
  const traced = await traceOf(encoder(body, top));
  expect(traced.sitesOf(11)).toMatchObject([{ stack: ["pair", "caller"] }]);
  expect(traced.behind(11)).toEqual(["caller", "pair"]);
  expect(traced.behind(12)).toEqual(["built", "choice", "grown", "kept", "loop", "name", "skip"]);
});

test("a clause depends on fields, tables and functions, in whatever file", async () => {
  const top = `
import { isOpen } from "./level.ts";
class Table {
  rows: number[][] = [[], []]; // made
  spare = 4; // unrelated
  fill() {
    this.rows[1].push(11); // filled
  }
}`;
  const body = `
  const table = new Table();
  table.fill();
  const clauses = [table.rows[1].filter((cell) => isOpen(cell)).map((cell) => -cell)]; // built`;
  const level = "const LAST = 20; // constant\nexport const isOpen = (cell: number) => cell < LAST; // helper";
  const traced = await traceOf({ ...encoder(body, top), "level.ts": level });
  expect(traced.behind(11)).toEqual(["built", "constant", "filled", "helper", "made"]);
});

const NUMBERED = {
  "sokoban.ts": `
import { Cnf } from "satgrade/encoder";
const cell = ({ row, col }) => 3 * row + col;
function box(at, t) {
  return 10 + cell(at) + 5 * t; // computed
}
export function encode() {
  const cnf = new Cnf(50);
  const table = [[31, 32], [33, 34]]; // table
  cnf.add(box({ row: 0, col: 1 }, 2)); // used
  cnf.add(table[0][0], cnf.named("p", 1));
  return {
    clauses: cnf,
    decode(model) {
      const all = [...model]; // walked
      return model.has(box({ row: 0, col: 1 }, 2)) ? ["R"] : all; // looked up
    },
  };
}`,
};

test("functions, tables and names are recorded with their arguments and lines", async () => {
  const traced = await traceOf(NUMBERED);
  expect(traced.entry("box", [0, 1], 2)).toEqual([
    { number: 21, at: "computed", usedAt: "used" },
    { number: 21, at: "computed", decodedAt: "looked up" },
  ]);
  expect(traced.entry("cell", 0, 1)[0]).toMatchObject({ number: 1, inner: true });
  expect(traced.entry("table", 1, 0)).toEqual([{ number: 33, at: "table" }]);
  expect(traced.entry("named", "p", 1)).toMatchObject([{ number: 51 }]);
  expect(traced.reads).toEqual({ walked: [], "looked up": [21] });
});

test("a call or an entry that is renumbered gives the new number to the formula and to the decoder", async () => {
  const traced = await traceOf(
    NUMBERED,
    {},
    {
      renumber: [
        { name: "box", arguments: [[0, 1], 2], number: 99 },
        { name: "table", arguments: [0, 0], number: 98 },
      ],
    },
  );
  expect(traced.trace.solve?.clauses).toEqual([[99], [98, 51]]);
  expect(traced.reads["looked up"]).toEqual([99]);
});

test("the hooks change nothing that JavaScript code computes", async () => {
  const top = `
enum Way { Up, Down }
class Base {
  static count = [1].length;
  #hidden = [2];
  constructor(readonly size = [3].length) {}
  get loud() { console.log("asked"); return this.#hidden[0]; }
}
class Derived extends Base {
  constructor() { super(4); }
  twice = (n: number) => 2 * n;
}
function* echo() { const got = yield 1; return got; }
const depth = (n: number): number => (n ? depth(n - 1) + 1 : 0);
function thrower(): number { throw new Error("no"); }
function pick(n: number) {
  switch (n) { case 0: return 5; default: return [n].length; }
}
function branch(n: number) { if (n) return 1; else return 2; }
function shadowed(a: number, { b = [1].length, ...rest } = {}) { return arguments.length + a + b; }
`;
  const body = `
  const thing = new Derived();
  const nothing = undefined as undefined | { a(): number[] };
  let [a, b] = [1, 2];
  [a, b] = [b, a];
  outer: for (const n of [1, 2]) { for (;;) continue outer; }
  try { thrower(); } catch { console.log("caught"); } finally { console.log("finally"); }
  const generator = echo();
  console.log(generator.next(), generator.next(7), Object.keys(generator), nothing?.a().length, a, b, Way[1]);
  console.log(thing.size, thing.twice(2), thing.twice.name, Base.count, depth(2000), pick(0), branch(0), shadowed(1));
  console.log(String.raw\`\${[1]}\\n\`, new (class { x = [1] })().x, (() => ({ a }))(), typeof (0, thing.twice), eval("a"));
  const clauses = [[1]];`;
  expect((await traceOf(encoder(body, top))).trace.solve?.clauses).toEqual([[1]]);
});
