/** From a grid's symbols to its digits. Above 9x9 there is no standard, so the grid's own symbols must settle it. */
import { InputError } from "../../files/input-error.ts";
import { quote } from "../quote.ts";
import { SIZES } from "./rules.ts";

/** A symbol in capitals, and the line of its file. */
export interface Mark {
  readonly symbol: string;
  readonly line: number;
}

/** Each is a blank unless the alphabet has it. */
const BLANKS = [".", "0", "-", "_", "X", "*", "?", ""];
const USUAL: Readonly<Record<number, readonly string[]>> = {
  4: ["1-4"],
  9: ["1-9"],
  16: ["1-9A-G", "0-9A-F", "A-P"],
  25: ["1-9A-P", "A-Y", "0-9A-O"],
};

export interface Alphabet {
  readonly name: string;
  /** The symbol of each digit, from 1. */
  readonly symbols: readonly string[];
}

/** Reads a name such as `1-9A-G`, or `1-16` for numbers. */
export function alphabetNamed(name: string, line?: number): Alphabet {
  const run = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, i) => from + i);
  const spell = (_: string, from: string, to: string): string =>
    String.fromCharCode(...run(from.charCodeAt(0), to.charCodeAt(0)));
  const numbers = /^([01])-(\d\d)$/.exec(name);
  const symbols = numbers
    ? run(Number(numbers[1]), Number(numbers[2])).map(String)
    : [
        ...name
          .toUpperCase()
          .replace(/\s/g, "")
          .replace(/(\w)-(\w)/g, spell),
      ];
  const plain = symbols.every((symbol) => /^[0-9A-Z]+$/.test(symbol)) && new Set(symbols).size === symbols.length;
  if (plain && SIZES.includes(symbols.length)) return { name, symbols };
  throw new InputError({ line, message: `an alphabet is 4, 9, 16 or 25 different letters and digits, such as 1-9A-G` });
}

function likelyAlphabets(size: number, marks: readonly Mark[], separated: boolean): Alphabet[] {
  const count = (pattern: RegExp): number => marks.filter(({ symbol }) => pattern.test(symbol)).length;
  if (size <= 9) return (USUAL[size] ?? []).map((name) => alphabetNamed(name));
  const zeros = count(/^0$/);
  const numbers = count(/^\d\d$/) > 0 || (separated && count(/[A-WYZ]/) === 0);
  const zeroIsValue = zeros > 0 && count(/^[-._*?X]?$/) > 0;
  const zeroIsBlank = !zeroIsValue && (numbers || zeros > size);
  const names = numbers ? [`1-${size}`, `0-${size - 1}`] : (USUAL[size] ?? []);
  return names
    .filter((name) => (name.startsWith("0") ? !zeroIsBlank : !zeroIsValue))
    .map((name) => alphabetNamed(name));
}

/** The digits of a grid's marks, 0 for a blank. `separated`: the file has spaces or commas between its cells. */
export function digitsOf(marks: readonly Mark[], separated: boolean, stated?: Alphabet): number[] {
  const size = Math.sqrt(marks.length);
  const line = marks[0]?.line;
  if (stated && stated.symbols.length !== size) {
    throw new InputError({
      line,
      message: `this grid is ${size} by ${size}, which does not fit the alphabet ${stated.name}`,
    });
  }
  const readings = (stated ? [stated] : likelyAlphabets(size, marks, separated)).map(({ name, symbols }) => ({
    name,
    digits: marks.map(({ symbol }) => symbols.indexOf(symbol) + 1),
    strays: marks.filter(({ symbol }) => !symbols.includes(symbol) && !BLANKS.includes(symbol)),
  }));
  const [best, ...others] = readings.sort((a, b) => a.strays.length - b.strays.length);
  const stray = best?.strays[0];
  if (!best || stray) {
    const message = `unknown symbol ${quote(stray?.symbol)} in a ${size} by ${size} grid of ${best?.name}, with . for a blank`;
    throw new InputError({ line: stray?.line, message });
  }
  const rival = others.find(({ strays, digits }) => strays.length === 0 && String(digits) !== String(best.digits));
  if (!rival) return best.digits;
  const message = `this grid's alphabet could be ${best.name} or ${rival.name}; say which in a line above it, such as "# alphabet: ${best.name}"`;
  throw new InputError({ line, message });
}
