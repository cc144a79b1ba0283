import { CsvError, type Options, parse } from "csv-parse/sync";
import { InputError } from "./input-error.ts";
import { decodeText, encodingOf, MIB, readBytes } from "./read-text.ts";

export interface Row {
  readonly line: number;
  /** As many as the header has, untrimmed. */
  readonly cells: readonly string[];
  /** The cells to the left of the header's first. */
  readonly margin?: readonly string[];
}

/** A table as a spreadsheet saved it, without blank rows. */
export interface Sheet {
  readonly file: string;
  /** Such as a title. */
  readonly above?: readonly Row[];
  readonly header: Row;
  readonly rows: readonly Row[];
  readonly separator: string;
  readonly warnings: readonly string[];
}

/** Tells a header from other rows. `expected` completes "expected ..." in the error when no row is one. */
export interface HeaderRule {
  readonly expected: string;
  matches(labels: readonly string[], nextRow: readonly string[]): boolean;
}

const SEPARATORS = [",", ";", "\t", "|"];
const WORKBOOK_STARTS = ["504b0304", "d0cf11e0"];
const ROWS_ABOVE_HEADER = 20;
const LENIENT = { relax_quotes: true, skip_records_with_error: true };

/** A header cell in the form in which headers are compared. */
export function labelOf(cell: string): string {
  return cell.normalize("NFKC").replace(/\s+/g, " ").trim().toLowerCase();
}

/** The column with the first of these labels that the sheet has. */
export function columnOf(sheet: Sheet, ...labels: string[]): number | undefined {
  const own = sheet.header.cells.map(labelOf);
  return labels.map((label) => own.indexOf(label)).find((column) => column >= 0);
}

export function cellOf(row: Row, column: number | undefined): string {
  return row.cells[column ?? -1]?.trim() ?? "";
}

/** A number with a decimal point or comma. `1,000` could mean two things, and so is none. */
export function numberIn(cell: string): number | undefined {
  const text = cell
    .normalize("NFKC")
    .trim()
    .replace(/^'/, "")
    .replace(/^([−–-]|(\+))\s*/, (_, __, plus) => (plus ? "" : "-"));
  if (!/^-?(\d+([.,]\d*)?|[.,]\d+)(E[+-]\d\d)?$/.test(text) || /^-?[1-9]\d{0,2},\d{3}$/.test(text)) return undefined;
  return Number(text.replace(",", "."));
}

/** The one way to read a roster or an overrides file. */
export function readSheet(file: string, rule: HeaderRule): Sheet {
  const bytes = readBytes(file, 32 * MIB);
  if (WORKBOOK_STARTS.includes(bytes.toString("hex", 0, 4))) {
    throw new InputError({ file, message: "this is a workbook or a zip; save the sheet as CSV" });
  }
  const text = decodeText(bytes);
  if (text.includes("\0")) throw new InputError({ file, message: "this is not UTF-8 or UTF-16 text; save it as CSV" });
  const guessed = encodingOf(bytes) === "windows-1252";
  const warnings = guessed ? [`${file}: not UTF-8, so it was read as Windows-1252; check names with accents`] : [];

  for (const separator of SEPARATORS) {
    const top = rowsOf(text, separator, { ...LENIENT, to: ROWS_ABOVE_HEADER });
    const at = top.findIndex((row, index) => rule.matches(row.cells.map(labelOf), top[index + 1]?.cells ?? []));
    if (at < 0) continue;
    const all = wholeRows(file, text, separator);
    const [header, ...rows] = all.slice(at) as [Row, ...Row[]];
    return { file, separator, warnings, above: all.slice(0, at), ...squared(file, header, rows) };
  }
  if (text.trim() === "") throw new InputError({ file, message: `the file is empty; expected ${rule.expected}` });
  throw new InputError({ file, line: 1, message: `no header row was found; expected ${rule.expected}` });
}

function rowsOf(text: string, delimiter: string, options: Partial<typeof LENIENT> & Pick<Options, "to">): Row[] {
  const rows: Row[] = [];
  parse(text, {
    ...options,
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    // Space before an opening quote is padding, not text.
    ltrim: new RegExp(`[${delimiter}] +"[^"]`).test(text.slice(0, 4096).replace(/(?<=^|[,;\t|])"(?:[^"]|"")*"/gm, "")),
    on_record: (cells: string[], { lines }) => {
      const line = lines - (cells.join("").split("\n").length - 1);
      if (cells.some((cell) => cell.trim() !== "")) rows.push({ line, cells });
      return cells;
    },
  });
  return rows;
}

/** A quote in the middle of a cell is text. One that is left open would swallow the rows below, and is an error. */
function wholeRows(file: string, text: string, separator: string, relax_quotes = false): Row[] {
  try {
    return rowsOf(text, separator, { relax_quotes });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (error.code === "INVALID_OPENING_QUOTE" && !relax_quotes) return wholeRows(file, text, separator, true);
    const before = Number(error.records);
    const last = before > 0 ? rowsOf(text, separator, { relax_quotes, to: before }).at(-1) : undefined;
    const line = (last?.line ?? 0) + (last?.cells.join("").split("\n").length ?? 1);
    throw new InputError({
      file,
      line,
      message: "a quoted cell that starts on or after this line is not closed at its end",
    });
  }
}

/** Drops empty columns at both edges and repeats of the header, and gives every row the header's width. */
function squared(file: string, header: Row, rows: readonly Row[]): { header: Row; rows: Row[] } {
  const filled = (cell: string): boolean => cell.trim() !== "";
  const start = header.cells.findIndex(filled);
  const end = header.cells.findLastIndex(filled) + 1;
  const complaints = rows
    .filter(({ cells }) => cells.slice(end).some(filled))
    .map(({ line }) => {
      return { file, line, message: "this row has more cells than the header; put quotes round a cell with a comma" };
    });
  if (complaints.length > 0) throw new InputError(complaints.slice(0, 20));
  const cut = ({ line, cells }: Row): Row => {
    const whole = Array.from({ length: end }, (_, column) => cells[column] ?? "");
    return { line, cells: whole.slice(start), margin: whole.slice(0, start) };
  };
  const labels = (row: Row): string => cut(row).cells.map(labelOf).join("\n");
  return { header: cut(header), rows: rows.filter((row) => labels(row) !== labels(header)).map(cut) };
}
