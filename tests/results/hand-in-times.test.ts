import { expect, it } from "vitest";
import { loadConfig } from "../../harness/config/load.ts";
import { readHandIns } from "../../harness/results/hand-in-times.ts";
import { handedIn, rosterFile, viaMoodle, withId } from "../report/export/gradebooks.ts";
import { folderWith } from "../support/folder.ts";
import { LATE } from "./marked.ts";

const CLASS = [handedIn(1, [viaMoodle("Student One", "1")]), handedIn(1, [viaMoodle("Student Two", "2")])];
const ENGLISH = "Identifier,Full name,Status,Grade,Maximum Grade,Last modified (submission),Last modified (grade)";

function timesIn(lines: string[], submissions = CLASS) {
  return Object.fromEntries(readHandIns([rosterFile(lines.join("\n"))], submissions).handIns);
}

it("takes the time and any extension from Moodle's worksheet", () => {
  const times = timesIn([
    ENGLISH,
    'Participant 1,Student One,Submitted for grading - 9 hours 31 mins late,,10.00,"Monday, 2 March 2026, 9:30 AM",-',
    'Participant 2,Student Two,"Submitted for grading - Extension granted until: Friday, 6 March 2026, 1:00 PM",,10.00,2026-03-05 10:00,-',
  ]);
  expect(times).toEqual({
    1: { time: "Monday, 2 March 2026, 9:30 AM", source: "roster.csv" },
    2: { time: "2026-03-05 10:00", source: "roster.csv", extension: "Friday, 6 March 2026, 1:00 PM" },
  });
});

it("takes a due date for an extension only where it is not the class's", () => {
  const row = (number: number, name: string, due: string) =>
    `Participant ${number},Student ${name},-,${due},,10.00,2026-03-05 10:00,-`;
  const rows = [
    row(1, "One", "2026-03-02 12:00"),
    row(2, "Two", "2026-03-09 12:00"),
    row(3, "Three", "2026-03-02 12:00"),
  ];
  const times = timesIn([ENGLISH.replace("Status", "Status,Due date"), ...rows]);
  expect([times[1].extension, times[2].extension]).toEqual([undefined, "2026-03-09 12:00"]);
});

it("finds the time by its place in another language, and never takes the grade's", () => {
  const header = "ID,フルネーム,ステータス,評点,最大評点,評点変更可,最終更新日時 (提出),最終更新日時 (評定),コメント";
  const row = "参加者1,Student One,提出,,100.00,Yes,2026年 03月 3日(火曜日) 09:30,2026年 03月 9日(月曜日) 10:00,";
  expect(timesIn([header, row])[1].time).toBe("2026年 03月 3日(火曜日) 09:30");
  const withoutSubmitted = [header, row].map((line) => line.split(",").toSpliced(6, 1).join());
  expect(timesIn(withoutSubmitted)).toEqual({});
});

it("goes by the partner who uploaded, and keeps both times where it cannot tell", () => {
  const rows = [
    ENGLISH.replace("Status", "ID number"),
    "Participant 1,Student One,2101,,10.00,2026-03-01 10:00,-",
    "Participant 2,Student Two,2102,,10.00,2026-03-05 10:00,-",
  ];
  const time = (...authors) => Object.values(timesIn(rows, [handedIn(1, authors)]))[0].time;
  expect(time(viaMoodle("Student One", "1"), withId("2101"), withId("2102"))).toBe("2026-03-01 10:00");
  expect(time(withId("2101"), withId("2102"))).toBe("2026-03-01 10:00 or 2026-03-05 10:00");
});

it("warns of another assignment's worksheet", () => {
  const file = rosterFile(`${ENGLISH}\nParticipant 9,Student One,-,,10.00,2026-03-05 10:00,-\n`);
  expect(readHandIns([file], CLASS)).toEqual({
    handIns: new Map(),
    warnings: [expect.stringContaining("no submission")],
  });
});

it("reads what Gradescope gives an autograder, for a class of one", () => {
  const [time, usual, extension] = [3, 1, 4].map((day) => `2026-03-0${day}T14:22:32.365935-08:00`);
  const metadata = {
    created_at: time,
    assignment: { due_date: usual },
    users: [{ assignment: { due_date: extension } }],
  };
  const file = `${folderWith({ "metadata.json": JSON.stringify(metadata) })}/metadata.json`;
  expect(readHandIns([file], CLASS.slice(0, 1)).handIns.get("1")).toEqual({ time, source: "metadata.json", extension });
  expect(readHandIns([file], CLASS).handIns.size).toBe(0);
});

it("looks for each section's worksheet beside the config", () => {
  const names = ["Grades-SAT-Lab-12.csv", "worksheet-b.csv", "worksheet.csv"];
  const others = { "grades.csv": "", "satgrade.config.json": JSON.stringify({ late: LATE }) };
  const folder = folderWith({ ...Object.fromEntries(names.map((name) => [name, ""])), ...others });
  expect(loadConfig(`${folder}/satgrade.config.json`).late.times).toEqual(names.map((name) => `${folder}/${name}`));
});
