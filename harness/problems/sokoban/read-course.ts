/** The course format: a line with the horizon, then rows of separated symbols. */
import type { SokobanPuzzle } from "../../encoder/types.ts";
import { InputError } from "../../files/input-error.ts";
import type { Entry } from "../problem.ts";
import { counted, quote } from "../quote.ts";
import { MAX_HORIZON, puzzleFrom, type Row, symbolsOf } from "./board.ts";

const isSymbol = (token: string): boolean => /^[PBG#.*+]$/i.test(token);

/** Sixteen digits or more are a Sudoku on one line. */
const isHeader = (tokens: readonly string[]): boolean =>
  tokens.length <= 2 && tokens.every((token) => /^[-+]?\d{1,15}$/.test(token));

function tokenRows(text: string): Row[] {
  return text.split("\n").flatMap((content, index) => {
    const symbols = content.match(/\S+/g);
    return symbols ? { symbols, line: index + 1 } : [];
  });
}

export function isCourseFormat(text: string): boolean {
  const [header, ...rows] = tokenRows(text);
  return header !== undefined && isHeader(header.symbols) && rows.every((row) => row.symbols.every(isSymbol));
}

/** How many lines would pass for this format's, were it not for a slip or two. */
export function courseLikeLines(text: string): number {
  const rows = tokenRows(text).map(({ symbols }) => symbols.join(""));
  const alike = rows.filter((row) => row.replace(/[PBG#.*+]/gi, "").length <= (row.length > 2 ? 1 : 0));
  if (!alike.some((row) => /[PBG]/i.test(row))) return 0;
  return alike.length + (/^-?\d{1,6}$/.test(rows[0] ?? "") ? 1 : 0);
}

export function readCourse(text: string): Entry<SokobanPuzzle> {
  const [header, ...rows] = tokenRows(text);
  if (!header || !isHeader(header.symbols)) {
    const found = quote(header?.symbols.join(" ") ?? "");
    const message = `the first line must be the most moves allowed, as a whole number, but it is ${found}`;
    throw new InputError({ line: header?.line, message });
  }
  const horizon = Number(header.symbols[0]);
  if (horizon < 0 || horizon > MAX_HORIZON) {
    const message = `the most moves allowed must be from 0 to ${MAX_HORIZON}, but it is ${header.symbols[0]}`;
    throw new InputError({ line: header.line, message });
  }
  const width = rows[0]?.symbols.length;
  if (width === undefined) throw new InputError({ line: header.line, message: "no board follows this number" });
  for (const { symbols, line } of rows) {
    const stray = symbols.find((token) => !isSymbol(token));
    if (stray !== undefined) {
      const message = `unknown symbol ${quote(stray)}; a row is made of P B G # . * +, with spaces between them`;
      throw new InputError({ line, message });
    }
    if (symbols.length !== width) {
      throw new InputError({
        line,
        message: `row has ${counted(symbols.length, "cell")} but the rows above have ${width}`,
      });
    }
  }
  const capitals = rows.map(({ symbols, line }) => ({ symbols: symbols.map((symbol) => symbol.toUpperCase()), line }));
  return { puzzle: puzzleFrom(capitals, horizon), line: header.line, openHorizon: false };
}

export function formatCourse(puzzle: SokobanPuzzle): string {
  return [puzzle.horizon, ...symbolsOf(puzzle).map((row) => row.join(" ")), ""].join("\n");
}
