import type { SourceLine } from "../../results/results.ts";
import type { Trace } from "../../running/trace.ts";
import { decides, distance, divides, isLoop, ranked, room } from "./ranking.ts";
import { nameOf, type Source } from "./source.ts";
import { numberingLines, sinksIn } from "./suspects.ts";

/** What is known of how a decoder goes wrong. */
export interface Misreading {
  /** Its answer is as long as the right one. */
  readonly misnames: boolean;
  readonly skips: boolean;
  readonly strays: boolean;
}

const NAMES_A_MOVE = /["'][UDLR]+["']/;
const GOES_THROUGH_A_TABLE = /^for\b.* (in|of) [A-Z_]+ ?[:)]/;
const STARTS_EMPTY = /= ?(\[\]|""|\{\})/;

/** The lines that ran after the solve, and those that they rest on, the likeliest first. */
export function decoderLines(source: Source, trace: Trace, { misnames, skips, strays }: Misreading): SourceLine[] {
  const dependencies = source.dependenciesIn(trace);
  const ran = trace.decoder.filter((line) => !numberingLines(trace).has(nameOf(line)));
  // The function that calls the solver decodes too, unless it hands the model on.
  const solving = trace.decoder[0] && dependencies.scopeAt(trace.decoder[0]);
  const handed = ran.filter((line) => dependencies.scopeAt(line) !== solving);
  const own = handed.some(({ reads }) => reads) ? handed : ran;
  const sinks = sinksIn(source, trace);
  const encoding = dependencies.behind(
    trace.sites.flatMap(({ stack }) => stack),
    sinks,
  );
  const readers = dependencies.behind(
    own.filter(({ reads }) => reads),
    sinks,
  );
  // An answer of the wrong length comes of which variables are read, and any other of what is made of them.
  const choosing = skips || strays || !misnames;

  const reading = new Set(own.flatMap((line) => (line.reads ? nameOf(line) : [])));
  const matches =
    (pattern: RegExp) =>
    ({ line }: { line: SourceLine }): boolean =>
      pattern.test(source.textOf(line));
  const lines = ranked(source, dependencies.behind(own, sinks), [
    [0.8, room],
    [-1.6, distance],
    [-1.1, matches(STARTS_EMPTY)],
    [-1.9, ({ node }) => encoding.has(node)],
    [2.6, (suspect) => misnames && matches(NAMES_A_MOVE)(suspect)],
    [1.3, (suspect) => choosing && isLoop(suspect)],
    // Which table a loop goes through is a choice too, though the line says little.
    [1.5, (suspect) => choosing && matches(GOES_THROUGH_A_TABLE)(suspect)],
    [-0.6, (suspect) => !choosing && isLoop(suspect)],
    [0.5, (suspect) => choosing && decides(suspect) && !isLoop(suspect)],
    [-0.2, ({ line }) => reading.has(nameOf(line))],
    [0.4, ({ node }) => (strays || skips) && readers.has(node)],
    [1.1, ({ node }) => node.gives || node.grows.length > 0],
    [0.4, divides],
    [0.1, ({ node }) => node.kind === "plain" && node.sets.length > 0],
  ]);
  // A branch for each move would fill every place.
  const again = lines.filter((line) => NAMES_A_MOVE.test(source.textOf(line))).slice(1);
  const others = lines.filter((line) => !again.includes(line));
  return [...others.slice(0, 2), ...again, ...others.slice(2)];
}
