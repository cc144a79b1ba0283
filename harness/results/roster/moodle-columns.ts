import { InputError } from "../../files/input-error.ts";
import { cellOf, columnOf, labelOf, numberIn, type Sheet } from "../../files/read-sheet.ts";
import { timesIn } from "../../files/read-time.ts";

/** The headers in each language that we know. */
export const ENGLISH = {
  identifier: "Identifier",
  name: "Full name",
  due: "Due date",
  group: "Group",
  grade: "Grade",
  maximum: "Maximum Grade",
  changeable: "Grade can be changed",
  submitted: "Last modified (submission)",
  modified: "Last modified (grade)",
  feedback: "Feedback comments",
};
const GERMAN: Headers = {
  identifier: "ID",
  name: "Vollständiger Name",
  due: "Fälligkeitsdatum",
  group: "Gruppe",
  grade: "Bewertung",
  maximum: "Bestwertung",
  changeable: "Bewertung kann geändert werden",
  submitted: "Zuletzt geändert (Abgabe)",
  modified: "Zuletzt geändert (Bewertung)",
  feedback: "Feedback als Kommentar",
};

export type Headers = typeof ENGLISH;
export type Columns = Partial<Record<keyof Headers, number>>;

/** Other languages share `ID` and `Gruppe` with German, so those alone do not tell. */
export function languageOf(labels: readonly string[]): Headers | undefined {
  const has = (header: string): boolean => labels.includes(labelOf(header));
  return [ENGLISH, GERMAN].find(
    ({ identifier, grade, maximum, modified }) => has(identifier) && [grade, maximum, modified].some(has),
  );
}

export function columnsByHeader(sheet: Sheet, headers: Headers): Columns {
  return Object.fromEntries(Object.entries(headers).map(([key, header]) => [key, columnOf(sheet, labelOf(header))]));
}

export function isTime(text: string): boolean {
  return /\p{N}/u.test(text) && timesIn(text).some(({ hour }) => hour !== undefined);
}

/**
 * In every language Moodle puts the identifier first, and the grade just before its maximum. After those come the times
 * of the submission and of the grade, with a dash for none, and last the feedback comments.
 */
export function columnsByPlace(sheet: Sheet): Columns {
  const columns = sheet.header.cells.map((_, column) => sheet.rows.map((row) => cellOf(row, column)));
  const placesOf = (fits: (cells: string[], at: number) => boolean): number[] =>
    columns.flatMap((cells, at) => (fits(cells, at) ? at : []));
  const timePlaces = placesOf((cells) => cells.every(isTimeCell));
  const candidates = placesOf((cells, at) => {
    // Whatever follows the last time is a comment, or a column of the instructor's own.
    if (at > (timePlaces.at(-1) ?? at)) return false;
    const isGrade = at > 2 && columns[at - 1]?.every((cell) => /^-?$/.test(cell) || numberIn(cell) !== undefined);
    return isGrade === true && new Set(cells).size === 1 && (numberIn(cells[0] ?? "") ?? 0) > 0;
  });
  // Moodle writes a maximum with decimals, which a spreadsheet may have dropped.
  const maximum =
    candidates.findLast((at) => /[.,]\d\d$/.test(columns[at]?.[0] ?? "")) ??
    (candidates.length === 1 ? candidates[0] : undefined);
  if (maximum === undefined) {
    const message =
      "cannot tell which column is the grade: none has only grades, before one with the same maximum in every row. Use the worksheet as Moodle gave it, or download it in English or German";
    throw new InputError({ file: sheet.file, line: sheet.header.line, message });
  }
  const times = timePlaces.filter((at) => at > maximum);
  const [submitted, modified = submitted] = times;
  return {
    identifier: 0,
    grade: maximum - 1,
    maximum,
    submitted: times.length > 1 ? submitted : undefined,
    modified,
    feedback: modified === columns.length - 2 ? columns.length - 1 : undefined,
  };
}

/** A time in a calendar that we cannot read still has a clock. */
function isTimeCell(cell: string): boolean {
  const hasClock = /\p{N}[:.]\p{N}{2}/u.test(cell) && (cell.match(/\p{N}+/gu)?.length ?? 0) >= 4;
  return cell === "-" || (cell.length < 80 && (hasClock || isTime(cell)));
}
