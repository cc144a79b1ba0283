import { appendFileSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describeError } from "../files/describe-error.ts";
import { digest } from "../files/digest.ts";
import { InputError } from "../files/input-error.ts";
import { makeFolder } from "../files/make-folder.ts";
import { digestOf, type EncoderSource, languageOf } from "../sandbox/encoder-source.ts";
import type { Run, Runner, Task } from "./run.ts";

/**
 * What is known about one encoder in one environment: a file of `checksum key JSON` lines that only grows. Each line is
 * written by one append, so runs can share the file, and a torn or damaged line is simply not there.
 */
export class Shelf {
  readonly #file: string | undefined;
  readonly #entries = new Map<string, string>();

  /** With no file, it remembers nothing. */
  constructor(file?: string) {
    this.#file = file;
    for (const line of file === undefined ? [] : linesOf(file)) {
      const [, checksum, key = "", json = ""] = /^(\w+) (\w+) (.*)/s.exec(line) ?? [];
      if (checksum === digest([key, json])) this.#entries.set(key, json);
    }
  }

  /** `compute`'s value, from the file if it is there. It is stored unless `keep` says no. */
  async remember<T>(subject: unknown, compute: () => Promise<T>, keep: (value: T) => boolean): Promise<T> {
    if (this.#file === undefined) return compute();
    const key = digest([JSON.stringify(subject)]);
    const known = this.#entries.get(key);
    if (known !== undefined) return JSON.parse(known);
    const value = await compute();
    if (keep(value)) append(this.#file, key, JSON.stringify(value));
    return value;
  }
}

/** One encoder with its runner and its shelf. */
export class CachedEncoder {
  readonly source: EncoderSource;
  readonly shelf: Shelf;
  readonly #runner: Runner;

  private constructor(source: EncoderSource, runner: Runner, shelf: Shelf) {
    this.source = source;
    this.#runner = runner;
    this.shelf = shelf;
  }

  /** With no folder, nothing is cached. */
  static async open(source: EncoderSource, runner: Runner, folder: string | undefined): Promise<CachedEncoder> {
    if (folder === undefined) return new CachedEncoder(source, runner, new Shelf());
    const name = digest([await runner.environment(languageOf(source.entry)), digestOf(source)]);
    return new CachedEncoder(source, runner, new Shelf(join(folder, `${name}.log`)));
  }

  run(task: Task): Promise<Run> {
    const compute = async (): Promise<Run> => (await this.#runner.run(this.source, [task]))[0] as Run;
    return this.shelf.remember(task, compute, isSettled);
  }
}

/** What the machine lacks today it may have tomorrow, so that is never cached. */
export function isSettled(run: Run): boolean {
  return run.ending.kind !== "our-fault" && run.lacking === undefined;
}

function linesOf(file: string): string[] {
  try {
    return readFileSync(file, "utf8").split("\n");
  } catch {
    return [];
  }
}

function append(file: string, key: string, json: string): void {
  try {
    makeFolder(dirname(file));
    // The newline comes first, so that a torn line before it cannot spoil this one.
    appendFileSync(file, `\n${digest([key, json])} ${key} ${json}`);
  } catch (error) {
    throw new InputError({ file, message: `cannot write to the cache: ${describeError(error)}` });
  }
}
