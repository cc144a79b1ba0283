import { InputError } from "../../files/input-error.ts";
import { cellOf, columnOf, labelOf, type Row, readSheet, type Sheet } from "../../files/read-sheet.ts";
import { asText } from "../../files/write-csv.ts";
import type { Results } from "../../results/results.ts";
import { indexBy, type Roster } from "./roster.ts";

const OTHER_IDS = ["sis user id", "sis login id", "integration id"];
const TOTAL = /(^| )(current|final|override) (score|grade|points|status)$/;
const WITH_ID = /^(.*?)\s*\((\d+)\)$/s;

export function readGradebook(file: string): Sheet {
  const sheet = readSheet(file, {
    expected: "Canvas's gradebook export, with the columns Student, ID and Section",
    matches: (labels) => labels.includes("student") && labels.includes("id"),
  });
  const [first, second] = sheet.header.cells.map(labelOf);
  if (first !== "student" || second !== "id" || columnOf(sheet, "section") === undefined) {
    const message = "Canvas needs the columns Student and ID first, and Section; use the gradebook as Canvas gave it";
    throw new InputError({ file, line: sheet.header.line, message });
  }
  return sheet;
}

/** A gradebook with no assignment, and a row for each author whom a Canvas download named. */
export function gradebookOfDownload({ submissions }: Results): Sheet {
  const authors = submissions.flatMap(({ authors }) => authors).filter(({ lms }) => lms === "canvas");
  const names = new Map(authors.flatMap(({ lmsId, name }) => (lmsId ? [[lmsId, name]] : [])));
  if (names.size === 0) {
    throw new InputError("These results hold no Canvas user ids, so canvas needs --roster: the gradebook's export");
  }
  return {
    file: "the download",
    header: { line: 1, cells: ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"] },
    rows: [...names].map(([id, name]) => ({ line: 1, cells: [asText(name), asText(id), "", "", ""] })),
    separator: ",",
    warnings: [],
  };
}

export function isPointsRow(row: Row): boolean {
  return labelOf(cellOf(row, 0)) === "points possible" && cellOf(row, 1) === "";
}

export function rosterOf(sheet: Sheet): Roster {
  const isStudent = (row: Row): boolean => !isPointsRow(row) && cellOf(row, 0) + cellOf(row, 1) !== "";
  const people = sheet.rows.filter(isStudent).map((row) => {
    const otherIds = OTHER_IDS.map((label) => cellOf(row, columnOf(sheet, label)));
    return { row, name: cellOf(row, 0), lmsId: cellOf(row, 1), otherIds };
  });
  const byNumber = indexBy(people, ({ lmsId }) => [lmsId]);
  const find: Roster["find"] = ({ lmsId }) => {
    if (lmsId === undefined) return "it is anonymous; download the submissions again once names are shown";
    return byNumber(lmsId).length > 0 ? byNumber(lmsId) : `no row has the ID ${lmsId}`;
  };
  return { lms: "canvas", people, numbersArePeople: true, find };
}

/** The columns after the identity columns, totals included. */
export function firstScoreColumn(sheet: Sheet): number {
  return (columnOf(sheet, "section") ?? 0) + 1;
}

/**
 * The column of the assignment with this header, title or id, or of the only one. Undefined if the gradebook has none.
 * Canvas makes a new assignment of any column that it does not know, so a name that fits nothing is an error.
 */
export function assignmentColumn(sheet: Sheet, wanted: string | undefined): number | undefined {
  const assignments = sheet.header.cells
    .map((header, column) => ({ header: header.trim(), label: labelOf(header), column }))
    .filter(({ label, column }) => column >= firstScoreColumn(sheet) && label !== "notes" && !TOTAL.test(label));
  if (assignments.length === 0) return undefined;
  const name = labelOf(wanted ?? "");
  const readings = [0, 1, 2].map((part) => {
    return assignments.filter(({ label }) => (part === 0 ? label : WITH_ID.exec(label)?.[part]) === name);
  });
  const fitting = wanted === undefined ? assignments : (readings.find((found) => found.length > 0) ?? []);
  if (fitting.length === 1) return fitting[0]?.column;
  const choices = (fitting.length > 0 ? fitting : assignments).map(({ header }) => `"${header}"`).join(", ");
  const message =
    fitting.length > 0
      ? `several assignments fit; choose one with --assignment: ${choices}`
      : `there is no assignment "${wanted}"; create it in Canvas and export the gradebook again, or choose ${choices}`;
  throw new InputError({ file: sheet.file, line: sheet.header.line, message });
}
