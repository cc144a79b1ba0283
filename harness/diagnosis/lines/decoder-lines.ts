import type { SourceLine } from "../../results/results.ts";
import type { Trace } from "../../running/trace.ts";
import type { Node } from "./dependencies.ts";
import { nameOf, type Source } from "./source.ts";
import { ranked, sinksIn } from "./suspects.ts";

/** What is known of how a decoder goes wrong. */
export interface Misreading {
  /** Its answer is as long as the right one. */
  readonly misnames: boolean;
  readonly skips: boolean;
  readonly strays: boolean;
}

const NAMES_A_MOVE = /["'][UDLR]+["']/;
const STARTS_EMPTY = /= ?(\[\]|""|\{\})/;

/** The lines that ran after the solve, and those that they rest on, the likeliest first. */
export function decoderLines(source: Source, trace: Trace, { misnames, skips, strays }: Misreading): SourceLine[] {
  const dependencies = source.dependenciesIn(trace);
  const numbering = new Set(
    trace.numberings.flatMap(({ entries }) =>
      entries.flatMap(({ at, decodedAt }) => (at && !decodedAt ? nameOf(at) : [])),
    ),
  );
  const scopeOf = (line: SourceLine): Node | undefined => dependencies.at(line).at(-1)?.scope;
  const ran = trace.decoder.filter((line) => !numbering.has(nameOf(line)));
  // The function that calls the solver decodes too, unless it hands the model on.
  const handed = ran.filter((line) => trace.decoder[0] && scopeOf(line) !== scopeOf(trace.decoder[0]));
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

  return ranked(source, dependencies.behind(own, sinks), (node) => {
    const text = source.textOf({ file: node.file, line: node.first });
    const namesMoves = NAMES_A_MOVE.test(text);
    const chooses = node.kind === "guard" || node.kind === "exit" || readers.has(node);
    if (STARTS_EMPTY.test(text)) return 0.1;
    // What the formula rests on too has been borne out by its model.
    if (encoding.has(node) && !namesMoves) return 0.2;
    return choosing ? (chooses ? 2 : 1) : namesMoves ? 2 : node.kind === "guard" ? 0.7 : 1;
  });
}
