import { inflateRawSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { canvasExport } from "../../../harness/report/export/canvas.ts";
import { gradescopeExport } from "../../../harness/report/export/gradescope.ts";
import { junitExport } from "../../../harness/report/export/junit.ts";
import { moodleExport } from "../../../harness/report/export/moodle.ts";
import { moodleFeedbackExport } from "../../../harness/report/export/moodle-feedback.ts";
import { gradesCsv } from "../../../harness/report/grades-csv.ts";
import type { Results } from "../../../harness/results/results.ts";
import { BYPASS, LATE, marked } from "../../results/marked.ts";
import { READ_FINDING, resultsOf } from "../sample-results.ts";
import { column, handedIn, listed, rosterFile, viaMoodle, worksheet } from "./gradebooks.ts";

const POLICY = { manual: { report: 25 }, late: LATE, hold: [BYPASS.kind] };
const GRADEBOOK = 'Student,ID,Section,Lab (7)\n    Points Possible,,,10\n"Five, Student",1,A,\n';
const FIVE = [viaMoodle("Student Five", "5")];
const POINTS = { subscores: { sudoku: 17.25, sokoban: 70 }, groupScores: { grids: 17.25, boards: 70 } };

/** The text of each export that a student reads, for a class of one. */
async function readByStudents(results: Results): Promise<string[]> {
  const zip = (await moodleFeedbackExport({ results })).content as Buffer;
  const page = inflateRawSync(zip.subarray(30 + zip.readUInt16LE(26) + zip.readUInt16LE(28)));
  const body = String(page).replace(/<(style|script)>.*?<\/\1>/gs, "");
  return [gradescopeExport({ results }).content as string, junitExport({ results }).content as string, body];
}

function inGradebooks(results: Results) {
  const moodle = moodleExport({ results, roster: rosterFile(worksheet()) });
  return { moodle, canvas: column(canvasExport({ results, roster: rosterFile(GRADEBOOK) }), "Lab (7)")[1] };
}

describe("a grade with a manual part, a penalty and an adjustment", () => {
  const graded = (time: string) =>
    marked([handedIn(87.25, FIVE, POINTS)], POLICY, "id,report,adjustment\n5,12.75,-5\n", { 5: time });

  it("is the same in every export, and students see the sum", async () => {
    const results = graded("2026-03-03 09:30");
    const { moodle, canvas } = inGradebooks(results);
    expect([column(moodle, "Grade")[4], canvas]).toEqual(["12.00", "6"]);
    expect(gradesCsv(results)).toMatch(/,report,days_late,penalty,waiting_for\n5,Student Five,75,125,.*,12.75,2,20,\n/);
    const texts = await readByStudents(results);
    expect(JSON.parse(texts[0])).toMatchObject({ score: 75 });
    expect(JSON.parse(texts[0]).tests.at(-1)).toMatchObject({ name: "report", score: 12.75, max_score: 25 });
    for (const text of texts) expect(text).toMatch(/17\.25.*70.*report.*12\.75.*Late penalty.*−20.*Adjustment.*−5/s);
  });

  it("loses its note in Moodle once the penalty is gone", () => {
    const first = inGradebooks(graded("2026-03-03 09:30")).moodle;
    const results = marked([handedIn(87.25, FIVE)], POLICY, "id,report\n5,1\n", { 5: "2026-03-01 09:30" });
    expect(column(first, "Feedback comments")[4]).toContain("Late penalty: 2 days late, 20% off.");
    const second = moodleExport({ results, roster: rosterFile(first.content as string) });
    expect(column(second, "Feedback comments")[4]).not.toContain("Late");
  });
});

it.each([
  ["flagged", { flags: [BYPASS] }, BYPASS.kind],
  ["not searched yet", { findingsPending: true as const }, "fault-outside-bank"],
])("a held submission that is %s has no points in any export, and no flag is named", async (_, more, kind) => {
  const results = marked([handedIn(87.25, FIVE, { ...POINTS, ...more })], { hold: [kind] });
  const { moodle, canvas } = inGradebooks(results);
  expect([column(moodle, "Grade")[4], canvas]).toEqual(["7.00", ""]);
  expect(listed(moodle, /Waiting for staff/)).toEqual([`Student Five (5): held for ${kind}`]);
  expect(listed(moodle, /earlier one/)).toEqual(["Student Five (5): 7.00"]);
  expect(gradesCsv(results)).toContain("\n5,Student Five,,100,");
  for (const text of await readByStudents(results)) {
    expect(text).toContain("not a zero");
    expect(text).not.toMatch(new RegExp(`[18]7\\.25|"(max_)?score":|${kind}|no model`));
  }
});

it.each([
  ["verdicts", [false, false, false, false]],
  ["witness", [true, false, false, false]],
  ["rule", [true, true, false, false]],
  ["line", [true, true, true, true]],
] as const)("under the feedback %s, every export tells students as much as that", async (feedback, shown) => {
  const results = { ...resultsOf([handedIn(50, FIVE, { findings: [READ_FINDING] })]), feedback };
  const parts = ["P B G G", READ_FINDING.event, "q2.py:143", READ_FINDING.clause.says];
  for (const text of await readByStudents(results)) expect(parts.map((part) => text.includes(part))).toEqual(shown);
});
