import { describe, expect, it } from "vitest";
import { loadConfig } from "../../harness/config/load.ts";
import { readResults, resultsText } from "../../harness/results/file.ts";
import { markWarnings } from "../../harness/results/mark-words.ts";
import type { HandIn, LateRule, Policy } from "../../harness/results/marks.ts";
import { readOverrides } from "../../harness/results/overrides.ts";
import type { SubmissionRecord } from "../../harness/results/results.ts";
import { withDecisions } from "../../harness/results/total.ts";
import { viaCanvas } from "../report/export/gradebooks.ts";
import { submissionOf, UNGRADED } from "../report/sample-results.ts";
import { folderWith } from "../support/folder.ts";
import { BYPASS, LATE, marked, overridesFile } from "./marked.ts";

/** One submission with 80 automatic points of 100. `cells` is its row in the overrides file. */
function one(
  policy: Policy,
  cells: Record<string, string | number> = {},
  more: Partial<SubmissionRecord> = {},
  time?: string | HandIn,
) {
  const csv = `submission,comment,${Object.keys(cells)}\ns1,,${Object.values(cells)}\n`;
  const record = submissionOf("s1", {}, { score: 80, computedScore: 80, ...more });
  return marked([record], policy, csv, { s1: time }).submissions[0];
}

describe("manual parts", () => {
  const manual = { report: 20, "oral exam": 5 };

  it("add to the maximum, and leave the total open until each is marked", () => {
    expect(one({ manual }, { report: 15 })).toMatchObject({ score: null, maxScore: 125, computedScore: 80 });
    expect(one({ manual }, { "Report (20)": 15.5, Oral_Exam: 0 }).score).toBe(95.5);
  });

  it("count beside automatic points given by hand, and yield to a score", () => {
    const both = { report: 15, "oral exam": 5 };
    expect(one({ manual }, both, { ...UNGRADED, id: "s1" }).score).toBeNull();
    expect(one({ manual }, { ...both, automatic: 50 }, { ...UNGRADED, id: "s1" }).score).toBe(70);
    expect(one({ manual }, { score: 7 }).score).toBe(7);
  });
});

describe("late work", () => {
  const days = (time: string | HandIn, rule: Partial<LateRule> = {}, cells = {}) =>
    one({ late: { ...LATE, ...rule } }, cells, {}, time).lateness.days;

  it.each([
    ["2026-03-01T23:59:00", 80],
    ["2026-03-01T22:59:01Z", 72],
    ["2026-03-02T14:59:00-08:00", 72],
    ["2026-03-02T23:59:01", 64],
    ["2026-03-04T23:59:00", 56],
    ["2026-03-04T23:59:01", 0],
  ])("handed in at %s keeps %d of 80", (time, score) => {
    expect(one({ late: LATE }, {}, {}, time)).toMatchObject({ score, late: score < 80 });
  });

  it("costs a share of the points and parts, or of the maximum, before the adjustment", () => {
    const score = (rule: Partial<LateRule>, computedScore = 80) =>
      one(
        { manual: { report: 20 }, late: { ...LATE, ...rule } },
        { report: 10, adjustment: 1 },
        { computedScore },
        "2026-03-02 10:00",
      ).score;
    expect([score({}), score({ percentOf: "maximum" }), score({ percentOf: "maximum" }, 0)]).toEqual([82, 79, 1]);
  });

  it.each([
    "Tuesday, 3 March 2026, 9:30 AM",
    "Tuesday, March 3, 2026, 11:30 PM",
    "Dienstag, 3. März 2026, 09:30",
    "mardi 3 mars 2026, 09:30",
    "martes, 3 de marzo de 2026, 09:30",
    "вторник, 3 марта 2026, 09:30",
    "tiistaina 3. maaliskuuta 2026, 09.30",
    "2026年 03月 3日(火曜日) 09:30",
    "2026년 3월 3일, 화요일, 오후 9:30",
    "03.03.2026 09:30",
  ])("is two days late on %s", (time) => {
    expect(days(time)).toBe(2);
  });

  it("counts a day by the zone's clocks when they change", () => {
    const rule = { deadline: "2026-03-28T23:59:00", timeZone: "Europe/Berlin" };
    expect([days("2026-03-29T21:59:00Z", rule), days("2026-03-29T21:59:01Z", rule)]).toEqual([1, 2]);
  });

  it.each([
    ["a day that may be a month", "3/2/2026 09:30", {}],
    ["the deadline's own minute", "Sunday, 1 March 2026, 11:59 PM", {}],
    [
      "an hour that the clocks show twice",
      "2026-10-25T02:15:00",
      { deadline: "2026-10-25T02:30:00+02:00", timeZone: "Europe/Berlin" },
    ],
    ["a time in words", "yesterday", {}],
    ["an extension that may be two", { time: "2026-03-03 09:30", source: "a.csv", extension: "3/4/2026 09:30" }, {}],
    ["no time at all", undefined, {}],
  ])("asks staff about %s, and takes nothing off", (_, time, rule) => {
    const { score, lateness } = one({ late: { ...LATE, ...rule } }, {}, {}, time);
    expect({ score, ...lateness }).toMatchObject({ score: 80, days: null, doubt: expect.any(String) });
  });

  it("from Canvas is on time unless it is marked, and then costs the days that staff give", () => {
    const authors = [viaCanvas("onestudent", "4711")];
    const outcome = (late: boolean, cells = {}) => one({ late: LATE }, cells, { authors, late });
    expect(outcome(false).lateness.days).toBe(0);
    expect(outcome(true, { extension: 2 })).toMatchObject({ score: 80, late: true, lateness: { days: null } });
    expect(outcome(true, { "Days late": 2 }).score).toBe(64);
    expect(outcome(true, { days_late: 0 })).toMatchObject({ score: 80, late: false });
  });

  it("is counted from an extension: that of staff, else the platform's", () => {
    const time = "2026-03-06T10:00:00";
    const extensions = [2, "3 days", "2026-03-06", "6.3.2026 09:00"];
    expect(extensions.map((extension) => days(time, {}, { extension }))).toEqual([3, 2, 0, 1]);
    const granted = (extension: string) => ({ time, source: "worksheet.csv", extension });
    expect(days(granted("Friday, 6 March 2026, 12:00 PM"))).toBe(0);
    expect(days(granted("Friday, 6 March 2026, 12:00 PM"), {}, { extension: 4 })).toBe(1);
    expect(days(granted("Sunday, 1 February 2026, 12:00 PM"))).toBe(5);
  });
});

