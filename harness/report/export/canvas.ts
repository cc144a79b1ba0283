import { InputError } from "../../files/input-error.ts";
import { cellOf, numberIn, type Row, type Sheet } from "../../files/read-sheet.ts";
import { asText, formatCsv } from "../../files/write-csv.ts";
import { counted } from "../../problems/quote.ts";
import {
  assignmentColumn,
  firstScoreColumn,
  gradebookOfDownload,
  isPointsRow,
  readGradebook,
  rosterOf,
} from "./canvas-gradebook.ts";
import { type Export, type ExportRequest, scaled } from "./export.ts";
import { matchRoster } from "./match.ts";
import { describePerson } from "./roster.ts";

/** The gradebook with one assignment's column filled in. It gets no column for comments: Canvas would grade it. */
export function canvasExport({ results, roster: file, assignment }: ExportRequest): Export {
  const given = file === undefined ? gradebookOfDownload(results) : readGradebook(file);
  const known = assignmentColumn(given, assignment);
  const title = assignment ?? results.title;
  const maxScore = results.submissions[0]?.maxScore ?? 0;
  const sheet = known === undefined ? withAssignment(given, title, maxScore) : given;
  const column = known ?? sheet.header.cells.length - 1;
  const maximum = pointsPossible(sheet, column);

  const { graded, lists } = matchRoster(results.submissions, rosterOf(sheet));
  const grades = new Map<Row, number>();
  const excused: string[] = [];
  for (const [person, { score, maxScore }] of graded) {
    if (/^ex$/i.test(cellOf(person.row, column))) excused.push(describePerson(person));
    else grades.set(person.row, maximum === undefined ? score : scaled(score, maxScore, maximum));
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
  return {
    content: formatCsv([sheet.header.cells.map((cell) => cell.trim()), ...rows]),
    summary: counted(grades.size, "grade"),
    lists: [...lists, { title: "Excused in Canvas, and left so", items: excused }],
    warnings,
  };
}

function withAssignment(sheet: Sheet, title: string, maxScore: number): Sheet {
  const extended = (row: Row, cell: string): Row => ({ ...row, cells: [...row.cells, cell] });
  const pointsRow = { line: 1, cells: sheet.header.cells.map((_, at) => (at === 0 ? "    Points Possible" : "")) };
  const rows = sheet.rows.some(isPointsRow) ? sheet.rows : [pointsRow, ...sheet.rows];
  return {
    ...sheet,
    header: extended(sheet.header, asText(title)),
    rows: rows.map((row) => extended(row, isPointsRow(row) ? String(maxScore) : "")),
  };
}

function pointsPossible(sheet: Sheet, column: number): number | undefined {
  const row = sheet.rows.find(isPointsRow);
  const cell = row && cellOf(row, column);
  if (!cell) return undefined;
  const points = numberIn(cell);
  if (points !== undefined && points >= 0) return points || undefined;
  throw new InputError({ file: sheet.file, line: row.line, message: `Points Possible is "${cell}", not a number` });
}
