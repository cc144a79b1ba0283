import { constants } from "node:os";
import { posix } from "node:path";
import type { SourceLine } from "../../results/results.ts";
import type { Files } from "../encoder-source.ts";
import type { StepReport } from "./call.ts";

/** What a compiler or a runtime had to say, in a line. */
export interface Complaint {
  readonly message: string;
  readonly at?: SourceLine;
}

/** A file and a line, as Python, shells, Perl, compilers, Java and Node write them. */
const PLACES =
  /File "([^"\n]+)", line (\d+)|^([^\s:]+): (?:line )?(\d+): |at (\S+) line (\d+)|([^\s:()"'[]+(?: [^\s:()"'/]+)?):(\d+)/gm;
const UNCAUGHT =
  /^(Traceback \(most|Exception in thread|terminate called|Node\.js v\d|panic:|thread '.*panicked|\w*Error\b)/m;

function linesOf(text: string): string[] {
  return text.split(/\r?\n/).flatMap((line) => line.trim().slice(0, 300) || []);
}

/** The submission's lines that a text names. Tools write a path from their own folder, or only the file's name. */
function placesIn(text: string, files: Files, folder: string): SourceLine[] {
  const paths = [...files.keys()];
  const fileNamed = (written: string): string | undefined => {
    const exact = [posix.join(folder, written), posix.normalize(written)].find((path) => files.has(path));
    const alike = paths.filter((path) => path.endsWith(`/${written}`));
    return exact ?? (alike.length === 1 ? alike[0] : undefined);
  };
  return [...linesOf(text).join("\n").matchAll(PLACES)].flatMap(([, ...groups]) => {
    const [written = "", line] = groups.filter(Boolean);
    const file = fileNamed(written) ?? fileNamed(written.replace(/^\S+ /, ""));
    return file === undefined ? [] : { file, line: Math.max(1, Number(line)) };
  });
}

/** A build's first error. Warnings come before it, and the complaints of `make` after it. */
export function buildComplaint(step: StepReport, files: Files, folder: string): Complaint {
  const lines = linesOf(`${step.errors}\n${step.printed}`);
  const kinds = [/:\d+(:\d+)?: (fatal )?error\b/i, /undefined reference|multiple definition/, /\berror\b|\*\*\*/i];
  const [line = lines[0] ?? `it ${howItEnded(step.status)}`] = kinds.flatMap(
    (kind) => lines.find((each) => kind.test(each)) ?? [],
  );
  // Some compilers give the place on the line after the message.
  const [at] = placesIn(`${line}\n${lines[lines.indexOf(line) + 1]?.match(/^-->.*/) ?? ""}`, files, folder);
  return { message: at ? line.replace(/^[^:]+:\d+(:\d+)?: /, "") : line, at };
}

/** Why a program failed, if it said so. Python names the innermost line last, and the others first. */
export function runComplaint({ errors }: StepReport, files: Files, folder: string): Complaint | undefined {
  const lines = linesOf(errors);
  const places = placesIn(errors, files, folder);
  if (/^\s*File ".*", line \d+/m.test(errors)) {
    const message = lines.findLast((line) => /^[\w.]+(Error|Exception)\b/.test(line)) ?? lines.at(-1) ?? "";
    return { message, at: places.at(-1) };
  }
  const named = lines.find((line) => /^(Exception in thread|what\(\):|\w*(Error|Exception)\b)/.test(line));
  const message = (named ?? lines.at(-1))?.replace(/^Exception in thread "\w+" /, "");
  return message === undefined ? undefined : { message, at: places[0] };
}

/** More than a status of its own choosing: a signal, or an exception that nothing caught. */
export function crashed({ status, errors }: StepReport): boolean {
  return signalOf(status) !== undefined || (status !== 0 && UNCAUGHT.test(errors));
}

export function signalOf(status: number): string | undefined {
  return Object.entries(constants.signals).find(([, number]) => number === status - 128)?.[0];
}

export function howItEnded(status: number): string {
  const signal = signalOf(status);
  return signal ? `was ended by ${signal}` : `exited with status ${status}`;
}

/** The commands that a shell, `env` or `make` could not find. */
export function notFoundIn({ errors }: StepReport): string[] {
  const ways = [
    /([^\s:]+): (?:command )?not found$/gim,
    /^(?:\S*env|make\S*): ['‘]?([^\s:'’]+)['’]?: No such file or directory$/gm,
    /([^\s:]+): bad interpreter/g,
    /^\S*sh: (?:line \d+: )?(\/\S+): No such file or directory$/gm,
  ];
  return ways.flatMap((way) => Array.from(linesOf(errors).join("\n").matchAll(way), ([, name]) => name as string));
}
