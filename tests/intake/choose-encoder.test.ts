import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { chooseEncoder, problemOfFile } from "../../harness/intake/choosing/choose-encoder.ts";
import { readOne } from "../../harness/intake/read-one.ts";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import { sudoku } from "../../harness/problems/sudoku/index.ts";
import { folderWith, type Tree } from "../support/folder.ts";
import { Q1, Q2 } from "./class-of.ts";

const DRAFT = `${Q2}# draft`;
const GRID = "export function encode({ grid }) { return { clauses: [], decode: () => grid }; }";
const PLAN = "export const encode = ({ horizon }) => ({ clauses: [], decode: () => [] });";

function filesOf(tree: Tree) {
  return new Map(Object.entries(tree).map(([path, content]) => [path, Buffer.from(content)]));
}

function chosen(tree: Tree, pin?: string) {
  const choice = chooseEncoder(filesOf(tree), sokoban, pin);
  return choice.kind === "found" ? choice.entry : choice.kind;
}

describe("the encoder", () => {
  it.each<[string, Tree, string]>([
    ["has the expected name, in any case", { "a b/Sokoban.PY": Q2, "qq2.py": DRAFT }, "a b/Sokoban.PY"],
    ["is the one file that defines the function", { "q2new.py": Q2, "q3.py": "", "tester.py": DRAFT }, "q2new.py"],
    ["is not an empty file with the expected name", { "q2.py": "", "q2new.py": Q2 }, "q2new.py"],
    ["may be in the other problem's file", { "q1.py": Q2, "q2.py": Q1 }, "q1.py"],
    ["may import the function", { "q2.py": "from plan import solve_sokoban", "plan.py": Q2 }, "q2.py"],
    ["is not a module that only has the name", { "q2.py": Q2, "sokoban.py": "class Board: pass" }, "q2.py"],
    ["was renamed by an LMS", { "q2-1.py": Q2, "qq2.py": DRAFT }, "q2-1.py"],
    ["has a syntax error", { "mine.py": "def solve_sokoban(grid, T)\nreturn (" }, "mine.py"],
    ["has a syntax error in TypeScript", { "plan.ts": "export function encode({ horizon } {" }, "plan.ts"],
    ["lacks the function, but has the name", { "q2.py": "print(" }, "q2.py"],
    ["starts with a byte-order mark", { "mine.py": `\uFEFF${Q2}` }, "mine.py"],
    ["is not the draft below it", { "q2.py": Q2, "old/q2.py": DRAFT, "tests/q2.py": DRAFT }, "q2.py"],
    ["is one of two identical copies", { "a/b/q2.py": Q2, "c/q2.py": Q2 }, "c/q2.py"],
    ["is not the compiler's output", { "src/sokoban.ts": PLAN, "dist/sokoban.js": GRID }, "src/sokoban.ts"],
    ["is not the output beside it", { "sokoban.mts": `${PLAN} type A = 1`, "sokoban.mjs": PLAN }, "sokoban.mts"],
    ["exports it as CommonJS", { "b.cjs": "function encode(p) { p.horizon }\nmodule.exports = { encode };" }, "b.cjs"],
    ["is told from the other problem's", { "a.ts": GRID, "b.ts": `// as in sudoku\n${PLAN}` }, "b.ts"],
  ])("%s", (_, tree, entry) => {
    expect(chosen(tree)).toBe(entry);
  });

  it.each<[string, Tree]>([
    ["two drafts", { "q2new.py": Q2, "qq2.py": DRAFT }],
    ["two expected names", { "q2.py": Q2, "sokoban.py": DRAFT }],
    ["two folders", { "old/q2.py": DRAFT, "new/q2.py": Q2 }],
    ["two depths", { "q2.py": DRAFT, "solution/q2.py": Q2 }],
    ["two languages", { "q2.py": Q2, "sokoban.ts": PLAN }],
    ["copies with different modules", { "a/q2.py": Q2, "a/rules.py": "1", "b/q2.py": Q2, "b/rules.py": "2" }],
    ["a zip by another name", { "work.zip.txt": "PK\x03\x04" }],
    ["code saved as text", { "q2.py.txt": Q2 }],
    ["an encoder that names no problem", { "main.js": "exports.encode = (p) => make(p);" }],
  ])("is left to a person with %s", (_, tree) => {
    const choice = chooseEncoder(filesOf(tree), sokoban);
    expect(choice.kind).toBe("undecided");
    for (const path of Object.keys(tree).filter((path) => !path.includes("rules")))
      expect(choice.reason).toContain(path);
  });

  it.each<[string, Tree]>([
    ["a tester", { "tester.py": "from q2 import solve_sokoban", "README.txt": Q2 }],
    ["the other problem's encoder", { "sudoku.ts": `// sokoban is to do\n${GRID}`, "sokoban.d.ts": PLAN }],
    ["a numbering module", { "sudoku.ts": `import "./n.js";${GRID}`, "n.ts": "export const encode = (r, c) => r + c" }],
  ])("is missing where there is only %s", (_, tree) => {
    expect(chosen(tree)).toBe("missing");
  });

  it("comes with the other files that define the function", () => {
    const files = filesOf({ "q2.py": Q2, "qq2.py": DRAFT, "tester.py": Q2, "q1.py": Q1 });
    expect(chooseEncoder(files, sokoban)).toEqual({ kind: "found", entry: "q2.py", others: ["qq2.py"] });
  });

  it("can be pinned, with or without the folders above", () => {
    const tree = { "a/q2.py": Q2, "b/q2.py": DRAFT, "q2.py": "", "b/last.py": Q2 };
    expect(["./b/q2.py", "work\\b\\q2.py", "LAST.py"].map((pin) => chosen(tree, pin))).toEqual([
      "b/q2.py",
      "b/q2.py",
      "b/last.py",
    ]);
    expect(["absent.py", "a/old/q2.py"].map((pin) => chosen(tree, pin))).toEqual(["undecided", "undecided"]);
  });
});

describe("a file on its own", () => {
  it("says which problems it encodes", () => {
    const files = filesOf({ "a.py": Q1 + Q2, "b.ts": PLAN, "sudoku.js": "syntax error", "c.py": "" });
    expect([...files.keys()].map((path) => problemOfFile(files, path))).toEqual([
      [sudoku, sokoban],
      [sokoban],
      [sudoku],
      [],
    ]);
  });

  it("brings what it may import or open, and nothing else from its folder", async () => {
    const used = {
      "a.ts": 'import "./parts/b.js"',
      "parts/b.ts": 'import "../c-d"; "t.json"',
      "c-d/index.ts": "",
      "t.json": "",
    };
    const root = folderWith({ ...used, "other.ts": "", "parts/unused.ts": "", "photos/a.ts": "" });
    const { files, entry } = await readOne(join(root, "a.ts"));
    expect(entry).toBe("a.ts");
    expect([...files.keys()].sort()).toEqual(Object.keys(used).sort());
    await expect(readOne(join(root, "t.json"))).rejects.toThrow(/t.json: an encoder is/);
  });
});
