import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readClass } from "../../harness/intake/read-class.ts";
import type { Layout } from "../../harness/intake/submission.ts";
import { folderWith, type Tree } from "../support/folder.ts";
import { under, zipOf } from "../support/zip.ts";
import { BOTH, classOf, flagsOf, idsOf, PROGRAMS, Q1, Q2, treeOf } from "./class-of.ts";

const OK = "q1.py q2.py";

describe("sections", () => {
  it.each([
    ["section-a/{s01,s02}; section-b/{s03,s04}", "s01 s02 s03 s04"],
    ["Mittwoch/{s01,s02}; Freitag/s03", "s01 s02 s03"],
    ["10234/{4711,4712}; 10235/{4713,4714}", "4711 4712 4713 4714"],
    ["A01/{V00123,V00124}; A02/V00125", "V00123 V00124 V00125"],
    ["north/{first-login,other-login}; south/{third,fourth}", "first-login fourth other-login third"],
    ["north/{one,two}; south/{three,four}; west/five", "five four one three two"],
    ["Kohorte A/{s01,s02}; Kohorte B/three", "s01 s02 three"],
    ["section-a/s01; section-b/s02", "s01 s02"],
    ["lab-a/{one,two}; lab-b/three", "one three two"],
    ["一班/{一,二}; 二班/三", "一 三 二"],
    ["section-a/{1,2}; section-b/{3,4}", "1 2 3 4"],
    ["s01; s02; extensions/{s03,s04}", "s01 s02 s03 s04"],
    ["one; two; late/three", "one three two"],
    ["one; extra/{two,three,four,five,six}", "five four one six three two"],
    ["autumn/{x/{s01,s02},y/{s03,s04}}; spring/x/{s05,s06}", "s01 s02 s03 s04 s05 s06"],
    ["a/hand-ins/{s01,s02}; b/{s03/My Project,s04/src}", "s01 s02 s03 s04"],
    ["a/{team1,team2}; b/{team1,team2}", "team1@a team1@b team2@a team2@b"],
    ["L01/{one,two}; L02/{three,four}", "four one three two"],
    ["TD1/{one,two}; TD2/three", "one three two"],
    ["section-a/{submission1,submission2}; section-b/{v03,v04}", "submission1 submission2 v03 v04"],
    ["A/s01; B/s02", "s01 s02"],
    ["x/{20210101,20210102}; y/20210103", "20210101 20210102 20210103"],
    ["section-a/s01", "s01"],
  ])("are opened in %s", async (folders, ids) => {
    expect(await idsOf(treeOf(folders))).toBe(ids);
  });

  it.each([
    ["s01/{v1,v2}; s02/{old,new}", "s01 s02"],
    ["one/{minimal,extended}; two/{first try,FinalVersion}", "one two"],
    ["one/{pairwise,ladder}; two/{pairwise,ladder}; three/{pairwise,ladder}", "one three two"],
    ["s01/{pairwise,ladder}; s02/{quick,careful}; s03", "s01 s02 s03"],
    ["s01/{20260301,20260302}; s02/{20260303,20260304}", "s01 s02"],
    ["s01/{2026-03-01,2026-03-02}; s02/{s02_a,s02_b}", "s01 s02"],
    ["2101_2102/{2101,2102}; 2103_2104", "2101_2102 2103_2104"],
    ["s01; s02/{run100,run200}", "s01 s02"],
    ["one/V00123; two/V00124", "one two"],
    ["a/{s01,s02}; three/coolstuff", "s01 s02 three"],
    ["s01_late/coolstuff; tutorial3-login/coolstuff", "s01_late tutorial3-login"],
    ["s01/{v1,v2}", "s01"],
  ])("are not seen in the versions of %s", async (folders, ids) => {
    expect(await idsOf(treeOf(folders))).toBe(ids);
  });

  it("may be zips, with students as folders, zips or loose files, in any mix of platforms", async () => {
    const { graded, description } = await classOf({
      "a.zip": await zipOf({ "one_4711_90210_q1.py": Q1, "two_4712_90211_q2.py": Q2 }),
      "b.zip": await zipOf({ "Student Three_3_assignsubmission_file/q1.py": Q1 }),
      "c/SAT_s04_attempt_2026-03-02-09-30-00_q1.py": Q1,
      "d.zip": await zipOf({ "s05.zip": await zipOf(BOTH), "s06.zip": "cut short" }),
      "e/s07_q1.py": Q1,
      "e/s08_q1.py": Q1,
      ...under("s09", BOTH),
    });
    expect(graded).toEqual({
      4711: "q1.py missing",
      4712: "missing q2.py",
      3: "q1.py missing",
      s04: "q1.py missing",
      s05: OK,
      s06: expect.stringContaining("corrupt"),
      s07: "q1.py missing",
      s08: "q1.py missing",
      s09: OK,
    });
    expect(description).toEqual([
      expect.stringMatching(/^Read 9 submissions from /),
      "  a folder or archive for each, with its name as the id: 1 (s09)",
      "  a.zip, a Canvas download, with Canvas's user ids: 2 (4711, 4712)",
      expect.stringMatching(/b.zip, a Moodle download.*\(3\)/),
      expect.stringMatching(/c, a Blackboard download.*\(s04\)/),
      expect.stringMatching(/d.zip, a folder or archive for each.*\(s05, s06\)/),
      expect.stringMatching(/e, loose files.*\(s07, s08\)/),
    ]);
  });

  it("let no student's own files pass for other students", async () => {
    const inner = { "two_4712_90211_q1.py": Q1, "three_4713_90212_q1.py": Q1 };
    expect(await idsOf({ "one_4711_90210_work.zip": await zipOf(inner), "four_4714_90213_q1.py": Q1 })).toBe(
      "4711 4714",
    );
    expect(await idsOf({ ...under("s01", inner), ...treeOf("s02") })).toBe("s01 s02");
  });

  it("are not seen in a student's files with numbers in their names", async () => {
    const checks = { "check_4_4_grids.py": "", "check_9_9_grids.py": "" };
    expect(await idsOf({ ...under("one", { ...BOTH, ...checks }), "two/lab_1_2_q1.py": Q1 })).toBe("one two");
  });

  it("flag a folder that could be either, though its copies are the same", async () => {
    const { submissions, warnings } = await classOf(treeOf("one; two; other/{three,four}"));
    expect(await flagsOf(submissions)).toEqual({ other: ["several-submissions"] });
    expect(warnings).toEqual([
      expect.stringMatching(/other is taken for one submission.*four and three.*--layout sections/),
    ]);
  });

  it("give each student once, whatever the sections are called and however large they are", async () => {
    const name = fc.stringMatching(/^[A-Zx-z][a-z]{3,6}( [A-C1-3])?$/);
    const sections = fc.uniqueArray(fc.tuple(name, fc.integer({ min: 1, max: 3 })), {
      minLength: 1,
      maxLength: 3,
      selector: ([each]) => each.toLowerCase(),
    });
    const holds = fc.asyncProperty(sections, fc.constantFrom("", "/work", "/Question1"), async (sizes, inner) => {
      const places = [["First", 2] as const, ...sizes].flatMap(([section, size]) => Array<string>(size).fill(section));
      const ids = places.map((_, at) => `s${10 + at}`);
      expect(await idsOf(Object.fromEntries(ids.map((id, at) => [`${places[at]}/${id}${inner}/q1.py`, Q1])))).toBe(
        ids.join(" "),
      );
    });
    await fc.assert(holds, { seed: 1, numRuns: 15 });
  });
});

