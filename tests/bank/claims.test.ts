import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadBank } from "../../harness/bank/load.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { folderWith } from "../support/folder.ts";
import { complaints, load, never } from "./loose-cases.ts";
import { numberedPuzzle, SOLVED } from "./sudoku-lines.ts";

const ONE = numberedPuzzle(40);
const NONE = `.5${".".repeat(8)}5${".".repeat(70)}`;
/** Its two missing digits can change places. */
const TWO = SOLVED.replace(/[12]/g, ".");
const SMALL = { bounds: { sudoku: { sizes: [4, 9] } } };
const truths = async (text: string) => {
  const { cases, warnings } = await load({ "set.txt": text }, SMALL);
  return [...cases.map(({ solvable }) => solvable), ...warnings];
};

describe("a count and a solution beside a grid", () => {
  test("that are right leave only the puzzles", async () => {
    const lines = [`${ONE}:1:${SOLVED}`, `${NONE}:0`, `${TWO} : 2`, `${".".repeat(16)}:288`];
    expect(await truths(lines.join("\n"))).toEqual([true, false, true, true]);
  });

  test.for([
    [`${NONE}:1`, "this line claims 1 solution, but the oracle finds none"],
    [`${ONE}:0`, "this line claims 0 solutions, but the oracle finds at least 1"],
    [`${TWO}:1:${SOLVED}`, "this line claims 1 solution, but the oracle finds at least 2"],
    [`${TWO}:3`, "this line claims 3 solutions, but the oracle finds 2"],
    [`${ONE}:1:${SOLVED.replace("1", "2")}`, "this line's solution is wrong (the "],
    [`${ONE}:1:${SOLVED.slice(1)}`, "this line's solution has 80 cells, not 81"],
  ])("that are wrong stop the load, unless the oracle is preferred: $1", async ([line, message]) => {
    const files = { "set.txt": `${SOLVED}\n${line}\n` };
    expect(await complaints(load(files))).toEqual([expect.stringContaining(`set.txt:2: ${message}`)]);
    expect((await load(files, { preferOracle: true })).warnings).toEqual([expect.stringContaining(message)]);
  });

  test("only warn in a table, and a rating is no count", async () => {
    expect(await truths(`puzzle,solution\n${ONE},${"1".repeat(81)}\n${TWO},1`)).toEqual([
      true,
      true,
      expect.stringContaining("set.txt:2: this line's solution is wrong"),
      expect.stringContaining("set.txt:3: this line claims 1 solution"),
    ]);
    expect(await truths(`${ONE} 7\n${TWO}:3.5\nhard:${NONE}`)).toEqual([true, true, false]);
  });
});

test.for([
  "puzzle,solution\n0240302100344010,1243342121344312",
  "id;Answer;Question\n7;1243342121344312;.24.3.21..344.1.",
  "0240302100344010,1243342121344312",
  "1243342121344312 0240302100344010",
  "Easy,0240302100344010",
])("a 4x4 grid in a table reads as it does alone: %j", async (text) => {
  const { cases, warnings } = await load({ "set.csv": text }, SMALL);
  expect([...cases.map(({ problem, puzzle }) => problem.format(puzzle)), ...warnings]).toEqual([".24.3.21..344.1."]);
});

describe("an expected output of another name", () => {
  test.for([
    ["input/testcase1.txt", "input/testcase2.txt", "output/output1.txt"],
    ["in/01.in", "in/11.in", "out/1.ans"],
    ["input1.txt", "input10.txt", "output1.txt"],
    ["grid_3.txt", "grid_4.txt", "expected/003.txt"],
    ["grids/corner.txt", "grids/edge.txt", "answers/corner.txt"],
    ["easyInput.txt", "hardInput.txt", "easyOutput.txt"],
    ["input/a/t1.txt", "input/b/t1.txt", "output/a/result1.txt"],
    ["one.sdk", "two.sdk", "one.truth"],
  ])("is checked against %s, not %s", async ([puzzle, other, output]) => {
    const files = { [puzzle]: ONE, [other]: NONE };
    expect(await complaints(load({ ...files, [output]: "UNSAT\n" }))).toEqual([
      expect.stringContaining(`${puzzle}:1: the oracle finds a solution, but ${output}:1 expects UNSAT`),
    ]);
    const { cases, warnings } = await load({ ...files, [output]: "s SATISFIABLE\n" });
    expect([cases.length, warnings]).toEqual([2, []]);
  });

  test.for(["input", "input/case1.txt"])("is found beside %s, where only that is named", async (path) => {
    const root = folderWith({ "input/case1.txt": ONE, "output/out1.txt": "UNSAT" });
    await expect(loadBank(loadConfig({ cases: [join(root, path)] }), never)).rejects.toThrow("out1.txt:1 expects");
  });

  test.for([
    { "easy1.txt": ONE, "hard1.txt": TWO, "output1.txt": "UNSAT" },
    { "easy1.txt": ONE, "hard1.out": "UNSAT" },
  ])("that fits two puzzles or none is named, and not guessed at (%#)", async (files) => {
    expect((await load(files)).warnings).toEqual([expect.stringMatching(/left out 1 file with SAT or UNSAT.*1\./)]);
  });

  test("is not a puzzle that has UNSAT for its title", async () => {
    const { cases } = await load({ "1.txt": ONE, "test1.txt": `UNSAT\n${NONE}` });
    expect(cases.map(({ id }) => id)).toEqual(["1", "test1"]);
  });
});

test.for([
  ["a count of the grids above them", `49151\n${ONE}\n${NONE}\n`],
  ["a count as long as a small grid's row", `1000\n${ONE}\n${NONE}\n`],
  ["a comma in a quoted name", `name,puzzle,solution\n"easy, first",${ONE},${SOLVED}\n"none; second",${NONE},\n`],
  ["quotes around each whole line", `"puzzle,solution"\n"${ONE},${SOLVED}"\n"${NONE},"\n`],
])("a set of grids may have %s", async ([, text]) => {
  expect(await truths(text)).toEqual([true, false]);
});
