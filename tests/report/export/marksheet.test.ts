import { expect, it } from "vitest";
import { marksheetExport } from "../../../harness/report/export/marksheet.ts";
import { LATE, marked, overridesFile } from "../../results/marked.ts";
import { submissionOf } from "../sample-results.ts";
import { listed } from "./gradebooks.ts";

const CLASS = [submissionOf("007", {}, { name: "=Student One" }), submissionOf("s2", {}, { name: "Student Two" })];
const POLICY = { manual: { report: 20 } };

function sheet(...files: string[]) {
  return marksheetExport({ results: marked(CLASS, POLICY), sheets: files.map(overridesFile) });
}

it("adds rows and columns, and keeps every cell, a title and the separator", () => {
  const made = sheet("Marks, first round\n;ID;Report (20);marker\nseen;7;12,5;A\n;gone;3;B\n");
  expect(made.content).toBe(
    `\uFEFFMarks, first round
;ID;Report (20);marker;name;automatic;score;adjustment;comment
seen;7;12,5;A;"'=Student One";;;;
;gone;3;B;;;;;
;s2;;;Student Two;;;;
`,
  );
  expect(listed(made, /Still to mark/)).toEqual(["Student Two (s2): report"]);
  expect(sheet(made.content as string).content).toBe(made.content);
});

it("fills the gaps of one sheet from the other, and says where they differ", () => {
  const made = sheet("submission,report\n007,10\ns2,\n", "submission,report,comment\n007,11,Seen\ns2,5,\n");
  expect(made.content).toMatch(/\n007,10,Seen,.*\ns2,5,,/);
  expect(made.warnings).toEqual([expect.stringMatching(/:2: the report of "007" is "11" here; "10" was kept/)]);
});

it("has the results' own decisions where there is no file", () => {
  const policy = { ...POLICY, late: LATE };
  const results = marked(CLASS, policy, "id,report,extension,days_late,adjustment,comment\n007,0,2\ns2,,,0,0,Seen\n");
  const again = marked(CLASS, policy, marksheetExport({ results }).content as string);
  expect(again.submissions).toEqual(results.submissions);
});

it("refuses to replace a file that is something else", () => {
  expect(() => sheet("Identifier,Grade\nParticipant 1,5\n")).toThrow(/expected the column submission/);
});
