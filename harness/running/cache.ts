import { appendFileSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { describeError } from "../files/describe-error.ts";
import { buildName, digest } from "../files/digest.ts";
import { InputError } from "../files/input-error.ts";
import { makeFolder } from "../files/make-folder.ts";
import type { Results } from "../results/results.ts";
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
  readonly #folder: string | undefined;

  private constructor(source: EncoderSource, runner: Runner, shelf: Shelf, folder?: string) {
    this.#folder = folder;
    this.source = source;
    this.#runner = runner;
    this.shelf = shelf;
  }

  /** With no folder, nothing is cached. */
  static async open(source: EncoderSource, runner: Runner, folder: string | undefined): Promise<CachedEncoder> {
    if (folder === undefined) return new CachedEncoder(source, runner, new Shelf());
    const environment = digest([await runner.environment(languageOf(source))]);
    const name = `${buildTag()}-${digestOf(source)}-${environment}`;
    return new CachedEncoder(source, runner, new Shelf(join(folder, `${name}.log`)), folder);
  }

  withRealPysat(): Promise<CachedEncoder> {
    return CachedEncoder.open({ ...this.source, realPysat: true }, this.#runner, this.#folder);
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

/** A shelf's file. Those of release 0.1.0 are named by the last digest alone. */
const SHELF_NAME = /^(?:([0-9a-f]{8})-([0-9a-f]{32})(?:-real)?-)?[0-9a-f]{32}\.log$/;

function buildTag(): string {
  return digest([buildName()]).slice(0, 8);
}

/**
 * Removes the shelves that another build of satgrade filled, and those of files that their authors have since replaced.
 * Other limits or another section may be graded here again, so their shelves stay.
 */
export function pruneCache(folder: string, earlier: Results | undefined, now: Results): void {
  // Runs under the real PySAT go with those under the stand-in.
  const filesOf = (source: string): string => source.replace(/-real$/, "");
  const sourcesOf = (records: Results["submissions"]): string[] =>
    records.flatMap(({ digests = {} }) => Object.values(digests).map(({ source }) => filesOf(source)));
  const regraded = new Map(now.submissions.map(({ id, digests = {} }) => [id, digests]));
  const replaced = new Set(
    earlier?.submissions.flatMap(({ id, digests = {} }) =>
      Object.entries(digests).flatMap(([problem, { source }]) => (regraded.get(id)?.[problem] ? filesOf(source) : [])),
    ),
  );
  for (const source of sourcesOf(now.submissions)) replaced.delete(source);
  const ours = buildTag();
  try {
    for (const name of readdirSync(folder)) {
      const [shelf, build, source = ""] = SHELF_NAME.exec(name) ?? [];
      if (shelf && (build !== ours || replaced.has(source))) rmSync(join(folder, name), { force: true });
    }
  } catch {
    // There is no cache yet, or it is another user's. Either way no result depends on it.
  }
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
