import { SingleBar } from "cli-progress";
import { beginStep } from "../files/steps.ts";
import type { IsolationLevel } from "../results/results.ts";
import { isolationWarning } from "../sandbox/isolation.ts";

/** Users' text stays text: control characters, which could steer the terminal, are shown as escapes. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    return `\\u{${character.charCodeAt(0).toString(16)}}`;
  });
}

/** A result, on stdout. */
export function say(text = ""): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** One line of JSON on stdout, with nothing in it that could steer a terminal. */
export function sayJson(value: unknown): void {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  say(JSON.stringify(value).replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, escaped));
}

/** Progress or a remark, on stderr. */
export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function warn(text: string): void {
  const coloured = process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  process.stderr.write(`${coloured ? "\x1b[33mwarning:\x1b[0m" : "warning:"} ${printable(text)}\n`);
}

/** Rows as aligned columns. Those whose index is in `numeric` are aligned to the right. */
export function table(rows: readonly (readonly string[])[], numeric: readonly number[] = []): string {
  const cells = rows.map((row) => row.map((cell) => printable(cell).replace(/[\n\t]/g, " ")));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const pad = (cell: string, column: number): string =>
    numeric.includes(column) ? cell.padStart(widths[column] ?? 0) : cell.padEnd(widths[column] ?? 0);
  return cells.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

const FIRST_WORD_MS = 2000;
const LONGEST_SILENCE_MS = 30_000;

/** A bar on a terminal. Elsewhere a plain line for every tenth of the way, and one whenever that takes long. */
export class Progress {
  readonly #unit: string;
  #bar: SingleBar | undefined;
  #quiet: { end(): void } | undefined;
  #timer: NodeJS.Timeout | undefined;
  #startedAt: number | undefined;
  #tenths = 0;
  #done = 0;
  #total = 0;

  constructor(unit: string) {
    this.#unit = unit;
  }

  update(done: number, total: number): void {
    this.#startedAt ??= performance.now();
    this.#done = done;
    this.#total = total;
    if (process.stderr.isTTY) {
      if (!this.#bar) {
        this.#quiet = beginStep();
        this.#bar = new SingleBar({ format: "{bar} {words}", clearOnComplete: true, linewrap: true, barsize: 30 });
        this.#bar.start(total, done, { words: this.#words() });
      }
      this.#bar.update(done, { words: this.#words() });
    } else if (Math.floor((10 * done) / total) > this.#tenths) {
      this.#tenths = Math.floor((10 * done) / total);
      this.#tell();
    } else this.#timer ??= setTimeout(() => this.#tell(), FIRST_WORD_MS).unref();
  }

  stop(): void {
    this.#bar?.stop();
    clearTimeout(this.#timer);
    this.#quiet?.end();
    this.#bar = this.#quiet = this.#timer = undefined;
  }

  #tell(): void {
    note(this.#words());
    clearTimeout(this.#timer);
    if (this.#done < this.#total) this.#timer = setTimeout(() => this.#tell(), LONGEST_SILENCE_MS).unref();
  }

  #words(): string {
    const spent = performance.now() - (this.#startedAt ?? 0);
    const count = `${this.#done}/${this.#total} ${this.#unit}`;
    if (spent < FIRST_WORD_MS || this.#done === 0 || this.#done >= this.#total) return count;
    const seconds = Math.ceil(((spent / 1000) * (this.#total - this.#done)) / this.#done);
    return `${count}, about ${seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`;
  }
}

const ISOLATION_NOTES: Readonly<Record<IsolationLevel, string>> = {
  bubblewrap: "no network, and no file of yours",
  runtime: "Node's permission model and a Python audit hook, which determined code can get past",
  limits: "resource limits only; encoders can use your files and network",
};

export function noteIsolation(level: IsolationLevel): void {
  note(`Isolation: ${level} (${ISOLATION_NOTES[level]})`);
  const warning = isolationWarning();
  if (warning) warn(warning);
}
