import { describe, expect, it } from "vitest";
import { under, zipOf } from "../support/zip.ts";
import { BOTH, classOf, Q1, Q2 } from "./class-of.ts";

const OK = "q1.py q2.py";

describe("a Moodle download", () => {
  it.each([
    ["Student One_123_assignsubmission_file/sub/", "123", "Student One"],
    ["Student One_123_assignsubmission_file_/", "123", "Student One"],
    ["Student One_123_assignsubmission_file_", "123", "Student One"],
    ["Student One_123_assignsubmission_file_sub/", "123", "Student One"],
    ["Teilnehmer in_123_assignsubmission_file/", "123", "Teilnehmer in"],
    ["Team A-Student One_123_assignsubmission_file_/", "123", "Team A-Student One"],
    ["Team 2_45_assignsubmission_file/", "45", "Team 2"],
    [". One_7_assignsubmission_file/", "7", ". One"],
    ["Default group_assignsubmission_file/", "Default group", "Default group"],
  ])("reads %s", async (prefix, id, name) => {
    const zip = await zipOf({ [`${prefix}q1.py`]: Q1, [`${prefix}q2.py`]: Q2 });
    const { graded, submissions } = await classOf({ "download.zip": zip }, "download.zip");
    expect(graded).toEqual({ [id]: OK });
    expect(submissions[0].authors).toEqual([{ name, lms: "moodle", lmsId: id === name ? undefined : id }]);
  });

  it("keeps namesakes apart, and a group apart from the participant with its number", async () => {
    const { submissions } = await classOf({
      "Student One_1_assignsubmission_file_q1.py": Q1,
      "Student One_2_assignsubmission_file_q1.py": Q1,
      "Team A_2_assignsubmission_file_q2.py": Q2,
    });
    expect(submissions.map(({ id }) => id)).toEqual(["1", "2 Student One", "2 Team A"]);
  });

  it("joins typed text to its author's files, and leaves text alone to a person", async () => {
    const { graded } = await classOf({
      "Student One_1_assignsubmission_file/q1.py": Q1,
      "Student One_1_assignsubmission_onlinetext/onlinetext.html": "I did one",
      "Student Two_2_assignsubmission_onlinetext_onlinetext.html": Q1,
    });
    expect(graded).toEqual({ 1: "q1.py missing", 2: expect.stringContaining("no file") });
  });

  it("adds the partners that the uploaded zip names", async () => {
    const { submissions } = await classOf({
      "Student One_1_assignsubmission_file/2101_2102_assignment1.zip": await zipOf(BOTH),
    });
    expect(submissions[0].authors.map((author) => author.lmsId ?? author.studentId)).toEqual(["1", "2101", "2102"]);
  });
});

describe("a Canvas download", () => {
  it("groups files by user, with lateness and renamed files", async () => {
    const { graded, submissions } = await classOf({
      "onestudent_4711_90210_q1-1.py": Q1,
      "onestudent_LATE_4711_90211_Q2-0b7e5d1c-2f4a-4c3b-9a1d-6e5f4a3b2c1d.py": Q2,
      "onestudent_4712_90212_work-2.zip": await zipOf(under("work", BOTH)),
      "late_4713_90213_q1.py": Q1,
      "late_4713_text.html": "",
      "threestudent_LATE_4714_link.html": "",
    });
    expect(graded).toEqual({
      4711: expect.stringMatching(/^q1-1.py Q2-/),
      4712: OK,
      4713: "q1.py missing",
      4714: expect.stringContaining("no file"),
    });
    expect(submissions.map(({ late }) => late)).toEqual([true, false, false, true]);
    expect(submissions[0].authors).toEqual([{ name: "onestudent", lms: "canvas", lmsId: "4711" }]);
  });

  it("never takes an anonymous token for a user's id", async () => {
    const { graded, submissions } = await classOf({
      "LATE_anon_aB3dE_90210_q1.py": Q1,
      "anon_aB3dE_90211_q2.py": Q2,
      "anon_12345_90212_q1.py": Q1,
    });
    expect(graded).toEqual({ anon_12345: "q1.py missing", anon_aB3dE: OK });
    expect(submissions.map(({ late, authors }) => [late, authors[0].lmsId])).toEqual([
      [false, undefined],
      [true, undefined],
    ]);
  });

  it.each([
    [["team_1_4711_90210_q1.py", "team_2_4712_90211_q1.py"]],
    [["a_4711_90210_210001_210002_q1.py", "b_4712_90211_210003_q1.py"]],
    [["a_4711_90210_q1.py", "lab_2024_4712_90211_q1.py", "lab_2024_4712_90212_q2.py"]],
    [["a_4711_90210_q1.py", "b_4712_90211_2024_1_q1.py"]],
    [["_4711_90210_q1.py", "élève_LATE_4712_90211_1_2_q1.py"]],
  ])("tells ids from other numbers in %j", async (names) => {
    const { graded } = await classOf(Object.fromEntries(names.map((name) => [name, Q1])));
    expect(Object.keys(graded)).toEqual(["4711", "4712"]);
  });

  it("gives a renamed module the name that the encoder imports", async () => {
    const { submissions } = await classOf({
      "one_1_10_q1-2.py": `from rules import x\nopen("table.json")\n${Q1}`,
      "one_1_11_rules-2.py": "x = 1",
      "one_1_12_table-1.json": "{}",
      "one_1_13_notes-1.py": "",
    });
    expect([...(await submissions[0].open()).files.keys()].sort()).toEqual([
      "notes-1.py",
      "q1-2.py",
      "rules.py",
      "table.json",
    ]);
  });

  it("does not choose between two uploads of one file", async () => {
    const { graded } = await classOf({ "one_1_10_q1.py": Q1, "one_1_20_q1-1.py": `${Q1}# mended` });
    expect(graded).toEqual({ 1: "undecided missing" });
  });

  it("is not seen in zips that merely have numbers in their names", async () => {
    const zip = await zipOf(BOTH);
    const { graded } = await classOf({ "lab_1_101_one.zip": zip, "lab_1_102_two.zip": zip });
    expect(graded).toEqual({ lab_1_101_one: OK, lab_1_102_two: OK });
    const dated = await classOf({ "s01_2024_12_final.zip": zip, "s02_2024_12_final.zip": zip });
    expect(dated.submissions.map(({ authors }) => authors[0].lmsId)).toEqual([undefined, undefined]);
  });
});
