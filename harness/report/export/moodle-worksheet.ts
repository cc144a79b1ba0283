import { InputError } from "../../files/input-error.ts";
import { cellOf, columnOf, labelOf, type Row, readSheet, type Sheet } from "../../files/read-sheet.ts";
import type { SubmissionRecord } from "../../results/results.ts";
import { moodleFinder } from "./moodle-authors.ts";
import { type Person, type Roster, squashed } from "./roster.ts";

/** The headers in each language that we know. */
const ENGLISH = {
  identifier: "Identifier",
  name: "Full name",
  group: "Group",
  grade: "Grade",
  maximum: "Maximum Grade",
  changeable: "Grade can be changed",
  modified: "Last modified (grade)",
  feedback: "Feedback comments",
};
const GERMAN: typeof ENGLISH = {
  identifier: "ID",
  name: "Vollständiger Name",
  group: "Gruppe",
  grade: "Bewertung",
  maximum: "Bestwertung",
  changeable: "Bewertung kann geändert werden",
  modified: "Zuletzt geändert (Bewertung)",
  feedback: "Feedback als Kommentar",
};
const OTHER_IDS = ["id number", "id-nummer", "matrikelnummer", "username", "anmeldename"];
const GROUP_LABELS = ["group", "gruppe", "groupe", "grupo", "gruppo", "groep", "grupa", "grupp"];
const IDENTIFIER = /^(\D*?)\s*(\d+)$/;

type Columns = Partial<Record<keyof typeof ENGLISH, number>>;

interface Worksheet {
  readonly sheet: Sheet;
  /** Absent for a language whose columns were found by their places. */
  readonly headers?: typeof ENGLISH;
  readonly isEnglish: boolean;
  readonly columns: Columns;
  readonly roster: Roster;
}

export function readWorksheet(file: string, submissions: readonly SubmissionRecord[]): Worksheet {
  const sheet = readSheet(file, {
    expected: "Moodle's grading worksheet, with the columns Identifier, Grade and Last modified (grade)",
    matches: (labels, next) => languageOf(labels) !== undefined || (labels.length >= 6 && startsRows(labels, next)),
  });
  const headers = languageOf(sheet.header.cells.map(labelOf));
  const columns = headers ? columnsByHeader(sheet, headers) : columnsByPlace(sheet, submissions);
  const people = sheet.rows.map((row) => personIn(sheet, row, columns));
  const unnumbered = people.filter(({ lmsId }) => lmsId === "");
  if (unnumbered.length > 0) {
    const message = (row: Row): string => `"${cellOf(row, columns.identifier)}" does not end in a participant's number`;
    throw new InputError(unnumbered.slice(0, 20).map(({ row }) => ({ file, line: row.line, message: message(row) })));
  }
  const hasGroups = columns.group !== undefined;
  const blindName = IDENTIFIER.exec(cellOf(sheet.rows[0] ?? sheet.header, columns.identifier))?.[1] ?? "";
  const find = moodleFinder(people, { hasGroups, blindName });
  const roster: Roster = { lms: "moodle", people, numbersArePeople: !hasGroups, find };
  return { sheet, headers, isEnglish: headers === ENGLISH, columns, roster };
}

function languageOf(labels: readonly string[]): typeof ENGLISH | undefined {
  const has = (header: string): boolean => labels.includes(labelOf(header));
  return [ENGLISH, GERMAN].find(({ identifier, ...others }) => has(identifier) && Object.values(others).some(has));
}

function startsRows([label = ""]: readonly string[], [identifier = ""]: readonly string[]): boolean {
  return /^\D+$/.test(label) && /^\D{4,}\d+$/.test(identifier.trim());
}

function columnsByHeader(sheet: Sheet, headers: typeof ENGLISH): Columns {
  return Object.fromEntries(Object.entries(headers).map(([key, header]) => [key, columnOf(sheet, labelOf(header))]));
}

/** In every language Moodle puts the identifier first, the name second, and the grade just before its maximum. */
function columnsByPlace(sheet: Sheet, submissions: readonly SubmissionRecord[]): Columns {
  const columns = sheet.header.cells.map((_, column) => sheet.rows.map((row) => cellOf(row, column)));
  const maximum = columns.findLastIndex((cells) => new Set(cells).size === 1 && /^\d+[.,]\d\d$/.test(cells[0] ?? ""));
  if (maximum < 2) {
    const message = "cannot tell which column is the grade; download Moodle's grading worksheet in English or German";
    throw new InputError({ file: sheet.file, line: sheet.header.line, message });
  }
  const names = new Set(submissions.map(({ name }) => squashed(name)).filter((name) => name !== ""));
  const named = columns.findIndex((cells, at) => at > 1 && cells.some((cell) => names.has(squashed(cell))));
  const group = columnOf(sheet, ...GROUP_LABELS) ?? (named < 0 ? undefined : named);
  // Under blind marking the second column is the status.
  const isBlind = submissions.length > 1 && names.size === 1;
  return { identifier: 0, name: isBlind ? undefined : 1, group, grade: maximum - 1, maximum };
}

function personIn(sheet: Sheet, row: Row, columns: Columns): Person {
  const addresses = row.cells.slice(0, columns.grade).filter((cell) => /^\s*[^\s@]+@[^\s@]+\s*$/.test(cell));
  const address = cellOf(row, columnOf(sheet, "email address", "e-mail-adresse")) || (addresses[0] ?? "");
  return {
    row,
    name: cellOf(row, columns.name),
    lmsId: /\d+$/.exec(cellOf(row, columns.identifier))?.[0] ?? "",
    otherIds: [address, ...OTHER_IDS.map((label) => cellOf(row, columnOf(sheet, label)))],
    group: cellOf(row, columns.group),
  };
}
