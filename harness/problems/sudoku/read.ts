/** Grids as one line each or as rows, with any of the usual titles, rules and blanks. */
import type { SudokuPuzzle } from "../../encoder/types.ts";
import { type Complaint, InputError } from "../../files/input-error.ts";
import type { Entry } from "../problem.ts";
import { counted, quote } from "../quote.ts";
import { type Alphabet, alphabetNamed, digitsOf, type Mark } from "./alphabet.ts";
import { type CellLine, LINE_LENGTHS, type Line, linesOf } from "./lines.ts";
import { gridOf, SIZES } from "./rules.ts";
import { statedOf } from "./stated.ts";

/** A puzzle that is found, but whose symbols are not read yet. */
type Found = () => Entry<SudokuPuzzle>;

/** A long file with no titles is cut into passages of about this many lines, so that it need not be held. */
const PASSAGE_LINES = 512;
const MAX_PASSAGE_LINES = 300_000;

export function sudokuLikeLines(text: string): number {
  let sum = 0;
  for (const line of linesOf(text.split("\n"))) {
    if (line.kind === "grid") sum += 9;
    else if (line.kind === "cells") sum += line.symbols.length > 40 ? 9 : 1;
    else if (line.kind === "bad-field") sum++;
  }
  return sum;
}

export function readSudoku(text: string): Entry<SudokuPuzzle>[] {
  const complaints: Complaint[] = [];
  const entries = [...scanSudoku(text.split("\n"), complaints)].flatMap((read) => noting(complaints, read) ?? []);
  if (complaints.length > 0) throw new InputError(complaints.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));
  return entries;
}

/** A flaw in the file's shape goes to `complaints`; without them, the first one is thrown. */
export function* scanSudoku(texts: Iterable<string>, complaints?: Complaint[]): Generator<Found> {
  let passage: CellLine[] = [];
  let title: string | undefined;
  let alphabet: Alphabet | undefined;
  /** Passages of nothing but rules. They are only worth a complaint in a file that has nothing else. */
  let rulesAlone: CellLine[][] | undefined = [];
  function* endPassage(): Generator<Found> {
    const lines = passage;
    passage = [];
    if (lines.length === 0) return;
    if (lines.some((line) => !line.doubtful)) rulesAlone = undefined;
    else if (!isSquare(lines)) return void rulesAlone?.push(lines);
    yield* noting(complaints, () => gridsIn(lines, title, alphabet)) ?? [];
    title = undefined;
  }
  for (const line of linesOf(texts)) {
    if (line.kind === "cells") {
      passage.push(line);
      if (isTimeToCut(passage) && endsWithGrid(passage)) yield* endPassage();
      continue;
    }
    if (line.kind === "grid" && rulesAlone && isCountOfGrids(passage)) passage = [];
    if (passage.length > 0) yield* endPassage();
    if (line.kind === "grid") {
      yield gridOnLine(line, title, alphabet);
      rulesAlone = undefined;
    } else if (line.kind === "bad-field") noting(complaints, () => refuseField(line));
    else if (line.kind === "alphabet") alphabet = alphabetNamed(line.text, line.line);
    title = line.kind === "title" ? line.text : undefined;
  }
  yield* endPassage();
  for (const lines of rulesAlone ?? []) yield* noting(complaints, () => gridsIn(lines, undefined, alphabet)) ?? [];
}

/** Sets with a grid on each line often say on their first how many follow. */
function isCountOfGrids([only, other]: readonly CellLine[]): boolean {
  return only !== undefined && !other && !only.separated && /^[1-9]\d{0,7}$/.test(only.symbols.join(""));
}

function noting<T>(complaints: Complaint[] | undefined, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!complaints || !(error instanceof InputError)) throw error;
    complaints.push(...error.complaints);
    return undefined;
  }
}

function refuseField({ text, line }: { text: string; line: number }): never {
  const cause = /^\d[\d.,]*(e\+?\d+)?$/i.test(text)
    ? "; a spreadsheet drops leading zeros and rounds long numbers unless the column is text"
    : "";
  throw new InputError({ line, message: `the puzzle ${quote(text)} is no grid of 16, 81, 256 or 625 cells${cause}` });
}

function gridOnLine(record: Line & { kind: "grid" }, title: string | undefined, alphabet?: Alphabet): Found {
  return () => {
    const { grid, line } = record;
    const size = Math.sqrt(grid.length);
    const marks = (text: string): Mark[] => [...text.toUpperCase()].map((symbol) => ({ symbol, line }));
    const puzzle = { size, grid: gridOf(size, digitsOf(marks(grid), false, alphabet)) };
    const stated = statedOf(puzzle, record, (solution) => digitsOf(marks(solution), false, alphabet));
    return { puzzle, title, line, openHorizon: false, stated };
  };
}

/** For a grid's height after each doubling, so that a passage that cannot be cut is seldom looked at. */
function isTimeToCut({ length, 0: first }: readonly CellLine[]): boolean {
  if (length > MAX_PASSAGE_LINES) {
    const message = "it is unclear where the grids from here on begin; put a title above each, or write blanks as dots";
    throw new InputError({ line: first?.line, message });
  }
  return length >= PASSAGE_LINES && length - 2 ** Math.floor(Math.log2(length)) < 40;
}

/** Whether the lines are whole grids, whatever follows. A line that could be a row or a rule leaves that open. */
function endsWithGrid(lines: readonly CellLine[]): boolean {
  const sure = lines.filter((line) => !line.doubtful);
  const width = sure[0]?.symbols.length ?? 0;
  if (sure.some(({ symbols }) => symbols.length !== width) || lines.at(-1)?.doubtful) return false;
  if (!SIZES.includes(width)) return true;
  const dashed = sure.slice(0, 100).some(({ symbols }) => symbols.some((symbol) => /^[-*_]?$/.test(symbol)));
  const rows = dashed ? lines.filter(({ symbols }) => symbols.length === width) : sure;
  return rows.length % width === 0 && (!dashed || rows.length === lines.length);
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

function gridsIn(all: readonly CellLine[], title?: string, alphabet?: Alphabet): Found[] {
  const lines = withoutRules(all);
  const sixteens = lines.filter(({ symbols }) => symbols.length === 16);
  const small = sixteens.length > 0 && areSmallGrids(sixteens, alphabet);
  const found: Found[] = [];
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
    const first = at === 0;
    found.push(() => {
      const marks = rows.flatMap((row) => row.symbols.map((symbol) => ({ symbol, line: row.line })));
      const size = Math.sqrt(marks.length);
      const separated = rows.every((row) => row.separated);
      const puzzle = { size, grid: gridOf(size, digitsOf(marks, separated, alphabet)) };
      return { puzzle, title: first ? title : undefined, line, openHorizon: false };
    });
    at += height;
  }
  return found;
}
