/** Lines that hold a whole grid as one field, with perhaps a name, a rating, a count or a solution beside it. */
import type { Beside } from "./stated.ts";

export interface GridRecord extends Beside {
  readonly grid: string;
}

/** Where a table's header puts things; -1 for a column that it lacks. */
export interface Columns {
  readonly puzzle: number;
  readonly solution: number;
  readonly count: number;
}

const LARGE_GRID_LENGTHS = [81, 256, 625];

/** A separator in quotes is part of its field, unless the quotes are around the whole line. */
export function fieldsOf(text: string): string[] {
  const masked = text.replace(/"[^"]*"/g, (quoted) =>
    quoted === text.trim() ? quoted : quoted.replace(/[,;\t]/g, " "),
  );
  return masked.split(/[,;\t]/).map((field) => field.replace(/["']/g, "").trim());
}

export function isWholeGrid(field: string): boolean {
  if (field.length === 16) return /^[0-4.*?_x-]+$/i.test(field);
  return LARGE_GRID_LENGTHS.includes(field.length) && /^[\w.*?-]+$/.test(field);
}

const isCount = (field = ""): boolean => /^\d{1,15}$/.test(field);

export function columnsIn(header: string): Columns | undefined {
  if (!/solution|answer/i.test(header)) return undefined;
  const fields = fieldsOf(header);
  const named = (name: RegExp): number => fields.findIndex((field) => name.test(field));
  const columns = {
    puzzle: named(/^(quiz|quizzes|puzzles?|questions?)$/i),
    solution: named(/^(solutions?|answers?)$/i),
    count: named(/^(count|solutions?[ _]?count|(n|num|number)[ _]?(of[ _]?)?solutions)$/i),
  };
  return columns.puzzle >= 0 && Math.max(columns.solution, columns.count) >= 0 ? columns : undefined;
}

/** `grid` is whatever stands in the puzzle's column. A short number under "solutions" is their count. */
export function recordUnder(columns: Columns, text: string): GridRecord {
  const fields = fieldsOf(text);
  const [grid = "", solution = ""] = [fields[columns.puzzle], fields[columns.solution]];
  const count = [fields[columns.count], solution.length < 8 ? solution : ""].find(isCount);
  return {
    grid,
    count: count === undefined ? undefined : Number(count),
    solution: solution.length === grid.length ? solution : undefined,
    binding: false,
  };
}

/** With no header, the puzzle is the first grid, unless that is full and the second is not. */
export function recordIn(text: string): GridRecord | undefined {
  const fields: string[] = text.match(/[^\s,;:|+!"'[\]\u2500-\u257f]+/g) ?? [];
  const [first, second] = fields.filter(isWholeGrid);
  if (first === undefined) return undefined;
  // Alone, sixteen cells may be a row of a 16x16 grid; and so they are where the line adds up to a large grid.
  if (first.length === 16 && (fields.length === 1 || fields.length >= 16)) return undefined;
  // Sixteen dots lead the eye along a title, unless they are a record's first field.
  if (first.length === 16 && !/\d/.test(first) && !/^\W{16,18}[:,;\t]/.test(text)) return undefined;
  const other = second?.length === first.length ? second : undefined;
  const hasBlank = (cells: string): boolean => (cells.length > 81 ? /[.*?_-]/ : /[^1-9]/).test(cells);
  if (other && !hasBlank(first) && hasBlank(other)) return { grid: other, solution: first, binding: false };
  const [, count, solution] =
    /^\s*:\s*(\d{1,15})\s*(?::\s*([\w.*?-]{10,})?|$|[\s,;"])/.exec(text.slice(text.indexOf(first) + first.length)) ??
    [];
  if (count === undefined) return { grid: first, solution: other, binding: false };
  return { grid: first, count: Number(count), solution: solution ?? other, binding: true };
}
