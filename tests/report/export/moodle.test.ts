import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { describe, expect, it } from "vitest";
import { Allowance } from "../../../harness/intake/limits.ts";
import { openZip } from "../../../harness/intake/trees/zip-tree.ts";
import { moodleExport } from "../../../harness/report/export/moodle.ts";
import { moodleFeedbackExport } from "../../../harness/report/export/moodle-feedback.ts";
import { studentPage } from "../../../harness/report/pages.ts";
import { resultsOf } from "../sample-results.ts";
import { column, handedIn, listed, rosterFile, viaMoodle, withId, worksheet } from "./gradebooks.ts";

const ONE = handedIn(87.5, [viaMoodle("Student One", "1")]);
const GROUPS = ["Team A", "Team_B", "Team A", "Default group", "Team C"];

function fill(submissions, roster: string | Buffer = worksheet()) {
  return moodleExport({ results: resultsOf(submissions), roster: rosterFile(roster) });
}

function grades(submissions, roster?: string) {
  return column(fill(submissions, roster), "Grade");
}

describe("the Moodle worksheet", () => {
  it("gets scaled grades, and no other cell changes", () => {
    const made = fill([
      ONE,
      handedIn(0, [viaMoodle("Student Two", "2")]),
      handedIn(null, [viaMoodle("Student Five", "5")]),
    ]);
    const expected = parse(worksheet(), { bom: true });
    [expected[1][5], expected[2][5]] = ["17.50", "0.00"];
    expect(parse(made.content, { bom: true })).toEqual(expected);
    expect(listed(made, /no submission/)).toEqual(["Student Three (3)", "Student Four (4)"]);
    expect(listed(made, /Not graded/)).toEqual(["Student Five (5)"]);
  });

  it("reads the same after a spreadsheet saved it", () => {
    const cells = parse(worksheet().replaceAll("20.00", '"20,00"'), { bom: true });
    const saved = `\uFEFF${stringify(cells, { delimiter: ";", record_delimiter: "\r\n", quoted_match: /\n/ })};;;\r\n\r\n`;
    expect(column(fill([ONE], Buffer.from(saved, "utf16le")), "Grade")).toEqual(["17.50", "", "", "", "7.00"]);
  });

  it("is filled in German, and by place in other languages", () => {
    const german = 'ID,Status,Bewertung,Bestwertung,"Zuletzt geändert (Bewertung)"\nTeilnehmer/in1,-,,"10,00",-\n';
    expect(column(fill([ONE], german), "Bewertung")).toEqual(["8,75"]);
    const other = 'Kennung,Nom,Statut,Note,Max,Date\nParticipant1,Student One,-,,"10,00",-\n';
    expect(column(fill([ONE], other), "Note")).toEqual(["8,75"]);
  });

  it.each([
    [
      "ID,フルネーム,ステータス,評点,最大評点,評点変更可,最終更新日時 (評定),フィードバックコメント",
      "参加者1",
      "20.00",
    ],
    ["标识符,全名,状态,成绩,最高分,可更改,最后修改（成绩）,反馈评语", "参与者1", "20"],
    ["מזהה,שם מלא,מצב,ציון,ציון מרבי,ניתן לשינוי,עדכון אחרון,משוב", "\u200fמשתתף 1", "20.00"],
    ["ID,Fulde navn,Status,Karakter,Maksimum,Kan ændres,Senest ændret,Kommentar", "Deltager 1", "20.00"],
  ])("is filled by place under %s", (header, identifier, maximum) => {
    const commented = { ...ONE, override: { comment: "Seen" } };
    const made = fill([commented], `${header}\n${identifier},Student One,-,,${maximum},Yes,-,\n`);
    expect(parse(made.content, { bom: true })[1].slice(3)).toEqual([
      "17.50",
      maximum,
      "Yes",
      "-",
      "Comment from staff: Seen",
    ]);
  });

  it("never takes an instructor's own column for the grade", () => {
    const roster =
      "ID,Navn,Status,Karakter,Maksimum,Ændret,Kommentar,Bonus\nDeltager 1,Student One,Ny,,20.00,-,,5.00\n";
    expect(fill([ONE], roster).content).toContain("Ny,17.50,20.00,-,,5.00");
  });

  it("finds groups in another language, though it shares a header with German", () => {
    const rows = ["Deltager 1,Student One,-,Hold 2,,20.00,Ja,-", "Deltager 2,Student Two,-,Hold 1,,20.00,Ja,-"];
    for (const group of ["Gruppe", "Hold"]) {
      const roster = [`ID,Navn,Status,${group},Karakter,Maksimum,Kan ændres,Senest ændret`, ...rows].join("\n");
      expect(column(fill([handedIn(50, [viaMoodle("Hold 2", "2")])], roster), "Karakter")).toEqual(["10.00", ""]);
    }
  });

  it("finds ids in a profile field of any name, unless just one fits by chance", () => {
    const roster = worksheet().replace("ID number", "学籍番号");
    const folders = (...ids: string[]) => ids.map((name) => handedIn(50, [{ name }]));
    expect(grades(folders("2102", "2103", "9999"), roster)).toEqual(["", "10.00", "10.00", "", "7.00"]);
    expect(grades(folders("2102", "8888", "9999"), roster)).toEqual(["", "", "", "", "7.00"]);
  });

  it("gives a group's grade to its members, never to the participant with its number", () => {
    const teams = [
      viaMoodle("Team A", "2"),
      viaMoodle("Team B", "1"),
      viaMoodle("Default group"),
      viaMoodle("Team Z", "5"),
    ];
    const made = fill(
      teams.map((team, at) => handedIn(10 * (at + 1), [team])),
      worksheet(GROUPS),
    );
    expect(column(made, "Grade")).toEqual(["2.00", "4.00", "2.00", "6.00", "7.00"]);
    expect(listed(made, /match no/)).toEqual([expect.stringContaining("Team Z")]);
    expect(grades([handedIn(50, [teams[0]])])).toEqual(["", "", "", "", "7.00"]);
  });

  it("matches each member's copy in an older group download, and blind marking", () => {
    const copies = [viaMoodle("Team A-Student One", "1"), viaMoodle("Team B-Participant", "2")];
    expect(
      grades(
        copies.map((copy) => handedIn(50, [copy])),
        worksheet(GROUPS),
      ),
    ).toEqual(["10.00", "10.00", "", "", "7.00"]);
    expect(grades([handedIn(50, [viaMoodle("Participant", "3")])])).toEqual(["", "", "10.00", "", "7.00"]);
  });

  it("does not trust a number that the worksheet gives to someone else", () => {
    const made = fill([handedIn(50, [viaMoodle("Student Two", "1")])]);
    expect(column(made, "Grade")).toEqual(["", "", "", "", "7.00"]);
    expect(listed(made, /match no/)).toEqual([expect.stringContaining("from this assignment?")]);
  });

  it("gives every author the grade, by student number, login or name", () => {
    const pair = handedIn(50, [viaMoodle("Student One", "1"), withId("2101"), withId("2102")]);
    const others = [handedIn(25, [{ name: "three_STUDENT" }]), handedIn(75, [withId("four"), withId("five")])];
    expect(grades([pair, ...others])).toEqual(["10.00", "10.00", "5.00", "15.00", "15.00"]);
    expect(grades([handedIn(50, [withId("student"), withId("two")])])).toEqual(["", "10.00", "", "", "7.00"]);
  });

  it("takes a folder's number for a participant's only if the whole class is named so", () => {
    const roster = worksheet().replaceAll("Participant ", "Participant 90");
    const folders = (...ids: string[]) => ids.map((name) => handedIn(50, [{ name }]));
    expect(grades(folders("901", "902"), roster)).toEqual(["10.00", "10.00", "", "", "7.00"]);
    expect(grades(folders("901", "2102"), roster)).toEqual(["", "10.00", "", "", "7.00"]);
  });

  it("leaves alone namesakes and people with two different grades", () => {
    const pairs = [
      handedIn(50, [withId("2101"), withId("2105")]),
      handedIn(60, [withId("2105")]),
      handedIn(50, [withId("2101")]),
    ];
    const made = fill(
      [...pairs, handedIn(10, [{ name: "Student Two" }])],
      worksheet().replace("Student Three", "Student Two"),
    );
    expect(column(made, "Grade")).toEqual(["10.00", "", "", "", "7.00"]);
    expect(listed(made, /two different/)).toEqual(["Student Five (5): 50 from 2101_2105, 60 from 2105"]);
    expect(listed(made, /match no/)).toEqual([expect.stringContaining("Student Two (2) and Student Two (3)")]);
  });

  it("shows an override as text after the grader's comment, once, within the maximum", () => {
    const appealed = [handedIn(110, [viaMoodle("Student Five", "5")], { override: { score: 110, comment: "<b>" } })];
    const made = fill(appealed, fill(appealed).content as string);
    expect(column(made, "Grade")[4]).toBe("20.00");
    expect(column(made, "Feedback comments")[4]).toMatch(/^Seen,\nand "fine" Score set to 110[^S]* &lt;b&gt;$/);
    expect(listed(made, /maximum/)).toEqual(["Student Five (5): 22"]);
  });

  it("leaves a locked grade", () => {
    expect(grades([ONE], worksheet().replace("Yes", "No"))[0]).toBe("");
  });

  it.each([
    ['"Maximum Grade"', "Scale", /:1: .*on a scale/],
    ['"Last modified (grade)"', "Other", /:1: the column "Last modified \(grade\)" is missing/],
    ["20.00", "lots", /:2: the maximum grade "lots"/],
    ["Participant 2", "Total", /:3: "Total" does not end in/],
  ])("is refused when %s is %s", (from, to, message) => {
    expect(() => fill([ONE], worksheet().replace(from, to))).toThrow(message);
  });
});

