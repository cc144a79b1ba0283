/** Sorts the lines of a Sudoku file into cells, titles and what can be dropped. */
import { type Columns, columnsIn, fieldsOf, type GridRecord, isWholeGrid, recordIn, recordUnder } from "./records.ts";
import { SIZES } from "./rules.ts";

export interface CellLine {
  readonly kind: "cells";
  readonly line: number;
  readonly symbols: readonly string[];
  readonly separated: boolean;
  /** Only dashes, stars or commas: an empty row, or a rule between rows. */
  readonly doubtful: boolean;
}

export type Line =
  | CellLine
  | { readonly kind: "title" | "alphabet"; readonly line: number; readonly text: string }
  | ({ readonly kind: "grid"; readonly line: number } & GridRecord)
  /** A table's record whose puzzle field is no grid. */
  | { readonly kind: "bad-field"; readonly line: number; readonly text: string };

/** How many cells a line may hold: a row, or a whole grid. */
export const LINE_LENGTHS = [...new Set([...SIZES, ...SIZES.map((size) => size ** 2)])];

/** A spreadsheet's error values start with # too. */
const isComment = (text: string): boolean =>
  /^\s*(#|\/\/|;\s*[a-z]{2}|sep=|```)/i.test(text) && !/^#(N\/A|[A-Z/0]+[!?])[,;\t]/.test(text);

/** Cells between commas or tabs, where an empty one is a blank, as a spreadsheet saves them. */
function spreadsheetCells(text: string): string[] | undefined {
  const fields = fieldsOf(text.replace(/[[\]]/g, "")).map((field) => field.replace(/^(\d+)\.0+$/, "$1"));
  if (!LINE_LENGTHS.includes(fields.length) && fields.at(-1) === "") fields.pop();
  if (!LINE_LENGTHS.includes(fields.length)) return undefined;
  // A long field among numbers, such as NaN, is a damaged cell. Among empty fields it is a title.
  const long = fields.filter((field) => field.length > 2).length;
  return long === 0 || fields.filter((field) => /^\d\d?$/.test(field)).length > 2 * long ? fields : undefined;
}

function symbolsIn(text: string): { symbols: string[]; separated: boolean } {
  const tokens: string[] = text.match(/[^\s,;|+!"'[\]\u2500-\u257f]+/g) ?? [];
  const short = tokens.every((token) => token.length <= 2);
  const cells =
    short && LINE_LENGTHS.includes(tokens.length) && !/[,;\t] *[,;\t]/.test(text) ? undefined : spreadsheetCells(text);
  if (cells) return { symbols: cells, separated: true };
  if (short && (tokens.length > 8 || tokens.every((token) => token.length === 1)))
    return { symbols: tokens, separated: true };
  return { symbols: [...tokens.join("")], separated: false };
}

/** Whether the line was meant as cells. A damaged row must be refused, not dropped as a title. */
function meantAsCells(text: string, symbols: readonly string[]): boolean {
  const joined = symbols.join("");
  const prose =
    /[A-Z](?!xx)[a-z]{2}|[a-z]{2}:|^\W*[a-wyz]{2,}\.?\s+#?\d+\W*$/.test(text) || /^\W*(grid|puzzle|sudoku)/i.test(text);
  if (symbols.length >= 81 && LINE_LENGTHS.includes(symbols.length) && !/[A-Z](?!xx)[a-z]{2}/.test(joined)) return true;
  if (/[\d.]{30}/.test(text)) return true;
  if (prose) return false;
  const groups = new Set(text.match(/[\w.*?-]+/g)?.map((group) => group.length));
  if (symbols.length >= 14 && groups.size === 1) return true;
  const plain = symbols.filter((symbol) => /^(\d*|[-._*?x])$/i.test(symbol)).length;
  return symbols.length >= 4 && plain >= 0.6 * symbols.length;
}

/** Without the empty cells that a spreadsheet pads it with. */
function titleIn(text: string): string {
  return text.slice(0, text.search(/(?<![\s,;])[\s,;]*$/)).trim();
}

function classify(typed: string, line: number): Line | undefined {
  // Full-width digits become plain ones, and a word processor's ellipsis three blanks again.
  const text = typed.normalize("NFKC");
  const record = recordIn(text);
  // A grid's worth of dashes or stars may be a rule, and a title may be as long as a grid.
  if (record && !/^[-*_]*$|[A-Z](?!xx)[a-z]{2}/.test(record.grid)) return { kind: "grid", line, ...record };
  const { symbols, separated } = symbolsIn(text);
  const doubtful = symbols.every((symbol) => /^[-*=_]*$/.test(symbol));
  if (doubtful && (/[+=]|\*-/.test(text) || !LINE_LENGTHS.includes(symbols.length))) return undefined;
  const damaged = separated && symbols.some((symbol) => symbol.length > 2);
  if (!damaged && !meantAsCells(text, symbols)) return { kind: "title", line, text: titleIn(typed) };
  const plain = symbols.map((symbol) =>
    symbol
      .toUpperCase()
      .replace(/^0(?=\d)/, "")
      .replace(/^([-._])\1$/, "$1"),
  );
  return { kind: "cells", line, symbols: plain, separated, doubtful };
}

export function* linesOf(texts: Iterable<string>): Generator<Line> {
  let inPuzzleSection = true;
  let columns: Columns | undefined;
  let line = 0;
  for (const content of texts) {
    line++;
    const section = /^\s*\[([a-z][a-z ]{3,})\]\s*$/i.exec(content)?.[1];
    if (section) inPuzzleSection = /^puzzle$/i.test(section);
    const alphabet = /^\s*#\s*alphabet\s*[:=](.*)/i.exec(content)?.[1];
    if (alphabet !== undefined) yield { kind: "alphabet", line, text: alphabet.trim() };
    if (section || !inPuzzleSection || isComment(content)) continue;
    if (content.trim() === "" && !content.includes("\t\t\t")) continue;

    const header = columnsIn(content);
    if (header) columns = header;
    else if (!columns) {
      const sorted = classify(content, line);
      if (sorted) yield sorted;
    } else if (/[^\s,;"']/.test(content)) {
      const record = recordUnder(columns, content.normalize("NFKC"));
      yield isWholeGrid(record.grid)
        ? { kind: "grid", line, ...record }
        : { kind: "bad-field", line, text: record.grid };
    }
  }
}
