import type { SourceLine } from "../results/results.ts";
import { type ReportedNumbering, readTraceReport, type TraceReport } from "../sandbox/trace-report.ts";
import type { DecoderLine, Numbered, Site, Trace, TracedSolve } from "./trace.ts";
import { keyOf } from "./trace-edit.ts";

/** Joins what the host saw solved with what the guest says that it noted. A note on no solved clause is dropped. */
export function assembleTrace(solve: TracedSolve | undefined, reported: unknown): Trace {
  const report = readTraceReport(reported);
  const index = solve?.index ?? Number.POSITIVE_INFINITY;
  const { clauses = [], assumptions = [] } = solve ?? {};
  const { sites, siteOf } = placeClauses(report, assumptions.length > 0 ? [...clauses, assumptions] : clauses, index);
  const [assumedAt = -1] = siteOf.splice(clauses.length);
  const numberings = report.numberings
    .map((each) => ({ ...each, entries: entriesOf(each, report.lines, index) }))
    .filter(({ entries }) => entries.length > 0);
  return {
    ...(solve && { solve: { ...solve, siteOf, ...(assumedAt >= 0 && { assumedAt }) } }),
    sites,
    numberings: numberings.filter(({ kind }) => kind !== "helpers"),
    helpers: numberings.filter(({ kind }) => kind === "helpers"),
    decoder: decoderOf(report, index),
    outlines: report.outlines,
  };
}

/**
 * A clause is known by its literals, so it does not matter how it was copied or reordered on its way. Where several
 * sites built the same clause, its copies in the formula take them in turn.
 */
function placeClauses(report: TraceReport, clauses: TracedSolve["clauses"], index: number) {
  const builders = new Map<number, { solves: number; sites: number[]; turn: number }>();
  for (const [site, solves, ...literals] of report.clauses) {
    const key = keyOf(literals);
    const known = builders.get(key);
    if (solves > index || (known && known.solves > solves)) continue;
    // An earlier formula may have used the same numbers for other things.
    if (known?.solves === solves) known.sites.push(site);
    else builders.set(key, { solves, sites: [site], turn: 0 });
  }
  const sites: Site[] = [];
  const places = new Map<number, number>();
  const siteOf = clauses.map((clause) => {
    const found = builders.get(keyOf(clause));
    const reported = found?.sites[found.turn++ % found.sites.length] ?? -1;
    if (!places.has(reported)) {
      const site = siteFrom(report, reported);
      places.set(reported, site ? sites.push(site) - 1 : -1);
    }
    return places.get(reported) ?? -1;
  });
  return { sites, siteOf };
}

function siteFrom({ sites, lines }: TraceReport, index: number): Site | undefined {
  const linesAt = (numbers: readonly number[] = []): SourceLine[] =>
    [...new Set(numbers)].flatMap((each) => lines[each] ?? []);
  const stack = linesAt(sites[index]?.stack);
  return stack.length > 0 ? { stack, kept: linesAt(sites[index]?.kept) } : undefined;
}

/** For each list of arguments, the numbers that it had last before the solve; and the calls right after the solve. */
function entriesOf({ kind, entries }: ReportedNumbering, lines: readonly SourceLine[], index: number): Numbered[] {
  const latest = new Map<string, { solves: number; numbers: Map<number, Numbered> }>();
  const decoding: Numbered[] = [];
  for (const [given, number, line, caller, solves, inner] of entries) {
    const [at, from] = [lines[line], lines[caller]];
    const made = { arguments: given, number, ...(at && { at }), ...(inner && { inner }) };
    if (solves > index) {
      if (kind === "function" && from) decoding.push({ ...made, decodedAt: from });
      continue;
    }
    const entry: Numbered = { ...made, ...(from && { usedAt: from }) };
    const key = JSON.stringify(given);
    const known = latest.get(key);
    if (known?.solves !== solves) latest.set(key, { solves, numbers: new Map([[number, entry]]) });
    else if (!known.numbers.has(number) || known.numbers.get(number)?.inner) known.numbers.set(number, entry);
  }
  return [...[...latest.values()].flatMap(({ numbers }) => [...numbers.values()]), ...decoding];
}

function decoderOf({ decoder, lines }: TraceReport, index: number): DecoderLine[] {
  const byLine = new Map<number, DecoderLine>();
  for (const { solves, line, reads } of decoder) {
    const place = lines[line];
    if (solves > index && place && !byLine.get(line)?.reads) byLine.set(line, { ...place, ...(reads && { reads }) });
  }
  return [...byLine.values()];
}