describe("a hold", () => {
  const policy = { hold: [BYPASS.kind], manual: { report: 20 } };
  const held = (cells = {}) => one(policy, { report: 10, ...cells }, { flags: [BYPASS] });

  it("stays until staff decide about the points", () => {
    expect(held()).toMatchObject({ score: null, held: [BYPASS.kind] });
    expect(
      marked([submissionOf("s1", {}, { flags: [BYPASS] })], policy, "id,report,comment\ns1,1,Good\n").submissions[0]
        .score,
    ).toBeNull();
    expect([{ adjustment: 0 }, { automatic: 0 }, { score: 0 }].map((cells) => held(cells).score)).toEqual([90, 10, 0]);
  });

  it("leaves other flags alone", () => {
    expect(one({ hold: ["same-formula"] }, {}, { flags: [BYPASS] }).score).toBe(80);
  });

  it("on a flag of the search keeps back what is not searched yet", () => {
    const score = (kind: string, findingsPending?: true) => one({ hold: [kind] }, {}, { findingsPending }).score;
    expect([score("fault-outside-bank", true), score("fault-outside-bank"), score(BYPASS.kind, true)]).toEqual([
      null,
      80,
      80,
    ]);
  });
});

it("warns of each way to pass a maximum", () => {
  const csv = "submission,report,automatic,score,adjustment\ns1,25\ns2,0,101\ns3,,,850\ns4,20,,,1\ns5,20\n";
  const records = ["s1", "s2", "s3", "s4", "s5"].map((id) => submissionOf(id));
  expect(markWarnings(marked(records, { manual: { report: 20 } }, csv))).toEqual([
    'overrides.csv gives "s1" 25 for report, above the maximum of 20',
    'overrides.csv gives "s2" 101 automatic points, above the maximum of 100',
    'overrides.csv gives "s3" 850 in all, above the maximum of 120',
    'overrides.csv gives "s4" 121 in all, above the maximum of 120',
  ]);
});

it("gives stored results the same marks under a new overrides file as a new grading would", () => {
  const policy = { manual: { report: 20 }, late: LATE, hold: [BYPASS.kind] };
  const records = [submissionOf("s1", {}, { late: true }), submissionOf("s2", {}, { flags: [BYPASS] })];
  const header = "submission,report,days_late,extension,adjustment\n";
  const [before, after] = [`${header}s1,5,0\ns2,1,,9,0\n`, `${header}s1,6\ns2,1\n`];
  const graded = (csv: string) => marked(records, policy, csv, { s2: "2026-03-02 10:00" });
  const stored = readResults(`${folderWith({ "r.json": resultsText(graded(before)) })}/r.json`);
  expect(withDecisions(stored, readOverrides(overridesFile(after), ["s1", "s2"], policy))).toEqual(graded(after));
});

it.each([
  [{ late: { ...LATE, deadline: "2026-03-01T23:59" } }, /no time zone/],
  [{ late: { ...LATE, deadline: "1 March" } }, /write a day and time/],
  [{ late: { ...LATE, timeZone: "CET" } }, /no zone's name/],
  [{ late: { ...LATE, timeZone: "Asia/Tokyo" } }, /another offset/],
  [{ manual: { Score: 5 } }, /name of another column/],
  [{ hold: ["answer-not-from-solvr"] }, /answer-not-from-solver/],
  [{ hold: ["fault-outside-bank"], diagnosisPuzzles: 0 }, /only the search raises/],
])("refuses the config %j", (settings, message) => {
  expect(() => loadConfig(settings)).toThrow(message);
});
