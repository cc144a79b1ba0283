import { InputError } from "../../files/input-error.ts";
import { cellOf, columnOf, labelOf, type Row, readSheet, type Sheet } from "../../files/read-sheet.ts";
import { type Authored, ownIds } from "./find-people.ts";
import { moodleFinder } from "./moodle-authors.ts";
import { type Columns, columnsByHeader, columnsByPlace, ENGLISH, type Headers, languageOf } from "./moodle-columns.ts";
import { idKey, type Person, type Roster, squashed } from "./roster.ts";

const OTHER_IDS = ["id number", "id-nummer", "matrikelnummer", "username", "anmeldename"];
const GROUP_LABELS = ["group", "gruppe", "groupe", "grupo", "gruppo", "groep", "grupa", "grupp"];
/** The language's word for a participant, and the number. */
const IDENTIFIER = /^(\D*\p{L}\D*?)\s*(\d+)$/u;

interface Worksheet {
  readonly sheet: Sheet;
  /** Absent for a language whose columns were found by their places. */
  readonly headers?: Headers;
  readonly isEnglish: boolean;
  readonly columns: Columns;
  readonly roster: Roster;
}

export function readWorksheet(file: string, submissions: readonly Authored[]): Worksheet {
  const sheet = readSheet(file, {
    expected: "Moodle's grading worksheet, with the columns Identifier, Grade and Last modified (grade)",
    matches: (labels, next) => languageOf(labels) !== undefined || startsRows(labels, next),
  });
  const headers = languageOf(sheet.header.cells.map(labelOf));
  const blindName =
    IDENTIFIER.exec(
      cellOf(sheet.rows[0] ?? sheet.header, headers ? columnOf(sheet, labelOf(headers.identifier)) : 0),
    )?.[1] ?? "";
  const columns = headers
    ? columnsByHeader(sheet, headers)
    : withNames(columnsByPlace(sheet), sheet, submissions, blindName);
  const idColumns = idColumnsOf(sheet, columns, submissions);
  const people = sheet.rows.map((row) => personIn(row, columns, idColumns));
  const unnumbered = people.filter(({ lmsId }) => lmsId === "");
  if (unnumbered.length > 0) {
    const message = (row: Row): string => `"${cellOf(row, columns.identifier)}" does not end in a participant's number`;
    throw new InputError(unnumbered.slice(0, 20).map(({ row }) => ({ file, line: row.line, message: message(row) })));
  }
  const hasGroups = columns.group !== undefined;
  const find = moodleFinder(people, { hasGroups, blindName });
  const roster: Roster = { lms: "moodle", people, numbersArePeople: !hasGroups, find };
  return { sheet, headers, isEnglish: headers === ENGLISH, columns, roster };
}

function startsRows(labels: readonly string[], next: readonly string[]): boolean {
  const first = labels.findIndex((label) => label !== "");
  const isHeader = labels.filter((label) => label !== "").length >= 6 && /^\D+$/.test(labels[first] ?? "");
  return isHeader && IDENTIFIER.test(next[first]?.trim() ?? "");
}

/** The name is second, unless marking is blind. The group's column is the one with a name from the download. */
function withNames(columns: Columns, sheet: Sheet, submissions: readonly Authored[], blindName: string): Columns {
  const uploaders = submissions.flatMap(({ authors }) => authors.filter(({ lms }) => lms === "moodle"));
  const names = new Set(uploaders.map(({ name }) => squashed(name)).filter((name) => name !== ""));
  const named = sheet.header.cells.findIndex(
    (_, at) => at > 1 && at < (columns.grade ?? 0) && sheet.rows.some((row) => names.has(squashed(cellOf(row, at)))),
  );
  const isBlind = names.size === 1 && (uploaders.length > 1 || names.has(squashed(blindName)));
  return {
    ...columns,
    name: isBlind ? undefined : 1,
    group: columnOf(sheet, ...GROUP_LABELS) ?? (named < 0 ? undefined : named),
  };
}

/**
 * A site shows whichever profile fields it likes, under any name. One that we do not know holds ids if no two people
 * share a value, and most of the ids in the class are there: a room or a phone number that fits one by chance does not.
 */
function idColumnsOf(sheet: Sheet, columns: Columns, submissions: readonly Authored[]): number[] {
  const ids = ownIds(submissions).map(idKey);
  return sheet.header.cells.flatMap((header, at) => {
    if (OTHER_IDS.includes(labelOf(header))) return at;
    if (at >= (columns.grade ?? 0) || Object.values(columns).includes(at)) return [];
    const cells = sheet.rows.map((row) => idKey(cellOf(row, at))).filter((cell) => cell !== "");
    const values = new Set(cells);
    const isAddresses = cells.some((cell) => /^[^\s@]+@[^\s@]+$/.test(cell));
    const fitsClass = values.size === cells.length && 2 * ids.filter((id) => values.has(id)).length > ids.length;
    return isAddresses || fitsClass ? at : [];
  });
}

function personIn(row: Row, columns: Columns, idColumns: readonly number[]): Person {
  return {
    row,
    name: cellOf(row, columns.name),
    lmsId: /\d+$/.exec(cellOf(row, columns.identifier))?.[0] ?? "",
    otherIds: idColumns.map((column) => cellOf(row, column)),
    group: cellOf(row, columns.group),
  };
}
