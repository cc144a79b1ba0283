/** XSB levels and .sok collections, with titles, comments and run lengths. */
import type { SokobanPuzzle } from "../../encoder/types.ts";
import { type Complaint, InputError } from "../../files/input-error.ts";
import type { Entry } from "../problem.ts";
import { quote } from "../quote.ts";
import { MAX_HORIZON, MAX_SIDE, puzzleFrom, type Row } from "./board.ts";

const COURSE_SYMBOLS: Readonly<Record<string, string>> = {
  "#": "#",
  ".": "G",
  "@": "P",
  p: "P",
  "+": "+",
  P: "+",
  $: "B",
  b: "B",
  "*": "*",
  B: "*",
};
const NOT_OF_A_BOARD = /[^#.@p+P$b*B\s_\d()|-]/;
const MAX_EXPANDED = MAX_SIDE * (MAX_SIDE + 1);

interface Line {
  readonly text: string;
  readonly number: number;
}

export interface Level {
  readonly lines: Line[];
  title?: string;
}

/** Stops once the text is too long for any board, so that nested counts cannot fill memory. */
function expandRuns(text: string): string | undefined {
  const open: { before: string; times: number }[] = [];
  let done = "";
  const repeat = (piece: string, times: number): string =>
    piece.repeat(Math.min(times, 1 + MAX_EXPANDED / (piece.length || 1)));
  for (const [, digits, symbol = ""] of text.matchAll(/(\d*)(\D|$)/g)) {
    const times = digits ? Number(digits) : 1;
    if (digits && (symbol === "" || symbol === ")")) return undefined;
    if (symbol === "(") {
      open.push({ before: done, times });
      done = "";
    } else if (symbol === ")") {
      const group = open.pop();
      if (!group) return undefined;
      done = group.before + repeat(done, group.times);
    } else done += repeat(symbol, times);
    if (done.length > MAX_EXPANDED) return "#".repeat(MAX_EXPANDED);
    if (open.length > MAX_SIDE) return undefined;
  }
  return open.length === 0 ? done : undefined;
}

const isEmptyRow = (row: string): boolean => /^[-_]+$/.test(row.trim());

/** The board rows that a line holds, if it is a board line. */
function rowsIn(text: string): string[] | undefined {
  if (NOT_OF_A_BOARD.test(text) || !/[#*B]/.test(text)) return undefined;
  const rows = expandRuns(text)?.replace(/\|$/, "").split("|");
  const closed = (row: string): boolean => /^[#*B](.*[#*B])?$/.test(row.replace(/[\s_-]/g, ""));
  return rows?.every((row) => closed(row) || isEmptyRow(row)) ? rows : undefined;
}

/** A line that is no board row but was surely meant as one, so that dropping it would change the level. */
function isDamagedRow(text: string): boolean {
  const marks = text.replace(/\s/g, "");
  if (!/[#@$]/.test(marks) || /^#\d+$/.test(marks)) return false;
  return !NOT_OF_A_BOARD.test(marks) || marks.replace(/[^#.@+$*]/g, "").length >= 0.6 * marks.length;
}

const isComment = (text: string): boolean => /^\s*(;|::)/.test(text);

function levelsIn(text: string): Level[] {
  const lines = text.split("\n").map((line, index) => ({ text: line.trimEnd(), number: index + 1 }));
  const isRow = lines.map((line) => rowsIn(line.text) !== undefined);
  const levels: Level[] = [];
  let notes: string[] = [];
  let current: Level | undefined;
  for (const [index, line] of lines.entries()) {
    const beside = (current !== undefined || isRow[index + 1]) && !isComment(line.text);
    const walledIn = current !== undefined && /^\s*#.*#$/.test(line.text);
    if (isRow[index] || walledIn || (beside && isDamagedRow(line.text))) {
      if (!current) {
        current = { lines: [], title: titleAmong(notes, levels.length === 0) };
        levels.push(current);
      }
      current.lines.push(line);
      notes = [];
    } else if (current && isEmptyRow(line.text) && (line.text.trim().length < 3 || isOpenBelow(current))) {
      current.lines.push(line);
    } else {
      current = undefined;
      const named = /^\s*title\s*:\s*(.+)/i.exec(line.text)?.[1];
      const last = levels.at(-1);
      // A note straight after a board is that board's; one after a blank line and just above a board is the next one's.
      if (named && last && !(notes.includes("") && isRow[index + 1])) last.title = named;
      else notes.push(line.text.trim());
    }
  }
  // Rows of nothing but # or * are a banner in the notes, unless there are enough of them for a board.
  return levels.filter(({ lines }) => lines.length > 2 || lines.some((line) => /[@$+pP.]/.test(line.text)));
}

function isOpenBelow({ lines }: Level): boolean {
  return lines.length === 1 || !/^\s*#+$/.test(lines.at(-1)?.text ?? "");
}

/** The last text above a board, if it follows a blank line or is the only text there. */
function titleAmong(notes: readonly string[], first: boolean): string | undefined {
  const texts = notes.filter((note) => !note.startsWith("::"));
  const at = texts.findLastIndex((note) => note !== "");
  const alone = texts.filter((note) => note !== "").length === 1;
  if (at < 0 || !(alone || texts[at - 1] === "")) return undefined;
  if (!first && /^(author|comment|solution)\b|^[lurd\d()]{8,}$/i.test(texts[at] ?? "")) return undefined;
  return texts[at]?.replace(/^(;+|title\s*:)\s*/i, "") || undefined;
}

function boardOf({ lines }: Level): SokobanPuzzle {
  const indent = Math.min(...lines.slice(0, MAX_SIDE).map(({ text }) => text.search(/[^\t]/)));
  const rows: Row[] = [];
  for (const { text, number: line } of lines) {
    if (text.includes("\t", indent)) {
      throw new InputError({ line, message: "a tab has no fixed width in a row; write floor as spaces or -" });
    }
    const found = isEmptyRow(text) ? [text.slice(indent)] : rowsIn(text.slice(indent));
    if (!found) {
      const stray = NOT_OF_A_BOARD.exec(text)?.[0];
      const message = stray
        ? `unknown symbol ${quote(stray)}; an XSB row is made of # @ + $ * . and floor`
        : `a row must begin and end with a wall${/[\d()]/.test(text) ? ", and its counts and brackets must be complete" : ""}`;
      throw new InputError({ line, message });
    }
    for (const row of found) {
      if (row.length > MAX_SIDE || rows.length === MAX_SIDE) {
        throw new InputError({ line, message: `the board is over the limit of ${MAX_SIDE} by ${MAX_SIDE}` });
      }
      rows.push({ symbols: [...row].map((symbol) => COURSE_SYMBOLS[symbol] ?? "."), line });
    }
  }
  while (rows.at(-1)?.symbols.every((symbol) => symbol === ".")) rows.pop();
  const length = Math.max(...rows.map(({ symbols }) => symbols.length));
  const padded = rows.map(({ symbols, line }) => ({
    line,
    symbols: Array.from({ length }, (_, col) => symbols[col] ?? "."),
  }));
  return puzzleFrom(padded, MAX_HORIZON);
}

/** How many lines belong to boards with touching walls or XSB's own symbols, which no other format has. */
export function xsbLines(text: string): number {
  const boards = levelsIn(text).filter(({ lines }) => lines.some((line) => /#[#@$\d]|[@$\d]#|[@$]/.test(line.text)));
  return boards.reduce((sum, { lines }) => sum + lines.length, 0);
}

export function boardLineNumbers(text: string): number[] {
  return levelsIn(text).flatMap(({ lines }) => lines.map(({ number }) => number));
}

export function readXsb(text: string): Entry<SokobanPuzzle>[] {
  return readLevels(levelsIn(text));
}

export function readLevels(levels: readonly Level[]): Entry<SokobanPuzzle>[] {
  const complaints: Complaint[] = [];
  const entries = levels.flatMap((level) => {
    try {
      return { puzzle: boardOf(level), title: level.title, line: level.lines[0]?.number ?? 1, openHorizon: true };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complaints.push(...error.complaints);
      return [];
    }
  });
  if (complaints.length > 0) throw new InputError(complaints);
  return entries;
}
