import { describe, expect, it } from "vitest";
import { latenessOf } from "../../harness/results/lateness.ts";
import { under, zipOf } from "../support/zip.ts";
import { BOTH, classOf, flagsOf, Q1, Q2 } from "./class-of.ts";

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

  it.each([
    [["team_101_4711_90210_q1.py", "team_102_4712_90211_q1.py"]],
    [["zespół_101_4711_90210_q1.py", "zespół_102_4712_90211_q1.py"]],
    [["team_101_4711_90210_work.zip", "one_4712_90211_work.zip"]],
    [["7_4711_90210_q1.py", "8_4712_90211_q1.py"]],
    [["one_4711_90210_2101_q1.py", "two_4712_90211_2102_q1.py"]],
    [["one_4711_90210_210001_q1.py", "two_4712_90211_210002_q1.py"]],
  ])("sends grades to the users, and not to other numbers, of %j", async (names) => {
    const { submissions, warnings } = await classOf(Object.fromEntries(names.map((name) => [name, Q1])));
    expect(submissions.map(({ authors }) => authors[0].lmsId)).toEqual(["4711", "4712"]);
    expect(warnings).toEqual([]);
  });

  it("gives no user id where a name reads either way, and says so", async () => {
    const { submissions, warnings } = await classOf({
      "owls_101_4711_90210_q1.py": Q1,
      "bats_102_4712_90211_q1.py": Q1,
    });
    expect(submissions.map(({ authors }) => authors[0].lmsId)).toEqual([undefined, undefined]);
    expect(await flagsOf(submissions)).toEqual({ 4711: ["unclear-author"], 4712: ["unclear-author"] });
    expect(warnings[0]).toContain("may be 4711 or 101");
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

describe("a Blackboard download", () => {
  const stem = (user: string, time = "2026-03-02-09-30-00", word = "attempt") => `SAT_lab 1_${user}_${word}_${time}`;
  const receipt = (author: string, date = "") =>
    `Name: ${author}\r\nAssignment: SAT_lab 1\r\nDate Submitted: ${date}\r\n\r\nComments:\r\n1 March 2026 08:00\r\n`;

  it("gathers files by user, with names from the receipts and times from the files' names", async () => {
    const { graded, submissions } = await classOf({
      [`${stem("s01")}.txt`]: receipt("Student One (s01)"),
      [`${stem("s01")}_q1.py`]: Q1,
      [`${stem("s01")}_q2(1).py`]: Q2,
      [`${stem("s_02", "2026-03-01-23-59-59")}_work.zip`]: await zipOf(BOTH),
      [`${stem("s03")}.txt`]: receipt("Student Three (s01)"),
    });
    expect(graded).toEqual({ s01: "q1.py q2(1).py", s_02: OK, s03: expect.stringContaining("no file") });
    expect(Object.fromEntries(submissions.map(({ id, authors, handedIn }) => [id, [authors, handedIn?.time]]))).toEqual(
      {
        s01: [[{ name: "Student One", studentId: "s01" }], "2026-03-02T09:30:00"],
        s_02: [[{ name: "s_02", studentId: "s_02" }], "2026-03-01T23:59:59"],
        s03: [[{ name: "s03", studentId: "s03" }], "2026-03-02T09:30:00"],
      },
    );
  });

  it.each(["Versuch", "tentative", "попытка", "尝试"])("is read where an attempt is called %s", async (word) => {
    const files = ["s01", "s02"].map((user) => [`${stem(user, undefined, word)}_q1.py`, Q1]);
    const { submissions } = await classOf(Object.fromEntries(files));
    expect(submissions.map(({ id, handedIn }) => `${id} ${handedIn?.source}`)).toEqual([
      "s01 Blackboard",
      "s02 Blackboard",
    ]);
  });

  it.each([
    ["Tuesday, 3 March 2026 10:15:00 o'clock GMT", "2026-03-03T10:15:00Z"],
    ["Tuesday, March 3, 2026 1:15:00 PM EST", "2026-03-03T13:15:00"],
    ["Dienstag, 3. März 2026 10:15 Uhr MEZ", "2026-03-03T10:15:00"],
    ["3/2/2026 9:30 AM", "2026-03-02T09:30:00"],
    ["some day", "2026-03-02T09:30:00"],
  ])("takes the time of a draft that was handed in on %s from its receipt", async (date, time) => {
    const { submissions } = await classOf({
      [`${stem("s01")}.txt`]: receipt("Student One (s01)", date),
      [`${stem("s01")}_q1.py`]: Q1,
    });
    expect(submissions[0].handedIn).toEqual({ time, source: "Blackboard" });
  });

  it.each([
    ["2 Zzz 2026 09:30:00", 1],
    ["5 Zzz 2026 09:30:00", null],
    ["2 Zzz 2026 23:59:30", null],
    ["1 March 2026 09:30:00", null],
  ])("takes the name's time for a receipt's %s only if the two agree", async (date, days) => {
    const { submissions } = await classOf({
      [`${stem("s01")}.txt`]: receipt("Student One (s01)", date),
      [`${stem("s01")}_q1.py`]: Q1,
    });
    const rule = { deadline: "2026-03-01T23:59:00+01:00", percentPerDay: 10 };
    expect(latenessOf(submissions[0], submissions[0].handedIn, {}, rule).days).toBe(days);
  });

  it("grades the last attempt with code, at that attempt's time, and flags what it lacks", async () => {
    const [first, second, third] = ["01", "02", "03"].map((day) => stem("s01", `2026-03-${day}-09-30-00`));
    const { graded, submissions } = await classOf({
      [`${first}_q1.py`]: Q1,
      [`${first}_q2.py`]: Q2,
      [`${second}_q2.py`]: `${Q2}# mended`,
      [`${third}_report.pdf`]: "",
    });
    expect(graded).toEqual({ s01: "missing q2.py" });
    expect(submissions[0].handedIn?.time).toBe("2026-03-02T09:30:00");
    expect(await flagsOf(submissions)).toEqual({ s01: ["earlier-attempt"] });
  });
});

describe("a Gradescope export", () => {
  const folders = { ...under("submission_11", BOTH), ...under("submission_12", BOTH) };
  const metadata = `---
submission_11:
  :submitters:
  - :name: Student One
    :sid: 00815
    :email: one@example.org
  - :name: "Zo\\u00eb: Two"
    :sid:
    :email: two@example.org
  :results:
    output: |-
      :created_at: 2020-01-01 00:00:00 Z

      more
  :history:
  - :created_at: 2026-02-01 00:00:00.000000000 Z
  :created_at: 2026-03-02 09:30:00.123456000 -08:00
submission_12:
  :submitters: []
`;

  it("has its authors and times from the metadata", async () => {
    const { submissions, warnings } = await classOf(
      under("assignment_7_export", { ...folders, "submission_metadata.yml": metadata }),
    );
    expect(submissions).toMatchObject([
      {
        id: "submission_11",
        authors: [
          { name: "Student One", studentId: "00815" },
          { name: "Zoë: Two", studentId: "two@example.org" },
        ],
        handedIn: { time: "2026-03-02T09:30:00-08:00", source: "Gradescope" },
      },
      { id: "submission_12" },
    ]);
    expect(warnings).toEqual([expect.stringContaining("no time for submission_12")]);
  });

  it("is still graded if the metadata is damaged", async () => {
    const { graded, warnings } = await classOf({ ...folders, "submission_metadata.yml": "a: [" });
    expect(graded).toEqual({ submission_11: OK, submission_12: OK });
    expect(warnings).toEqual([expect.stringContaining("submission_metadata.yml was not read")]);
  });
});