describe("the Moodle feedback zip", () => {
  async function entries(submissions, roster?: string) {
    const { content } = await moodleFeedbackExport({
      results: resultsOf(submissions),
      roster: roster && rosterFile(roster),
    });
    const zip = await openZip(
      { kind: "file", name: "f.zip", size: content.length, read: async () => content },
      new Allowance(),
    );
    return Object.fromEntries(await Promise.all((await zip.list()).map(async (f) => [f.name, String(await f.read())])));
  }

  it("holds each participant's own page, under a name that Moodle splits rightly", async () => {
    const both = [ONE, handedIn(5, [viaMoodle("../.Student_2_Two", "7")])];
    expect(await entries(both)).toEqual({
      "Student One_1_assignsubmission_file_feedback.html": studentPage(resultsOf(both), both[0]),
      "Student 2 Two_7_assignsubmission_file_feedback.html": studentPage(resultsOf(both), both[1]),
    });
  });

  it("reaches a group's members by the worksheet, and never goes by the group's number", async () => {
    const team = [handedIn(50, [viaMoodle("Team A", "2")])];
    expect(Object.keys(await entries(team, worksheet(GROUPS))).map((name) => name.split("_")[1])).toEqual(["1", "3"]);
    await expect(entries(team)).rejects.toThrow(/"Team A" may be a group.*--roster/);
  });
});
