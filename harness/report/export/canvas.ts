import { InputError } from "../../files/input-error.ts";
import { cellOf, labelOf, numberIn, type Row, type Sheet } from "../../files/read-sheet.ts";
import { asText, formatCsv } from "../../files/write-csv.ts";
import { counted } from "../../problems/quote.ts";
import {
  assignmentColumn,
  firstScoreColumn,
  gradebookOfDownload,
  pointsRow,
  readGradebook,
  rosterOf,
  TOTAL,
} from "../../results/roster/canvas-gradebook.ts";
import { describePerson, nameWords, type Person, squashed } from "../../results/roster/roster.ts";
import { type Export, type ExportRequest, scaled } from "./export.ts";
import { earlierGrades, matchRoster } from "./match.ts";

/** The gradebook with one assignment's column filled in. It gets no column for comments: Canvas would grade it. */
export function canvasExport({ results, roster: file, assignment }: ExportRequest): Export {
  const given = file === undefined ? gradebookOfDownload(results) : readGradebook(file);
  const known = assignmentColumn(given, assignment);
  const title = assignment ?? results.title;
  const maxScore = results.submissions[0]?.maxScore ?? 0;
  const sheet = known === undefined ? withAssignment(given, title, maxScore) : given;
  const column = known ?? sheet.header.cells.length - 1;
  const maximum = pointsPossible(sheet, column);

  const { graded, waiting, lists } = matchRoster(results.submissions, rosterOf(sheet));
  const grades = new Map<Row, number>();
  const excused: string[] = [];
  const unassigned: string[] = [];
  const renamed: string[] = [];
  for (const [person, { score, maxScore, authors }] of graded) {
    const grade = maximum === undefined ? score : scaled(score, maxScore, maximum);
    const cell = cellOf(person.row, column);
    if (/^ex(cused)?$/i.test(cell)) excused.push(describePerson(person));
    else if (/^#?n\/?a$/i.test(cell)) unassigned.push(`${describePerson(person)}: ${grade}`);
    else {
      grades.set(person.row, grade);
      const uploader = authors.find(({ lms, lmsId }) => lms === "canvas" && lmsId === person.lmsId);
      if (uploader && !isNamed(person, uploader.name)) renamed.push(`${describePerson(person)}: from ${uploader.name}`);
    }
  }
  const rows = sheet.rows.map((row) =>
    row.cells.map((cell, at) => {
      if (at === column && grades.has(row)) return String(grades.get(row));
      // In a file that commas separate, Canvas would not take one for a decimal mark.
      const isDecimal = at >= firstScoreColumn(sheet) && /^-?\d+,\d+%?$/.test(cell.trim());
      return isDecimal && sheet.separator !== "," ? cell.replace(",", ".") : cell;
    }),
  );

  const warnings = [...sheet.warnings];
  if (known === undefined) {
    warnings.push(
      `Canvas will set "${title}" to ${maxScore} points, and will create it if no assignment has that name`,
    );
  } else if (maximum === undefined) {
    warnings.push(`${file}: it gives no Points Possible above 0, so the grades are out of ${maxScore}`);
  }
  const header = cellOf(sheet.header, column);
  if (TOTAL.test(labelOf(header))) {
    warnings.push(`Canvas's import may take "${header}" for a total, and skip it; if so, rename the assignment`);
  }
  if (unassigned.length > 0) {
    warnings.push(
      `${file}: ${counted(unassigned.length, "grade")} left out, since Canvas drops a grade put in place of N/A`,
    );
  }
  return {
    content: formatCsv([sheet.header.cells.map((cell) => cell.trim()), ...rows]),
    summary: counted(grades.size, "grade"),
    lists: [
      ...lists,
      earlierGrades(waiting, column),
      { title: "Excused in Canvas, and left so", items: excused },
      { title: "N/A in Canvas, and left so: not assigned to them, or anonymous and not yet posted", items: unassigned },
      { title: "Graded by ID under another name, such as a group's; check them", items: renamed },
    ],
    warnings,
  };
}

/** A download drops what it likes of a name, such as letters with accents, so one word in common is enough. */
function isNamed({ name }: Person, inDownload: string): boolean {
  return inDownload === "" || nameWords(name).some((word) => squashed(inDownload).includes(word));
}

function withAssignment(sheet: Sheet, title: string, maxScore: number): Sheet {
  const extended = (row: Row, cell: string): Row => ({ ...row, cells: [...row.cells, cell] });
  const own = pointsRow(sheet);
  const points = own ?? { line: 1, cells: sheet.header.cells.map((_, at) => (at === 0 ? "    Points Possible" : "")) };
  const rows = own ? sheet.rows : [points, ...sheet.rows];
  return {
    ...sheet,
    header: extended(sheet.header, asText(title)),
    rows: rows.map((row) => extended(row, row === points ? String(maxScore) : "")),
  };
}

function pointsPossible(sheet: Sheet, column: number): number | undefined {
  const row = pointsRow(sheet);
  const cell = row && cellOf(row, column);
  if (!cell) return undefined;
  const points = numberIn(cell);
  if (points !== undefined && points >= 0) return points || undefined;
  throw new InputError({ file: sheet.file, line: row.line, message: `Points Possible is "${cell}", not a number` });
}
