import type { FormulaReport } from "./call.ts";

export interface Dimacs extends FormulaReport {
  /** The highest variable in a clause. MiniSat takes no notice of the header's. */
  readonly highest: number;
}

const [NEWLINE, SPACE, PLUS, MINUS, ZERO, NINE, COMMENT, HEADER] = Buffer.from("\n +-09cp") as unknown as Codes;
type Codes = readonly [number, number, number, number, number, number, number, number];

const CHUNK_WORDS = 1 << 16;
const HIGHEST_LITERAL = 2 ** 31 - 1;

/**
 * Takes just the texts that MiniSat 2.2 takes: the header is optional and its counts are not held to, numbers may have
 * leading zeros or a plus, and a comment may stand wherever a clause could begin. `emit` gets whole clauses, each its
 * length and then its literals, in an array that is then reused.
 */
export function readDimacs(text: Buffer, emit: (words: Int32Array) => void, wantsLines = false): Dimacs {
  const end = text.length;
  const lines: number[] = [];
  let words = new Int32Array(2 * CHUNK_WORDS);
  /** The open clause has its length's place at `start`, and its literals up to `used`. */
  let [start, used] = [0, 1];
  let [line, firstLine, nextLine] = [1, 1, 0];
  let [clauses, declared, highest] = [0, -1, 0];
  const refuse = (at: number, where: number, fault: string): Dimacs => {
    return { clauses, declared, highest, malformed: `line ${where} ${fault}: ${lineAround(text, at)}` };
  };

  for (let at = 0; at < end; ) {
    let code = text[at] as number;
    if (code === SPACE || (code >= 9 && code <= 13)) {
      if (code === NEWLINE) line++;
      at++;
    } else if (code === COMMENT && used === start + 1) {
      at = text.indexOf(NEWLINE, at);
      if (at < 0) break;
    } else if (code === HEADER && used === start + 1) {
      const header = /^p cnf[\t-\r ]*[-+]?\d+(?!\d)[\t-\r ]*([-+]?\d+)/.exec(text.toString("latin1", at, at + 500));
      if (!header) return refuse(at, line, 'is no header of the form "p cnf VARIABLES CLAUSES"');
      declared = Math.max(0, Number(header[1]));
      line += header[0].split("\n").length - 1;
      at += header[0].length;
    } else {
      const from = at;
      const sign = code === MINUS ? -1 : 1;
      if (code === MINUS || code === PLUS) at++;
      const digits = at;
      let variable = 0;
      for (; at < end; at++) {
        code = text[at] as number;
        if (code < ZERO || code > NINE) break;
        variable = 10 * variable + code - ZERO;
      }
      if (at === digits) return refuse(from, line, "is not a clause, a comment or the header");
      if (variable > HIGHEST_LITERAL) return refuse(from, line, "has a number that is too large for a variable");
      if (used === start + 1) firstLine = line;
      if (variable > 0) {
        if (used + 1 >= words.length) words = grown(words);
        words[used++] = sign * variable;
        if (variable > highest) highest = variable;
        continue;
      }
      words[start] = used - start - 1;
      clauses++;
      if (wantsLines) {
        if (firstLine === nextLine) lines.push((lines.pop() as number) + 1);
        else lines.push(firstLine, 1);
        nextLine = firstLine + 1;
      }
      if (used >= CHUNK_WORDS) {
        emit(words.subarray(0, used));
        used = 0;
      }
      start = used++;
    }
  }
  if (used > start + 1) {
    const last = text.findLastIndex((code) => code > SPACE);
    const blankLines = text.subarray(last).filter((code) => code === NEWLINE).length;
    return refuse(last, line - blankLines, "ends the text in the middle of a clause, with no 0");
  }
  if (start > 0) emit(words.subarray(0, start));
  return { clauses, declared, highest, ...(wantsLines && { lines }) };
}

function grown(words: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * words.length);
  larger.set(words);
  return larger;
}

/** In quotes, and cut to the part near `at`. */
function lineAround(text: Buffer, at: number): string {
  const start = at === 0 ? 0 : text.lastIndexOf(NEWLINE, at - 1) + 1;
  const from = Math.max(start, at - 60);
  const [shown = ""] = text.toString("utf8", from, from + 400).split(/\r?\n/);
  return JSON.stringify(`${from > start ? "..." : ""}${shown.slice(0, 100)}${shown.length > 100 ? "..." : ""}`);
}
