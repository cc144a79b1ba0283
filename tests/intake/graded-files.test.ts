import { describe, expect, it } from "vitest";
import { termsOf } from "../../harness/config/contract.ts";
import { gradedFiles } from "../../harness/intake/choosing/graded-files.ts";
import { soughtBy } from "../../harness/intake/sought.ts";
import { problemNamed } from "../../harness/problems/index.ts";
import { PROGRAMS } from "./class-of.ts";

const filesOf = (tree: Record<string, string>) =>
  new Map(Object.entries(tree).map(([path, text]) => [path, Buffer.from(text)]));

describe("the graded files", () => {
  it("of a function are its file and the nearest modules that it imports, at any remove", () => {
    const kept = {
      "q1.py": "from pkg import (\n    rules,\n)",
      "pkg/__init__.py": "",
      "pkg/rules.py": "import grid",
      "pkg/grid.py": "",
    };
    const files = filesOf({ ...kept, "old/first/grid.py": "", "tester.py": "import q1", "scratch.py": "" });
    expect([...gradedFiles(files, [{ problem: "sudoku", entry: "q1.py" }], soughtBy()).keys()]).toEqual(
      Object.keys(kept),
    );
  });

  it("of programs are their sources, without binaries, build files or a solver that came along", () => {
    const kept = { "src/sud2sat.cpp": "int", "src/grid.h": "int", sat2sud: "#!/usr/bin/env python3" };
    const files = filesOf({
      ...kept,
      sud2sat: "\x7fELF\0\0\0\0\0\0\0\0\0",
      Makefile: "",
      "minisat/Solver.cc": "",
      "tests/run.sh": "",
    });
    const encoder = {
      problem: "sudoku",
      entry: "src/sud2sat.cpp",
      contract: termsOf({ kind: "dimacs" }, problemNamed("sudoku")),
    };
    expect([...gradedFiles(files, [encoder], soughtBy(PROGRAMS)).keys()]).toEqual(Object.keys(kept));
  });
});
