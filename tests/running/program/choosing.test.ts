import { expect, test } from "vitest";
import { type Assignment, chooseSource } from "../../../harness/intake/choosing/choose-source.ts";
import { problemNamed } from "../../../harness/problems/index.ts";
import { makefileFor } from "../../../harness/sandbox/program/build-steps.ts";
import { programOf } from "../../../harness/sandbox/program/stated-command.ts";
import type { Tree } from "../../support/folder.ts";
import { filesOf } from "./course.ts";

const COURSE: Assignment = { contract: { sudoku: { kind: "dimacs" }, sokoban: { kind: "program" } } };

/** Files of these names, each with a text of its own that could be a program in any language. */
function choose(names: string, problem = "sudoku", more: Tree = {}, pins = {}) {
  const tree = Object.fromEntries(names.split(" ").map((name) => [name, `print(1) // ${name}\nint main() {}`]));
  const files = filesOf({ ...tree, ...more });
  const choice = chooseSource(files, problemNamed(problem), { ...COURSE, pins: { one: pins } }, { id: "one" });
  return choice.kind === "found" ? choice.programs?.join(" ") : choice.kind;
}

test.for([
  ["sud2sat1.py sud2sat.py sud2sat2.py sat2sud1.py sat2sud.py", "sud2sat.py sat2sud.py"],
  ["src/Sud2Sat.java src/Sat2Sud.java sud2sat.txt", "src/Sud2Sat.java src/Sat2Sud.java"],
  ["sud2sat src/sud2sat.py sat2sud src/sat2sud.py", "sud2sat sat2sud"],
  ["old/sud2sat.py work/src/sud2sat.py work/src/sat2sud.py", "work/src/sud2sat.py work/src/sat2sud.py"],
  ["sud2sat.cpp sat2sud.cpp starters/python/sud2sat.py starters/cpp/sud2sat.cpp", "sud2sat.cpp sat2sud.cpp"],
  ["sud2sat/main.py sud2sat/rules.py sat2sud/decoder.cpp", "sud2sat/main.py sat2sud/decoder.cpp"],
  ["sud2sat_final.py Sat_2_Sud.py", "sud2sat_final.py Sat_2_Sud.py"],
  ["sud2sat.py decode.py test_all.py", "sud2sat.py decode.py"],
  ["sud2sat.py", "sud2sat.py"],
  ["v1/sud2sat.py v2/sud2sat.py v2/sat2sud.py", "undecided"],
  ["sud2sat1.py sud2sat2.py sat2sud.py", "undecided"],
  ["encode.py decode.py", "undecided"],
  ["sud2sat.py.txt sat2sud.py.txt", "undecided"],
  ["sud2sat.py sample", "sud2sat.py"],
  ["report.txt", "missing"],
  ["planner.py grid.py", "missing"],
])("of %s, it takes %s", ([names, chosen]) => {
  expect(choose(names)).toBe(chosen);
});

test("a program that a Makefile builds is shown by its source", () => {
  const Makefile = "all: sud2sat sat2sud\nsud2sat: enc.o\n\tcc -o $@ $^\nsat2sud:\n\tcc -o $@ dec.c\n";
  expect(choose("dec.c enc.c", "sudoku", { Makefile })).toBe("enc.c dec.c");
});

test("a lone program of another name is taken, unless it may belong to the other problem's work", () => {
  expect(choose("main.py board.py", "sokoban", { "main.py": "import board\n" })).toBe("main.py");
  expect(choose("sud2sat.py sat2sud.py timing.py", "sokoban")).toBe("missing");
  expect(choose("sud2sat.py sat2sud.py sokoban.py", "sokoban")).toBe("sokoban.py");
});

test("a pinned file settles a doubt, and one that is not there is none", () => {
  expect(choose("sud2sat1.py sud2sat2.py sat2sud.py", "sudoku", {}, { sudoku: "sud2sat2.py" })).toBe(
    "sud2sat2.py sat2sud.py",
  );
  expect(choose("sud2sat.py sat2sud.py", "sudoku", {}, { sudoku: "other.py" })).toBe("undecided");
});

test("a stated command names its program after any launcher", () => {
  expect(programOf("./Planner {puzzle} -t {horizon}")).toEqual({
    name: "planner",
    arguments: "{puzzle} -t {horizon}",
    hasLauncher: false,
  });
  expect(programOf("java -cp out Main {puzzle}")).toEqual({ name: "main", arguments: "{puzzle}", hasLauncher: true });
  expect(programOf("python3.11 -u src/solve.py").name).toBe("solve");
  expect(programOf("make -s run IN={puzzle}").name).toBeUndefined();
});

test("other sources of a program's name are noted, for staff to see if it scores 0", () => {
  const othersOf = (...names: string[]) => {
    const files = filesOf(Object.fromEntries(names.map((name) => [name, `print(1) // ${name}\nint main() {}`])));
    const choice = chooseSource(files, problemNamed("sudoku"), COURSE, { id: "one" });
    return choice.kind === "found" ? choice.others : choice.kind;
  };
  expect(othersOf("sud2sat.py", "sud2sat.cpp", "sat2sud.py")).toEqual(["sud2sat.cpp"]);
  expect(othersOf("starters/python/sud2sat.py", "starters/cpp/sud2sat.cpp")).toEqual(["starters/cpp/sud2sat.cpp"]);
  expect(othersOf("sud2sat.cpp", "starters/python/sud2sat.py")).toEqual([]);
});

test("a pinned program brings the other one from its own folder and language", () => {
  const versions = "v1/sud2sat.py v1/sat2sud.py v2/sud2sat.py v2/sat2sud.py";
  expect(choose(versions, "sudoku", {}, { sudoku: "v2/sud2sat.py" })).toBe("v2/sud2sat.py v2/sat2sud.py");
  const languages = "sud2sat.py sat2sud.py sud2sat.cpp sat2sud.cpp";
  expect(choose(languages, "sudoku", {}, { sudoku: "sud2sat.cpp" })).toBe("sud2sat.cpp sat2sud.cpp");
});

test("a Makefile among the starters is not run for a program outside them", () => {
  const makefileIn = (path: string) => makefileFor(filesOf({ [path]: "sud2sat:\n" }), "sud2sat", "sud2sat.py");
  expect(makefileIn("starters/cpp/Makefile")).toBeUndefined();
  expect(makefileIn("src/Makefile")).toBe("src/Makefile");
});
