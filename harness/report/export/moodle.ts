import { InputError } from "../../files/input-error.ts";
import { cellOf, columnOf, numberIn } from "../../files/read-sheet.ts";
import { formatCsv } from "../../files/write-csv.ts";
import { counted } from "../../problems/quote.ts";
import { describeLateness, describeOverride } from "../../results/mark-words.ts";
import type { SubmissionRecord } from "../../results/results.ts";
import { readWorksheet } from "../../results/roster/moodle-worksheet.ts";
import { describePerson } from "../../results/roster/roster.ts";
import { type Export, type ExportRequest, escapeMarkup, scaled } from "./export.ts";
import { earlierGrades, matchRoster } from "./match.ts";

/** Where the note that an earlier export put after a grader's own comment begins. */
const EARLIER_NOTE = /\s*((Score|Automatic points) (set to|adjusted by) \S+ by staff|Comment from staff:).*$/s;
const EARLIER_PENALTY = /\s*Late penalty: \d+ days? late, [\d.]+% off\./;

/** The grading worksheet with its Grade cells filled in, and a note on a penalty or an override after any comment. */
export function moodleExport({ results, roster: file }: ExportRequest): Export {
  if (file === undefined) {
    throw new InputError('moodle needs --roster: the file from the assignment\'s "Download grading worksheet"');
  }
  const { sheet, headers, isEnglish, columns, roster } = readWorksheet(file, results.submissions);
  const refuse = (message: string, line = sheet.header.line): InputError => new InputError({ file, line, message });
  if (columnOf(sheet, "scale", "skala") !== undefined && columns.maximum === undefined) {
    throw refuse("this assignment is graded on a scale; set its grade type to Point, and download the worksheet again");
  }
  const absent = (["grade", "maximum", "modified"] as const).find((key) => headers && columns[key] === undefined);
  if (absent) throw refuse(`the column "${headers?.[absent]}" is missing; use the worksheet as Moodle gave it`);

  const { graded, waiting, lists } = matchRoster(results.submissions, roster);
  const locked: string[] = [];
  const capped: string[] = [];
  const rows = roster.people.map((person) => {
    const { row } = person;
    const submission = graded.get(person);
    if (!submission) return row.cells;
    if (/^(no|nein)$/i.test(cellOf(row, columns.changeable))) {
      locked.push(describePerson(person));
      return row.cells;
    }
    const maximumText = cellOf(row, columns.maximum);
    const maximum = numberIn(maximumText);
    if (maximum === undefined || maximum <= 0) {
      throw refuse(`the maximum grade "${maximumText}" is not a number above 0`, row.line);
    }
    const grade = scaled(submission.score, submission.maxScore, maximum);
    if (grade > maximum) capped.push(`${describePerson(person)}: ${grade}`);
    // A comma in an English worksheet is the spreadsheet's doing, and Moodle would not read it.
    const decimalMark = !isEnglish && maximumText.includes(",") ? "," : ".";
    const note = noteOn(submission);
    return row.cells.map((cell, column) => {
      if (column === columns.grade) return Math.min(grade, maximum).toFixed(2).replace(".", decimalMark);
      if (column !== columns.feedback) return cell;
      const own = cell.replace(EARLIER_PENALTY, "");
      return note ? `${own.replace(EARLIER_NOTE, "")} ${escapeMarkup(note)}`.trim() : own;
    });
  });

  const warnings = [...sheet.warnings];
  if (!headers) {
    const header = sheet.header.cells[columns.grade ?? 0];
    warnings.push(`${file}: the headers are neither English nor German; by its place, "${header}" is the grade`);
  }
  const isUntimed = ({ lateness }: SubmissionRecord): boolean => lateness?.days === null && !lateness.handedIn;
  if (columns.submitted !== undefined && [...graded.values()].some(isUntimed)) {
    warnings.push(
      `${file} says when work came in; to count that, name it in the config's "late.times" and grade again`,
    );
  }
  if (columns.feedback === undefined && [...graded.values()].some(noteOn)) {
    warnings.push(
      `${file}: no column for feedback comments was found, so penalties and overrides show only in the grades`,
    );
  }
  return {
    content: formatCsv([sheet.header.cells.map((cell) => cell.trim()), ...rows]),
    summary: counted(graded.size - locked.length, "grade"),
    lists: [
      ...lists,
      earlierGrades(waiting, columns.grade),
      { title: "Locked in Moodle, and left as they were", items: locked },
      { title: "Lowered to the maximum, since Moodle skips a higher grade", items: capped },
    ],
    warnings,
  };
}

function noteOn(submission: SubmissionRecord): string {
  const { lateness, override } = submission;
  const penalty = lateness?.penalty && override?.score === undefined && `Late penalty: ${describeLateness(lateness)}.`;
  return [penalty, describeOverride(submission)].filter(Boolean).join(" ");
}
