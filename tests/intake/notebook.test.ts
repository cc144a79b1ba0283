import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { withoutMagics } from "../../harness/intake/notebooks/magics.ts";
import { withCellsNamed } from "../../harness/intake/notebooks/notebook-cells.ts";
import { readOne } from "../../harness/intake/read-one.ts";
import { folderWith, type Tree } from "../support/folder.ts";
import { classOf, notebookWith, outcomeOf, Q1, Q2 } from "./class-of.ts";

async function filesOf(tree: Tree) {
  return (await readOne(folderWith(tree))).files;
}

describe("a notebook", () => {
  it("is found by its name or its function, in a folder, loose or in a download", async () => {
    const { graded } = await classOf({
      "s01/q1.ipynb": notebookWith(Q1),
      "s02/Untitled.ipynb": notebookWith(Q1, Q2),
      "s03_q2.ipynb": notebookWith(Q2),
      "four_4714_90210_q1-1.ipynb": notebookWith(Q1),
      "s05/.ipynb_checkpoints/q1-checkpoint.ipynb": notebookWith(Q1),
    });
    expect(graded).toEqual({
      s01: "q1.py missing",
      s02: "Untitled.py Untitled.py",
      s03: "missing q2.py",
      4714: "q1-1.py missing",
      s05: "missing missing",
    });
  });

  it("never replaces a file that was handed in", async () => {
    const files = await filesOf({
      "q1.py": Q1,
      "q1.ipynb": notebookWith("%%writefile q1.py\nold = 1", `${Q1}# draft`),
    });
    expect([...files.keys()].sort()).toEqual(["q1.py", "q1_ipynb.py"]);
    expect(String(files.get("q1.py"))).toBe(Q1);
  });

  it("gives the files that its cells write, within its own folder", async () => {
    const cells = [
      "%%writefile /content/q1.py\nimport rules",
      `%%writefile -a q1.py\n${Q1}`,
      "%%file ../rules.py\nx = 1",
    ];
    const { files, entry } = await readOne(join(folderWith({ "lab.ipynb": notebookWith(...cells) }), "lab.ipynb"));
    expect([entry, ...[...files.keys()].sort()]).toEqual(["q1.py", "lab.py", "q1.py", "rules.py"]);
    expect(String(files.get("q1.py"))).toMatch(/import rules.*def solve_sudoku/s);
  });

  it("leaves out text, outputs and cells in other languages", async () => {
    const files = await filesOf({ "q1.ipynb": notebookWith("%%bash\nls", "%%time\nkept = 1") });
    expect(String(files.get("q1.py")).replace(/^#.*\n|^\n/gm, "")).toBe("kept = 1\n");
  });

  it("may have numbers in its outputs that JSON lacks", async () => {
    const cell = { cell_type: "code", source: ["x = NaN"], outputs: [1, 1] };
    const files = await filesOf({ "q1.ipynb": JSON.stringify({ cells: [cell] }, null, 1).replaceAll(" 1", " NaN") });
    expect(String(files.get("q1.py"))).toContain("x = NaN");
  });

  it.each([
    ['{"cells": [', /not JSON/],
    ["null", /no list of cells/],
    ['{"cells": [{"cell_type": "code", "source": [1]}]}', /cell 1 is not text/],
    ['{"cells": [], "metadata": {"kernelspec": {"language": "julia"}}}', /notebook in julia/],
  ])("is unreadable, and no zero, as %s", async (text, cause) => {
    expect(await outcomeOf({ "bad/q1.ipynb": text })).toMatch(cause);
  });
});

describe("magics", () => {
  it.each([
    ["!pip install python-sat", "pass"],
    ["pip install python-sat", "pass"],
    ["%matplotlib inline", "pass"],
    ["solve?", "pass"],
    ["if x:\n    !ls \\\n      -l\n    y = 1", "if x:\n    pass\n      \n    y = 1"],
    ["%time model = solve()", "model = solve()"],
    ["names = !ls", "names = []"],
    ["%run rules.py", "from rules import *"],
    ["  x = 1\n  y = 2", "x = 1\ny = 2"],
  ])("go from %j, line for line", (cell, python) => {
    expect(withoutMagics(cell.split("\n")).join("\n")).toBe(python);
  });

  it.each([
    "x = (n\n  % size\n  != 0)",
    'text = """\n%d\n!\n"""',
    "x = n \\\n  % 2",
    "ls = [1]",
    "cat in pets",
    "x = 1  # why?",
  ])("are not seen in %j", (cell) => expect(withoutMagics(cell.split("\n")).join("\n")).toBe(cell));
});

describe("naming cells", () => {
  it("gives the cell and its line for each place, and leaves the student's own text", async () => {
    const files = await filesOf({ "q1.ipynb": notebookWith("a = 1", "%time b = 2\nc = 3"), "rules.py": "" });
    const line = String(files.get("q1.py")).split("\n").indexOf("c = 3") + 1;
    const record = {
      files: { sudoku: "q1.py" },
      at: { file: "q1.py", line },
      reason: `It stops at q1.py:${line}, in a block from line ${line - 1}, after rules.py:7.`,
      trace: `File "q1.py", line ${line}\nFile "rules.py", line 2`,
      output: "q1.py:1",
    };
    const named = withCellsNamed(record, files);
    expect(named).toEqual({
      files: { sudoku: "q1.ipynb" },
      at: { file: "q1.ipynb:cell 4", line: 2 },
      reason: "It stops at q1.ipynb:cell 4:2, in a block from line 1 of q1.ipynb:cell 4, after rules.py:7.",
      trace: 'File "q1.ipynb:cell 4", line 2\nFile "rules.py", line 2',
      output: "q1.py:1",
    });
    expect(withCellsNamed(named, files)).toEqual(named);
  });
});
