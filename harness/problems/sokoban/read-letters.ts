/** Maps in letters. They are XSB levels in another alphabet, so titles, comments and collections work the same. */
import type { SokobanPuzzle } from "../../encoder/types.ts";
import { InputError } from "../../files/input-error.ts";
import type { Entry } from "../problem.ts";
import { quote } from "../quote.ts";
import { boardLineNumbers, readXsb } from "./read-xsb.ts";

const XSB_SYMBOLS: Readonly<Record<string, string>> = { S: "@", s: "+", C: "$", c: "*", X: "." };
const NOT_OF_A_MAP = /[^#SsCcX\s_-]/;

/** Letters with no wall among them are a title. */
const isRow = (line: string): boolean => !NOT_OF_A_MAP.test(line) && line.includes("#");

function asXsb(text: string): string {
  const respelt = (line: string): string => line.replace(/[SsCcX]/g, (letter) => XSB_SYMBOLS[letter] ?? letter);
  return text.replace(/^.*$/gm, (line) => (isRow(line) ? respelt(line) : line));
}

/** How many lines belong to maps in letters. A stray letter in an XSB level does not make it one. */
export function letterLines(text: string): number {
  if (!/##/.test(text)) return 0;
  const walled = text.split("\n").filter((line) => isRow(line) || /^\s*#.*#\s*$/.test(line));
  const count = (symbols: RegExp): number => walled.join("").match(symbols)?.length ?? 0;
  const lettered = walled.some((line) => isRow(line) && /[SsCcX]/.test(line)) || /#[ .CcX]*[Ss][ .CcX]/.test(text);
  return lettered && count(/[SsCcX]/g) > count(/[@$.+*PpBbG]/g) ? boardLineNumbers(asXsb(text)).length : 0;
}

export function readLetters(text: string): Entry<SokobanPuzzle>[] {
  const lines = text.split("\n");
  const xsb = asXsb(text);
  const complaints = boardLineNumbers(xsb).flatMap((line) => {
    const stray = NOT_OF_A_MAP.exec(lines[line - 1] ?? "")?.[0];
    const message = `unknown symbol ${quote(stray)}; a map in letters is made of # S s C c X and spaces`;
    return stray ? { line, message } : [];
  });
  if (complaints.length > 0) throw new InputError(complaints);
  return readXsb(xsb);
}
