import type { SourceLine } from "../../results/results.ts";
import type { Trace } from "../../running/trace.ts";
import type { Files } from "../../sandbox/encoder-source.ts";
import { Dependencies } from "./dependencies.ts";
import { type Token, tokensOf } from "./tokens.ts";

const MOST_LINES = 3;
const LONGEST_LINE = 300;

export const nameOf = ({ file, line }: SourceLine): string => `${file}:${line}`;

/** A line that may be at fault. A `faint` one is worth an edit, but is given only if that bears it out. */
export interface Lead extends SourceLine {
  readonly faint?: boolean;
}

/** Each once, where it first stands. It is faint only if it is so every time. */
export function distinct(lines: readonly (Lead | undefined)[]): Lead[] {
  const found = new Map<string, Lead>();
  for (const { file, line, faint = false } of lines.filter((each) => each !== undefined)) {
    const name = nameOf({ file, line });
    found.set(name, { file, line, faint: faint && (found.get(name)?.faint ?? true) });
  }
  return [...found.values()];
}

export function faint(lines: readonly Lead[]): Lead[] {
  return lines.map((line) => ({ ...line, faint: true }));
}

/** The lines that a finding gives. */
export function shown(lines: readonly Lead[]): Lead[] {
  return lines.filter(({ faint }) => !faint).slice(0, MOST_LINES);
}

/** A submission's text. It only ranks lines that a trace has tied to a fault, so a misjudged line costs little. */
export class Source {
  readonly #files: Files;
  readonly #lines = new Map<string, string[]>();
  readonly #dependencies = new Map<string, Dependencies>();

  constructor(files: Files) {
    this.#files = files;
  }

  textOf({ file, line }: SourceLine): string {
    return this.#linesOf(file)[line - 1]?.trim() ?? "";
  }

  tokensOf(line: SourceLine): Token[] {
    return tokensOf(this.textOf(line), line.file);
  }

  dependenciesIn({ outlines }: Trace): Dependencies {
    const key = outlines.map(({ file }) => file).join("\n");
    if (!this.#dependencies.has(key)) this.#dependencies.set(key, new Dependencies(outlines));
    return this.#dependencies.get(key) as Dependencies;
  }

  /** The function whose value a line returns as it is. */
  handsOn(at: SourceLine): string | undefined {
    const call = /^(?:return |.*=> ?)?(?:\w+\.)?(\w+)\((.*)\);?$/.exec(this.textOf(at));
    let depth = 0;
    for (const symbol of call?.[2] ?? "") {
      depth += Number(symbol === "(") - Number(symbol === ")");
      if (depth < 0) return undefined;
    }
    return call?.[1];
  }

  #linesOf(file: string): string[] {
    if (!this.#lines.has(file)) {
      const lines = new TextDecoder().decode(this.#files.get(file)).split(/\r\n|\r|\n/);
      // Patterns need not cope with a line of a megabyte.
      this.#lines.set(
        file,
        lines.map((text) => text.slice(0, LONGEST_LINE)),
      );
    }
    return this.#lines.get(file) as string[];
  }
}