describe("one student in two places", () => {
  const others = treeOf("a/s02; b/s03");

  it("is graded once for the same files", async () => {
    const { graded, warnings } = await classOf({ ...others, ...treeOf("{a,b}/s01") });
    expect(graded).toEqual({ s01: OK, s02: OK, s03: OK });
    expect(warnings).toEqual(["s01 is in a and in b with the same files, and is graded once"]);
  });

  it("is graded twice, and flagged, for different files", async () => {
    const { submissions } = await classOf({ ...others, "a/s01/q1.py": Q1, "b/s01/q1.py": `${Q1}# mended` });
    expect(await flagsOf(submissions)).toEqual({ "s01@a": ["handed-in-twice"], "s01@b": ["handed-in-twice"] });
    expect(submissions.slice(0, 2).map(({ authors }) => authors)).toEqual([[{ name: "s01" }], [{ name: "s01" }]]);
  });

  it("is joined where each problem has its own download or folder", async () => {
    const canvas = await classOf({
      "first.zip": await zipOf({ "one_4711_90210_q1.py": Q1, "two_4712_90211_q1.py": Q1 }),
      "second.zip": await zipOf({ "one_LATE_4711_90310_q2.py": Q2 }),
    });
    expect(canvas.graded).toEqual({ 4711: expect.stringMatching(/q1.py .*q2.py$/), 4712: "q1.py missing" });
    expect(canvas.submissions.map(({ late }) => late)).toEqual([true, false]);
    const folders = await classOf({
      ...treeOf("Question1/{one,two}", { "q1.py": Q1 }),
      ...treeOf("Question2/{one,two}", { "q2.py": Q2 }),
    });
    const joined = expect.stringMatching(/q1.py .*q2.py$/);
    expect(folders.graded).toEqual({ one: joined, two: joined });
  });

  it("is not seen in the same number on two platforms", async () => {
    const files = { "a/one_123_90210_q1.py": Q1, "b/Student Two_123_assignsubmission_file/q2.py": Q2 };
    expect(await idsOf(files)).toBe("123@a 123@b");
  });
});

