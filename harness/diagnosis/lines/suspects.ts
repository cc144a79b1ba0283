/** The lines behind a clause or a number. */
import type { SourceLine } from "../../results/results.ts";
import type { Site, Trace } from "../../running/trace.ts";
import type { Node } from "./dependencies.ts";
import { decides, distance, divides, has, isLoop, ranked, reads, room } from "./ranking.ts";
import { type Lead, nameOf, type Source } from "./source.ts";

/** In the benchmark, a line that sound rules rely on too, and that scores less, is hardly ever the wrong one. */
const FAINT = -1.2;

/**
 * The line that states a site's rule, and the helper that builds its clauses, if one does.
 * A general helper serves many rules, so the line that says which rule is meant comes first.
 */
export function statedBy(source: Source, trace: Trace, { stack }: Site): [rule: SourceLine, other?: SourceLine] {
  const [built, caller] = stack as [SourceLine, SourceLine?];
  const callers = trace.sites.flatMap(({ stack: [inner, outer] }) =>
    inner && outer && nameOf(inner) === nameOf(built) ? nameOf(outer) : [],
  );
  const isShared = new Set(callers).size > 1;
  const numberings = trace.numberings.filter(({ entries }) => entries.filter(({ number }) => number > 0).length > 1);
  const names = new Set(numberings.map(({ name }) => name.replace(/.*\./, "")));
  // A line gets a variable for itself from a numbering, from a call whose result it negates, or by a product.
  const speaks = (line: SourceLine): boolean =>
    source.tokensOf(line).some(({ kind, text }, at, all) => {
      const [before = "", after = ""] = [all[at - 1]?.text, all[at + 1]?.text];
      if (kind !== "name") return /^(\*|<<)$/.test(text) && /[\w)\]]$/.test(before);
      const isNegated = before === "-" && after === "(" && !/[\w)\]]$/.test(all[at - 2]?.text ?? "");
      return isNegated || (/^[([]$/.test(after) && text.split(".").some((part) => names.has(part)));
    });
  const dependencies = source.dependenciesIn(trace);
  const feeding = (line: SourceLine): SourceLine[] =>
    [...dependencies.behind([line], sinksIn(source, trace)).keys()]
      .filter((node) => node.scope === dependencies.scopeAt(line) && node.kind === "plain")
      .map(({ file, first }) => ({ file, line: first }));
  if (!caller) return [built];
  // A helper with variables of its own is a helper all the same, if its caller hands it literals.
  if ([built, ...(isShared ? [] : feeding(built))].some(speaks))
    return isShared || feeding(caller).some(speaks) ? [built, caller] : [built];
  const rule = stack.slice(1, isShared ? undefined : 3).find(speaks) ?? (isShared ? caller : undefined);
  return rule ? [rule, built] : [built];
}

