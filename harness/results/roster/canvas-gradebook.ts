import { InputError } from "../../files/input-error.ts";
import { cellOf, columnOf, labelOf, numberIn, type Row, readSheet, type Sheet } from "../../files/read-sheet.ts";
import { asText } from "../../files/write-csv.ts";
import type { Results } from "../results.ts";
import { describePerson, idKey, indexBy, type Roster, squashed } from "./roster.ts";

const OTHER_IDS = ["sis user id", "sis login id", "integration id"];
const NAME_COLUMNS = ["student", "lastname,firstname"];
const WITH_ID = /^(.*?)\s*\((\d+)\)$/s;

/** Canvas takes any header with these words for a total, wherever in it they stand. */
export const TOTAL = /(^| )(current|final|override) (score|grade|points|status)( |$)/;

export function readGradebook(file: string): Sheet {
  const sheet = readSheet(file, {
    expected: "Canvas's gradebook export, with the columns Student, ID and Section",
    matches: (labels) => labels.includes("id") && labels.some((label) => /^(student|last ?name)$/.test(label)),
  });
  const names = sheet.header.cells.slice(0, idColumn(sheet)).map((cell) => labelOf(cell).replace(" ", ""));
  if (!NAME_COLUMNS.includes(names.join()) || columnOf(sheet, "section") === undefined) {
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

/** After one column of names, or two. */
function idColumn(sheet: Sheet): number {
  return columnOf(sheet, "id") ?? 1;
}

/** The columns after the identity columns, totals included. */
export function firstScoreColumn(sheet: Sheet): number {
  return (columnOf(sheet, "section") ?? 0) + 1;
}

function nameIn(sheet: Sheet, row: Row): string {
  const parts = row.cells.slice(0, idColumn(sheet)).map((cell) => cell.trim());
  return parts.filter((part) => part !== "").join(", ");
}

/** Points Possible. In another language it is known by its shape: above the students, a label, no ids, and numbers. */
export function pointsRow(sheet: Sheet): Row | undefined {
  const [id, scores] = [idColumn(sheet), firstScoreColumn(sheet)];
  const isNobody = (row: Row): boolean => row.cells.slice(id, scores).every((cell) => cell.trim() === "");
  const firstStudent = sheet.rows.findIndex((row) => !isNobody(row));
  const hasShape = (row: Row): boolean =>
    nameIn(sheet, row) !== "" && row.cells.slice(scores).some((cell) => numberIn(cell) !== undefined);
  return (
    sheet.rows.find((row) => labelOf(nameIn(sheet, row)) === "points possible" && cellOf(row, id) === "") ??
    sheet.rows.slice(0, Math.max(0, firstStudent)).find(hasShape)
  );
}

export function rosterOf(sheet: Sheet): Roster {
  const points = pointsRow(sheet);
  const people = sheet.rows
    .filter((row) => row !== points)
    .map((row) => {
      const otherIds = OTHER_IDS.map((label) => cellOf(row, columnOf(sheet, label)));
      return { row, name: nameIn(sheet, row), lmsId: idKey(cellOf(row, idColumn(sheet))), otherIds };
    })
    .filter(({ name, lmsId }) => name + lmsId !== "");
  const byNumber = indexBy(people, ({ lmsId }) => [lmsId]);
  const byName = indexBy(people, ({ name }) => [squashed(name)]);
  const find: Roster["find"] = ({ lmsId, name }) => {
    const namesakes = byName(squashed(name));
    if (lmsId === undefined) {
      if (/^anon(_|$)/.test(name)) return "it is anonymous; download the submissions again once names are shown";
      return namesakes.length === 1
        ? namesakes
        : `its file names do not tell the user's ID, and "${name}" is no one row's name`;
    }
    const numbered = byNumber(idKey(lmsId));
    const [person] = numbered;
    if (!person) return `no row has the ID ${lmsId}`;
    // A group's name is nobody's. One that is somebody else's shows that the number is not what it seems.
    const [namesake] = namesakes;
    if (!namesake || namesakes.some((each) => numbered.includes(each))) return numbered;
    return `the ID is that of ${describePerson(person)}, but the name is that of ${describePerson(namesake)}`;
  };
  return { lms: "canvas", people, numbersArePeople: true, find };
}

/**
 * Canvas gives an assignment an id and a number of points. A total has words in place of the points, in the user's
 * language, and a column for notes has neither. A sheet made by hand may have no ids, or no points.
 */
function assignmentsIn(sheet: Sheet) {
  const row = pointsRow(sheet);
  return sheet.header.cells
    .map((header, column) => ({ header: header.trim(), label: labelOf(header), column }))
    .filter(({ label, column }) => {
      if (column < firstScoreColumn(sheet) || label === "notes") return false;
      const points = row ? cellOf(row, column) : "";
      const hasId = WITH_ID.test(label);
      if (TOTAL.test(label)) return hasId && numberIn(points) !== undefined;
      if (/^[(（].*[)）]$/.test(points)) return false;
      return hasId || !row || numberIn(points) !== undefined;
    });
}

/**
 * The column of the assignment with this header, title or id, or of the only one. Undefined if the gradebook has none.
 * Canvas makes a new assignment of any column that it does not know, so a name that fits nothing is an error.
 */
export function assignmentColumn(sheet: Sheet, wanted: string | undefined): number | undefined {
  const assignments = assignmentsIn(sheet);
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