describe("the parts of one submission", () => {
  const inParts = (first: string, second: string): Tree => ({ [`${first}/q1.py`]: Q1, [`${second}/q2.py`]: Q2 });

  it.each([
    ["Question1", "Question2"],
    ["Frage 1", "Frage 2"],
    ["ejercicio_a", "ejercicio_b"],
    ["Partie I", "Partie II"],
    ["第1题", "第2题"],
    ["問題１", "問題２"],
    ["ex01", "ex02"],
    ["Pregunta1_sudoku", "Pregunta2_sokoban"],
  ])("are joined as %s and %s, alone, in a class and in a section", async (first, second) => {
    const parts = inParts(first, second);
    expect(await idsOf(under("mine", parts), "mine")).toBe("mine");
    expect(await idsOf({ ...under("one", parts), ...under("two", parts) })).toBe("one two");
    expect(await idsOf({ ...under("section-a/one", parts), ...treeOf("section-b/two") })).toBe("one two");
  });

  it.each([
    ["s01", "s02"],
    ["student1", "student2"],
    ["Gruppe 1", "Gruppe 2"],
  ])("are not seen in %s and %s", async (first, second) => {
    expect(await idsOf(inParts(first, second))).toBe(`${first} ${second}`);
  });

  it("are asked about where their names say nothing", async () => {
    const { warnings } = await classOf(inParts("digits", "warehouse"));
    expect(warnings).toEqual([expect.stringMatching(/^digits and warehouse .* --layout one/)]);
  });
});

describe("a class of programs", () => {
  const both = (ending: string): Tree => ({ [`sud2sat${ending}`]: "encode", [`sat2sud${ending}`]: "decode" });

  it.each(["", ".cpp", ".java", ".rs", ".f90"])("is read with the ending '%s'", async (ending) => {
    expect(await idsOf(treeOf("x/{s01,s02}; y/{s03,s04/src}", both(ending)), "", PROGRAMS)).toBe("s01 s02 s03 s04");
    expect(await idsOf({ ...both(ending), ...treeOf("{one,two}", both(ending)) }, "", PROGRAMS)).toBe("one two");
    const loose = ["s01_sud2sat", "s01_sat2sud", "s02_sud2sat"].map((name) => [name + ending, "code"]);
    expect(await idsOf(Object.fromEntries(loose), "", PROGRAMS)).toBe("s01 s02");
  });

  it("is read beside the staff's own Makefile", async () => {
    const files = { Makefile: "", ...treeOf("{one,two}", { Makefile: "", "main.c": "code" }) };
    expect(await idsOf(files, "", PROGRAMS)).toBe("one two");
  });

  it.each([
    [["Makefile", "main.c", "parser.c", "grid16.c", "grid25.c"]],
    [["Makefile", "front/sud2sat.c", "back/sat2sud.c", "shared/grid.c"]],
    [["encoder/sud2sat.c", "decoder/sat2sud.c"]],
    [["sud2sat/main.go", "sat2sud/main.go"]],
    [["sud2sat.c", "sud2sat1.c", "sat2sud.c", "grid/a.c", "solver-copy/b.c"]],
  ])("is not seen in the one submission %j", async (paths) => {
    const files = Object.fromEntries(paths.map((path) => [path, "code"]));
    expect(await idsOf(under("mine", files), "mine", PROGRAMS)).toBe("mine");
    expect(await idsOf(treeOf("{one,two}", files), "", PROGRAMS)).toBe("one two");
  });
});

describe("a stated layout", () => {
  it.each<[Layout, string, string]>([
    ["one", "{s01,s02}", "class"],
    ["class", "north/{one,two}; south/{three,four}", "north south"],
    ["class", "{Question1,Question2}", "Question1 Question2"],
    ["sections", "one/coolstuff; other/{two,three}; plain", "one plain three two"],
    ["sections", "x/{v01,v02}; y/three", "three v01 v02"],
  ])("of %s decides for %s", async (layout, folders, ids) => {
    const path = join(folderWith(under("class", treeOf(folders))), "class");
    const { submissions } = await readClass(path, undefined, {}, layout);
    expect(submissions.map(({ id }) => id).join(" ")).toBe(ids);
  });
});
