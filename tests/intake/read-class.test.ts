import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readClass } from "../../harness/intake/read-class.ts";
import { folderWith } from "../support/folder.ts";
import { under, zipOf } from "../support/zip.ts";
import { BOTH, classOf, Q1, Q2 } from "./class-of.ts";

const OK = "q1.py q2.py";
const TWO = { ...under("s01", BOTH), ...under("s02", BOTH) };

describe("a class", () => {
  it("reads the same as folders, as zips, and as one zip of either", async () => {
    const zips = { "s01.zip": await zipOf(BOTH), "s02.ZIP": await zipOf(under("My Project/final version", BOTH)) };
    const wrapped = { ...under("week 3", TWO), "__MACOSX/week 3/._s01": "x", ".DS_Store": "x" };
    const forms = [
      TWO,
      zips,
      ...(await Promise.all([TWO, zips, wrapped].map(async (t) => ({ "c.zip": await zipOf(t) })))),
    ];
    for (const form of forms) {
      expect((await classOf(form, "c.zip" in form ? "c.zip" : "")).graded).toEqual({ s01: OK, s02: OK });
    }
    expect((await classOf({ ...forms[2], "roster.csv": "" })).graded).toEqual({ s01: OK, s02: OK });
  });

  it("leaves out stray files, course folders and earlier reports", async () => {
    const { graded, warnings } = await classOf({
      ...TWO,
      ...under("out", { "results.json": "", "grades.csv": "", "index.html": "", "students/s01.html": "" }),
      "cut-short/.cache/x": "",
      "testcases/a.txt": "",
      "README.md": "",
      "satgrade.config.json": "",
      "roster.csv": "",
      "q1.py": Q1,
      "scan.pdf": "",
    });
    expect(graded).toEqual({ s01: OK, s02: OK });
    expect(warnings).toEqual([expect.stringContaining("q1.py lies outside"), expect.stringContaining("scan.pdf")]);
  });

  it("never takes the output folder for a submission, even while it is empty", async () => {
    const root = folderWith(TWO);
    mkdirSync(join(root, "out"));
    expect((await readClass(root, join(root, "out"))).submissions.map(({ id }) => id)).toEqual(["s01", "s02"]);
  });

  it("does not join two students who each did one problem", async () => {
    const { graded } = await classOf({ "sudoku-only/q1.py": Q1, "sokoban-only/q2.py": Q2 });
    expect(graded).toEqual({ "sudoku-only": "q1.py missing", "sokoban-only": "missing q2.py" });
  });

  it("keeps students whose folders are named like parts", async () => {
    for (const names of [
      ["test", "s01"],
      ["src", "s01"],
      ["task1", "task2"],
      ["old", "new"],
    ]) {
      const { graded } = await classOf(Object.assign({}, ...names.map((name) => under(name, BOTH))));
      expect(Object.keys(graded).sort()).toEqual(names.sort());
    }
  });

  it("takes a loose encoder beside folders for a submission of its own", async () => {
    expect((await classOf({ ...under("s01", BOTH), "s02.py": Q2 })).graded).toEqual({ s01: OK, s02: "missing s02.py" });
  });

  it("reads cloned repositories, with the login as the author", async () => {
    const repository = { ...BOTH, ".git/q1.py": Q1, "node_modules/x/q2.py": Q2 };
    const files = { ...under("sat-lab-student-one", repository), ...under("sat-lab-two", repository) };
    const { graded, submissions } = await classOf(under("sat-lab-submissions", files));
    expect(graded).toEqual({ "sat-lab-student-one": OK, "sat-lab-two": OK });
    expect(submissions[0].authors).toEqual([{ name: "student-one", studentId: "student-one" }]);
  });

  it("finds each author in a zip's name", async () => {
    const zip = await zipOf(BOTH);
    const names = ["210001_21b0002_assignment1", "210003_assignment1", "210004_210005_210006_assignment1", "2024_one"];
    const { submissions } = await classOf(Object.fromEntries(names.map((name) => [`${name}.zip`, zip])));
    const ids = Object.fromEntries(submissions.map(({ id, authors }) => [id, authors.map((a) => a.studentId)]));
    expect(names.map((name) => ids[name])).toEqual([
      ["210001", "21b0002"],
      ["210003"],
      ["210004", "210005", "210006"],
      [undefined],
    ]);
  });

  it("keeps colliding names apart, whatever the file system and whoever else is in the class", async () => {
    const zip = await zipOf(BOTH);
    const colliding = { "Ab/q1.py": Q1, "ab/q2.py": Q2, "ab.zip": zip, "Zo\u00eb/q1.py": Q1, "Zoe\u0308/q2.py": Q2 };
    const { graded } = await classOf(colliding);
    expect(new Set(Object.keys(graded).map((id) => id.toLowerCase())).size).toBe(5);
    expect((await classOf({ ...colliding, ...TWO })).graded).toMatchObject(graded);
  });

  it("refuses a path with nothing to grade, and says why", async () => {
    await expect(classOf({}, "absent")).rejects.toThrow(/absent: no such file/);
    await expect(classOf({ "README.md": "" })).rejects.toThrow(/no submission here/);
    await expect(classOf({ "class.zip": "not a zip" }, "class.zip")).rejects.toThrow(/class.zip: the zip is corrupt/);
  });
});

describe("one submission alone", () => {
  const parts = {
    "Question1/q1.py": Q1,
    "Question2/q2.py": Q2,
    "Question2/tester.py": "import q2",
    "report/a.pdf": "",
  };
  const inParts = "Question1/q1.py Question2/q2.py";

  it.each([
    ["loose files", { ...BOTH, "old/q2.py": `${Q2}#`, "venv/lib/site-packages/q1.py": Q1, "input/1.txt": "" }, OK],
    ["question folders", parts, inParts],
    ["folders named for the problems", { "Sudoku/q1.py": Q1, "Q2_Sokoban/q2.py": Q2 }, "Sudoku/q1.py Q2_Sokoban/q2.py"],
    ["a source folder", { ...under("src", BOTH), "tests/test_q1.py": "import q1" }, "src/q1.py src/q2.py"],
    ["one question", { "Question2/q2.py": Q2 }, "missing q2.py"],
  ])("is recognised by %s, as a folder and as a zip", async (_, files, expected) => {
    expect((await classOf(under("s01", files), "s01")).graded).toEqual({ s01: expected });
    expect((await classOf({ "s01.zip": await zipOf(under("s01", files)) }, "s01.zip")).graded).toEqual({
      s01: expected,
    });
  });

  it("has the same id in a class of one as in a larger class", async () => {
    expect((await classOf(under("s01/My Project", parts))).graded).toEqual({ s01: inParts });
    expect((await classOf({ "s01.zip": await zipOf(under("work", BOTH)) })).graded).toEqual({ s01: OK });
    expect((await classOf(under("submissions/s01", BOTH))).graded).toEqual({ s01: OK });
  });
});
