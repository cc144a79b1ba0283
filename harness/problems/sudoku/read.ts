/** Grids as one line each or as rows, with any of the usual titles, rules and blanks. */
import type { SudokuPuzzle } from "../../encoder/types.ts";
import { type Complaint, InputError } from "../../files/input-error.ts";
import type { Entry } from "../problem.ts";
import { counted, quote } from "../quote.ts";
import { type Alphabet, alphabetNamed, digitsOf } from "./alphabet.ts";
import { type CellLine, LINE_LENGTHS, linesOf } from "./lines.ts";
import { gridOf, SIZES } from "./rules.ts";

/** Lines of cells with no title among them. */
interface Passage {
  readonly lines: CellLine[];
  readonly title?: string;
  readonly alphabet?: Alphabet;
}

export function sudokuLikeLines(text: string): number {
  const rows = linesOf(text).filter((line) => line.kind !== "title" && line.kind !== "alphabet");
  const weight = (length: number): number => (length > 40 ? 9 : 1);
  return rows.reduce((sum, line) => sum + weight(line.kind === "cells" ? line.symbols.length : 0), 0);
}

export function readSudoku(text: string): Entry<SudokuPuzzle>[] {
  const complaints: Complaint[] = [];
  const passages: Passage[] = [{ lines: [] }];
  let alphabet: Alphabet | undefined;
  for (const line of linesOf(text)) {
    if (line.kind === "cells") passages.at(-1)?.lines.push(line);
    else if (line.kind === "bad-field") {
      const cause = "a spreadsheet drops leading zeros and rounds long numbers unless the column is text";
      complaints.push({ line: line.line, message: `the puzzle ${quote(line.text)} does not have 81 cells; ${cause}` });
    } else {
      if (line.kind === "alphabet") alphabet = alphabetNamed(line.text, line.line);
      passages.push({ lines: [], alphabet, title: line.kind === "title" ? line.text : undefined });
    }
  }
  const anySure = passages.some(({ lines }) => lines.some((line) => !line.doubtful));
  const entries = passages.flatMap((passage) => {
    if (anySure && passage.lines.every((line) => line.doubtful) && !isSquare(passage.lines)) return [];
    try {
      return gridsIn(passage);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complaints.push(...error.complaints);
      return [];
    }
  });
  if (complaints.length > 0) throw new InputError(complaints);
  return entries;
}

const isSquare = (lines: readonly CellLine[]): boolean => lines.every(({ symbols }) => symbols.length === lines.length);

/** Lines of only dashes are empty rows if the grid needs them, and rules if it does not. */
function withoutRules(lines: readonly CellLine[]): readonly CellLine[] {
  const sure = lines.filter((line) => !line.doubtful);
  const width = sure[0]?.symbols.length;
  if (width === undefined) return lines;
  const blanks = new Set(sure.flatMap((line) => line.symbols));
  const fitting = lines.filter((line) => !line.doubtful || line.symbols.length === width);
  const alike = fitting.filter((line) => !line.doubtful || blanks.has(line.symbols[0] ?? ""));
  if (!SIZES.includes(width)) return alike;
  return [alike, sure, fitting].find((rows) => rows.length % width === 0) ?? alike;
}

/** Whether lines of 16 cells are 4x4 grids, rather than the rows of a 16x16 one. */
function areSmallGrids(lines: readonly CellLine[], alphabet?: Alphabet): boolean {
  if (alphabet) return alphabet.symbols.length === 4;
  const givens = lines.map(({ symbols }) => symbols.filter((symbol) => !/^[-._*?X0]?$/.test(symbol)));
  if (lines.length === 1) return true;
  if (givens.flat().some((symbol) => !/^[1-4]$/.test(symbol))) return false;
  if (lines.length % 16 !== 0 || givens.some((row) => new Set(row).size < row.length)) return true;
  if (givens.flat().length === 0) return false;
  const message = `these lines could be 4 by 4 grids or the rows of a 16 by 16 one; put "# alphabet: 1-4" or "# alphabet: 1-16" above them`;
  throw new InputError({ line: lines[0]?.line, message });
}

function gridsIn({ lines: all, title, alphabet }: Passage): Entry<SudokuPuzzle>[] {
  const lines = withoutRules(all);
  const sixteens = lines.filter(({ symbols }) => symbols.length === 16);
  const small = sixteens.length > 0 && areSmallGrids(sixteens, alphabet);
  const entries: Entry<SudokuPuzzle>[] = [];
  for (let at = 0; at < lines.length; ) {
    const { symbols, line } = lines[at] as CellLine;
    const width = symbols.length;
    if (!LINE_LENGTHS.includes(width)) {
      const message = `this line has ${width} cells; a Sudoku row has 4, 9, 16 or 25, and a grid on one line 16, 81, 256 or 625`;
      throw new InputError({ line, message });
    }
    const height = SIZES.includes(width) && !(width === 16 && small) ? width : 1;
    const rows = lines.slice(at, at + height);
    const odd = rows.find((row) => row.symbols.length !== width);
    if (odd) {
      throw new InputError({
        line: odd.line,
        message: `row has ${odd.symbols.length} cells but the rows above have ${width}`,
      });
    }
    if (rows.length < height) {
      const message = `the grid that starts on line ${line} ends after ${counted(rows.length, "row")}, but needs ${height}`;
      throw new InputError({ line: rows.at(-1)?.line, message });
    }
    const marks = rows.flatMap((row) => row.symbols.map((symbol) => ({ symbol, line: row.line })));
    const size = Math.sqrt(marks.length);
    const digits = digitsOf(
      marks,
      rows.every((row) => row.separated),
      alphabet,
    );
    entries.push({
      puzzle: { size, grid: gridOf(size, digits) },
      title: at === 0 ? title : undefined,
      line,
      openHorizon: false,
    });
    at += height;
  }
  return entries;
}
