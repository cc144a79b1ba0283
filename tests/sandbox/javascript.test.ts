import { expect, test } from "vitest";
import { workbench } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";

const RIGHT = '{ clauses: [[1]], decode: () => ["R"] }';

test.each([
  ["an ES module", { "sokoban.mjs": `export const encode = () => (${RIGHT});` }],
  ["a default export", { "sokoban.ts": `export default function () { return ${RIGHT}; }` }],
  ["sloppy CommonJS", { "sokoban.js": `module.exports = { encode() { for (i = 0; i < 1; i++); return ${RIGHT}; } };` }],
  [
    "CommonJS with a main guard",
    { "sokoban.cjs": `exports.encode = () => (${RIGHT}); if (require.main === module) process.exit(1);` },
  ],
  [
    "a clone that is tested with instanceof",
    { "sokoban.ts": `export const encode = () => structuredClone([new Set()])[0] instanceof Set && ${RIGHT};` },
  ],
  ["a type error", { "sokoban.ts": `const n: number = "x"; export const encode = () => (${RIGHT});` }],
  [
    "top-level await",
    { "sokoban.ts": `const right = await Promise.resolve(${RIGHT}); export const encode = () => right;` },
  ],
  [
    "a Node module",
    {
      "sokoban.ts": `import assert from "node:assert"; assert(import.meta.url); export const encode = () => (${RIGHT});`,
    },
  ],
  [
    "a byte-order mark and Latin-1",
    { "sokoban.js": Buffer.from(`// \xe9\r\nexports.encode = () => (${RIGHT});`, "latin1"), "b.js": "\uFEFF" },
  ],
  [
    "several files, in any letter case",
    {
      "my work/sokoban.ts":
        'import { make } from "../Lib/make.js"; import data from "./data.json"; export const encode = () => make(data);',
      "my work/data.json": '["R"]',
      "lib/make.ts":
        'import { Cnf } from "satgrade/encoder"; export const make = (plan) => ({ clauses: new Cnf(), decode: () => plan });',
    },
  ],
  [
    "Node's globals",
    {
      "sokoban.js": `performance.mark("a"); performance.measure("b", "a");
        new AbortController(); new URLSearchParams(atob(btoa("a"))); crypto.randomUUID();
        Event = require("os").userInfo().username + process.env.HOME.length;
        exports.encode = () => (${RIGHT});`,
    },
  ],
  [
    "a decoder that yields its moves",
    { "sokoban.js": 'exports.encode = () => ({ clauses: [], *decode() { yield "R"; } });' },
  ],
  [
    "data beside the files of another folder",
    {
      "sokoban.ts": `import "./it's/a.cjs"; import "./it's/b.mjs"; export const encode = () => (${RIGHT});`,
      "it's/a.cjs": 'require("fs").readFileSync(__dirname + "/data.txt");',
      "it's/b.mjs": 'import fs from "fs"; fs.readFileSync(new URL("data.txt", import.meta.url));',
      "it's/data.txt": "",
    },
  ],
  [
    "its own data file",
    {
      "a/sokoban.js":
        'exports.encode = () => ({ clauses: [], decode: () => require("fs").readFileSync("plan.txt", "utf8") });',
      "a/plan.txt": "R",
    },
  ],
])("runs %s", async (_, files) => {
  const { once } = await workbench();
  expect(await once(files)).toMatchObject({ verdict: "correct" });
});

test("a syntax error and a thrown error are crashes with file and line", async () => {
  const { once } = await workbench();
  const entry = 'import { fail } from "./my parts/fäil.ts";\nexport function encode() {\n  fail();\n}';
  expect(await once({ "sokoban.ts": entry, "my parts/fäil.ts": "\n\nexport function fail( {" })).toMatchObject({
    verdict: "crash",
    at: { file: "my parts/fäil.ts", line: 3 },
  });
  const thrown = await once({
    "sokoban.ts": entry,
    "my parts/fäil.ts": 'type T = 1;\nexport function fail() { throw new Error("no"); }',
  });
  expect(thrown.trace).toMatch(/^Error: no\n {2}at my parts\/fäil.ts:2 in fail\n {2}at sokoban.ts:3 in \S*encode$/);
});

test("nothing outside the submission can be imported", async () => {
  const { once } = await workbench();
  const outside = `${folderWith({ "right.js": `export const encode = () => (${RIGHT});` })}/right.js`;
  for (const path of [outside, `${"../".repeat(20)}${outside}`, "ajv", "satgrade"]) {
    const run = await once({ "sokoban.ts": `export { encode } from "${path}";` });
    expect(run).toMatchObject({
      verdict: "crash",
      reason: expect.stringContaining(`sokoban.ts:1: Cannot import "${path}"`),
    });
  }
});

test("a malformed clause is a crash that shows the clause", async () => {
  const { once } = await workbench();
  for (const bad of ["0", "1.5", "NaN", "'1'", "undefined", "2147483648", "-2147483648"]) {
    const run = await once({
      "sokoban.js": `exports.encode = () => ({ clauses: [[1], [2, ${bad}]], decode: () => ["R"] });`,
    });
    expect(run).toMatchObject({
      verdict: "crash",
      reason: expect.stringContaining(`clause 2, [ 2, ${bad} ], holds ${bad}`),
    });
  }
});

test("the highest variable number works, and one in no clause is false", async () => {
  const { once } = await workbench();
  const run = await once({
    "sokoban.js": "exports.encode = () => ({ clauses: [[2 ** 31 - 1]], decode: (model) => [...model] });",
  });
  expect(run.ending).toEqual({ kind: "returned", value: [2 ** 31 - 1] });
});

test("every case starts from clean state, with the same Math.random", async () => {
  const { series } = await workbench();
  const code = `let calls = 0;
    exports.encode = () => { console.log(++calls, globalThis.left, [].left, Math.random()); globalThis.left = Array.prototype.left = 1; };`;
  const [first, second] = await series({ "sokoban.js": code }, [{}, {}]);
  expect(first.output).toMatch(/^1 undefined undefined 0\.\d+\n$/);
  expect(second.output).toBe(first.output);
});

test("long output keeps its start and its end", async () => {
  const { once } = await workbench();
  const run = await once({
    "sokoban.js": `for (let n = 0; n < 1e4; n++) console.log("line " + n); exports.encode = () => (${RIGHT});`,
  });
  expect(run.verdict).toBe("correct");
  expect(run.output).toMatch(/^line 0\n.{1900,2100}\n\[\d+ bytes left out\]\n.{1900,2100}line 9999\n$/s);
});

test("the solver's budget is a timeout that says so", async () => {
  const { once } = await workbench({ limits: { conflicts: 5 } });
  const code = `import { Cnf, atMostOne } from "satgrade/encoder";
    export function encode() {
      const cnf = new Cnf(), holes = [0, 1, 2, 3, 4, 5], pigeons = [...holes, 6];
      const spare = cnf.named("spare");
      cnf.add([-spare]);
      for (const p of pigeons) cnf.add([spare, ...holes.map((h) => cnf.named("in", p, h))]);
      for (const h of holes) atMostOne(cnf, pigeons.map((p) => cnf.named("in", p, h)));
      return { clauses: cnf };
    }`;
  expect(await once({ "sokoban.ts": code })).toMatchObject({
    verdict: "timeout",
    reason: expect.stringContaining("budget of 5 conflicts"),
  });
});