/** The lines behind the sites that are at fault, the likeliest first. What sound rules rely on too is likely sound. */
export function behindSites(source: Source, trace: Trace, faulty: readonly Site[]): Lead[] {
  const sinks = sinksIn(source, trace);
  const lists = listsIn(source, trace);
  const dependencies = source.dependenciesIn(trace);
  // A function that builds whole clauses for one rule may build a part for another.
  const behind = ({ stack, kept }: Site): Map<Node, number> =>
    new Map([...dependencies.behind(stack.slice(0, 1), lists), ...dependencies.behind([...stack, ...kept], sinks)]);
  const wrong = faulty.map(behind);
  const sound = trace.sites.filter((site) => !faulty.includes(site)).map(behind);
  const nearest = new Map(wrong.flatMap((each) => [...each]).sort((a, b) => b[1] - a[1]));
  const count = (slices: typeof wrong, node: Node): number => slices.filter((slice) => slice.has(node)).length;
  const built = faulty.flatMap(({ stack }) => stack.slice(0, 2));
  const own = faulty.flatMap(({ stack: [line] }) => (line ? dependencies.at(line) : []));
  const gap = ({ file, line }: SourceLine): number =>
    Math.min(30, ...built.map((each) => (each.file === file ? Math.abs(each.line - line) : 30)));
  return ranked(
    source,
    nearest,
    [
      [0.6, room],
      // A further line of the statement that built the clause.
      [2, ({ node }) => node.last > node.first && own.includes(node)],
      [1.8, ({ node }) => Math.log(count(wrong, node) / wrong.length)],
      [-0.8, ({ node }) => Math.log(1 + count(sound, node))],
      [-0.4, ({ line }) => Math.log(1 + gap(line))],
      [0.5, (suspect) => decides(suspect) && !isLoop(suspect)],
      [1.2, has(/^(and|or|&&|\|\|)$/)],
      [0.6, has(/^[<>]=?$/)],
      [-1.6, reads(/^for (\w+ in range \( [\w.]+ \) :$|\( let \w+ = 0 ; \w+ < [\w.]+ ; \w+ \+\+)/)],
      [-1, reads(/[-+] 1\b/)],
      [0.8, (suspect) => suspect.node.kind === "guard" && suspect.distance === 1 && !isLoop(suspect)],
      [1.1, divides],
      [0.9, ({ node }) => node.gives],
      [-0.9, ({ node }) => node.above?.kind !== "guard"],
      [-0.7, ({ line }) => numberingLines(trace).has(nameOf(line))],
    ],
    ({ node, score }) => score < FAINT && count(sound, node) > 1,
  );
}

/** Whether two sites rest on a line that no other does, such as the list that both go through. */
export function shareOwnLine(source: Source, trace: Trace, a: Site, b: Site): boolean {
  const sinks = sinksIn(source, trace);
  const behind = ({ stack }: Site): Map<Node, number> => source.dependenciesIn(trace).behind(stack.slice(0, 1), sinks);
  const others = trace.sites.filter((site) => site !== a && site !== b).map(behind);
  const theirs = behind(b);
  const isOwn = (node: Node): boolean => theirs.has(node) && !others.some((slice) => slice.has(node));
  return [...behind(a).keys()].some((node) => node.kind === "plain" && isOwn(node));
}

/** The arithmetic that these lines' numbers rest on, the likeliest first. A size or an offset is worked out once, in no loop. */
export function behindNumbers(source: Source, trace: Trace, lines: readonly SourceLine[]): SourceLine[] {
  const behind = source.dependenciesIn(trace).behind(lines, sinksIn(source, trace));
  return ranked(source, behind, [
    [0.3, room],
    [-0.1, distance],
    [-1.1, ({ node }) => node.kind === "guard"],
    [-0.6, ({ node }) => node.above?.kind === "guard"],
    [2, has(/^(\*|<<|%)$/)],
    [0.1, ({ node }) => node.gives],
    [-0.3, decides],
  ]);
}

const computing = new WeakMap<Trace, Set<string>>();

/** By name, the lines that compute the numbers that the formula was built with. */
export function numberingLines(trace: Trace): ReadonlySet<string> {
  if (!computing.has(trace)) {
    const variables = new Set(trace.solve?.clauses.flat().map(Math.abs));
    const numberings = trace.numberings.filter(({ entries }) => entries.every(({ number }) => number > 0));
    const entries = numberings.flatMap((each) => each.entries.filter(({ number }) => variables.has(number)));
    computing.set(trace, new Set(entries.flatMap(({ at, decodedAt }) => (at && !decodedAt ? nameOf(at) : []))));
  }
  return computing.get(trace) as Set<string>;
}

const sinksByTrace = new WeakMap<Trace, Set<string>>();

/** The lists that hold whole clauses, and the functions that build them. One clause does not depend on the others there. */
export function sinksIn(source: Source, trace: Trace): ReadonlySet<string> {
  const known = sinksByTrace.get(trace);
  if (known) return known;
  const dependencies = source.dependenciesIn(trace);
  const builders = trace.sites.flatMap(({ stack }) => stack.flatMap((line) => dependencies.scopeAt(line)?.sets ?? []));
  const sinks = new Set([...listsIn(source, trace), ...builders.flatMap((name) => [name, `.${name}`])]);
  sinksByTrace.set(trace, sinks);
  return sinks;
}

function listsIn(source: Source, trace: Trace): Set<string> {
  const keepers = trace.sites.flatMap(({ stack, kept }) => (kept.length > 0 ? kept.slice(0, 1) : stack));
  return new Set(keepers.flatMap((line) => source.dependenciesIn(trace).at(line)).flatMap(({ grows }) => grows));
}
