import { describe, expect, it } from "vitest";
import { under, zipOf } from "../support/zip.ts";
import { classOf, idsOf, Q1, Q2 } from "./class-of.ts";

/** Each holds the encoder that its name says, or else Sudoku's. */
function filesNamed(names: readonly string[]) {
  return Object.fromEntries(names.map((name) => [name, /q2|sokoban|frage2/i.test(name) ? Q2 : Q1]));
}

async function namesIn(files: Record<string, string>, index = 0) {
  const { submissions } = await classOf(files);
  return [...(await submissions[index].open()).files.keys()].sort();
}

describe("loose files", () => {
  it.each([
    [["s01_q1.py", "s01_q2.py", "s02_q1.py"], "s01", "s02"],
    [["q1_s01.py", "q2_s01.py", "q1_s02.py"], "s01", "s02"],
    [["q1-4711.py", "q2-4711.py", "q1-4712.py"], "4711", "4712"],
    [["s01.q1.py", "Q2 S01.py", "s02q1.py"], "S01", "s02"],
    [["hw3_s01_q1_final.py", "hw3_s01_q2 (1).py", "hw3_s02_q1.py"], "s01", "s02"],
    [["cs101_s01_sudoku.py", "cs101_s01_sokoban.py", "cs101_s02_sudoku.py"], "s01", "s02"],
    [["cs101_one_q1.py", "cs101_one_q2.py", "cs101_two_q1.py"], "cs101_one", "cs101_two"],
    [["Student One - q1.py", "Student One - q2.py", "Student Two - q1.py"], "Student One", "Student Two"],
    [["opgave_q1_één.py", "opgave_q2_één.py", "opgave_q1_twee.py"], "één", "twee"],
    [["student_1_q1.py", "student_1_q2.py", "student_2_q1.py"], "student_1", "student_2"],
    [["s01_frage1.py", "s01_frage2.py", "s02_frage1.py"], "s01", "s02"],
    [["hw_1_4711_q1.py", "hw_1_4711_q2.py", "hw_1_4712_q1.py"], "4711", "4712"],
    [["s01_q1_20260301.py", "s01_q2_20260302.py", "20210102_q1.py"], "s01", "20210102"],
    [["q1.py", "s01_q1.py", "s01_q2.py", "s02_q1.py"], "s01", "s02"],
  ])("are gathered by the author in %j", async (names, first, second) => {
    const { graded } = await classOf(filesNamed(names));
    expect(graded).toEqual({
      [first]: expect.stringMatching(/^\S+\.py \S+\.py$/),
      [second]: expect.stringMatching(/^\S+\.py missing$/),
    });
  });

  it("are a class where each is named for its author alone", async () => {
    expect(await idsOf(filesNamed(["s01.py", "s02.py"]))).toBe("s01 s02");
    expect(await idsOf(filesNamed(["one.py", "two.py", "three.py"]))).toBe("one three two");
  });

  it.each([
    [["my_q1.py", "my_q2.py"]],
    [["q1_old.py", "q1_new.py", "q1_v2.py", "q1-1.py"]],
    [["sudoku_9x9.py", "sudoku_16x16.py"]],
    [["q1.py", "q1_pairwise.py", "q1_ladder.py"]],
    [["s01_q1.py", "s01_q2.py"]],
    [["q1.py", "board_4_4_easy.txt"]],
  ])("are one submission in %j", async (names) => {
    expect(await idsOf(under("mine", filesNamed(names)), "mine")).toBe("mine");
  });

  it("give a class of one its author's id", async () => {
    expect(await idsOf(under("class", filesNamed(["s01_q1.py", "s01_q2.py"])), "class")).toBe("s01");
  });

  it("take along their author's other files, under the names that the code asks for", async () => {
    const files = {
      "s01_q1.py": `import rules, s01_grid\nopen("table.json")\n${Q1}`,
      "s01_rules.py": "",
      "s01_grid.py": "",
      "table_s01.json": "{}",
      "s011_q1.py": Q1,
      "s011_notes.py": "",
    };
    expect(await namesIn(files)).toEqual(["q1.py", "rules.py", "s01_grid.py", "table.json"]);
    expect(await namesIn(files, 1)).toEqual(["notes.py", "q1.py"]);
  });

  it("leave two versions to a person, and name what is nobody's", async () => {
    const files = { ...filesNamed(["s01_q1.py", "s02_q1.py"]), "s01_q1_v2.py": `${Q1}# mended`, "rules.py": "" };
    const { graded, warnings } = await classOf(files);
    expect(graded).toEqual({ s01: "undecided missing", s02: "q1.py missing" });
    expect(warnings).toEqual([expect.stringContaining("rules.py lies outside")]);
  });

  it("name their authors for the exports", async () => {
    const { submissions } = await classOf(filesNamed(["2101_2102_q1.py", "Student Three_2103_q1.py"]));
    expect(submissions.map(({ authors }) => authors)).toEqual([
      [
        { name: "2101", studentId: "2101" },
        { name: "2102", studentId: "2102" },
      ],
      [{ name: "Student Three", studentId: "2103" }],
    ]);
  });

  it("join an archive for each problem, and a file that came after its folder", async () => {
    const [first, second] = await Promise.all([zipOf({ "q1.py": Q1 }), zipOf({ "q2.py": Q2 })]);
    const { graded } = await classOf({ "s01_q1.zip": first, "s01_q2.zip": second, "s02/q1.py": Q1, "s02_q2.py": Q2 });
    const joined = expect.stringMatching(/q1.py .*q2.py$/);
    expect(graded).toEqual({ s01: joined, s02: joined });
  });
});
