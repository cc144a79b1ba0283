/** Ranks the lines that a fault depends on: by their room for a slip, their distance, and who else relies on them. */
import type { SourceLine } from "../../results/results.ts";
import type { Site, Trace } from "../../running/trace.ts";
import type { Node } from "./dependencies.ts";
import { distinct, nameOf, type Source } from "./source.ts";
import type { Token } from "./tokens.ts";

/** What is left of a line's suspicion with each step away from the fault. */
const FADING = 0.8;
/** The room at which a line is half as suspect as it can be. */
const HALF_ROOM = 3;
const DECIDES = /^(if|elif|and|or|not|break|continue|&&|\|\||\?|[<>]=?|[=!]==?)$/;
const COMPUTES = /^([-+*/%]|\/\/|<<|>>)$/;

/** How many things a line says that could have been said otherwise. */
export function roomIn(tokens: readonly Token[]): number {
  const roomAt = ({ kind, text }: Token, index: number): number => {
    if (kind === "number" || kind === "text" || DECIDES.test(text) || COMPUTES.test(text)) return 1;
    if (text === "range") return 0.5;
    // An argument or an index may be the wrong one.
    return kind === "name" && /^[[(,]$/.test(tokens[index - 1]?.text ?? "") ? 0.3 : 0;
  };
  return tokens.reduce((sum, token, index) => sum + roomAt(token, index), 0);
}

/** The lines of these statements, the likeliest first. `weightOf` is whatever else is known against a statement. */
export function ranked(source: Source, behind: Map<Node, number>, weightOf = (_: Node): number => 1): SourceLine[] {
  const scored = [...behind].flatMap(([node, distance]) =>
    Array.from({ length: Math.min(30, node.last - node.first + 1) }, (_, offset) => {
      const line = { file: node.file, line: node.first + offset };
      const room = roomIn(source.tokensOf(line));
      return { line, score: (room / (room + HALF_ROOM)) * FADING ** distance * weightOf(node) };
    }),
  );
  const likely = scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  return distinct(likely.map(({ line }) => line));
}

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
  const numberings = new Set(trace.numberings.map(({ name }) => name.replace(/.*\./, "")));
  // A line gets a variable for itself from a numbering, or by a product.
  const speaks = (line: SourceLine): boolean =>
    source.tokensOf(line).some(({ kind, text }, at, all) => {
      const isUsed = kind === "name" && /^[([]$/.test(all[at + 1]?.text ?? "");
      const multiplies = /^(\*|<<)$/.test(text) && /[\w)\]]$/.test(all[at - 1]?.text ?? "");
      return multiplies || (isUsed && text.split(".").some((part) => numberings.has(part)));
    });
  const dependencies = source.dependenciesIn(trace);
  const scope = dependencies.at(built).at(-1)?.scope;
  const feeding = [...dependencies.behind([built], sinksIn(source, trace)).keys()].filter(
    (node) => node.scope === scope && node.kind === "plain",
  );
  const own = isShared ? [] : feeding.map(({ file, first }) => ({ file, line: first }));
  if (!caller || [built, ...own].some(speaks)) return isShared ? [built, caller] : [built];
  const rule = stack.slice(1).find(speaks) ?? (isShared ? caller : undefined);
  return rule ? [rule, built] : [built];
}

/** The lines behind the sites that are at fault, the likeliest first. What sound rules rely on too is likely sound. */
export function behindSites(source: Source, trace: Trace, faulty: readonly Site[]): SourceLine[] {
  const sinks = sinksIn(source, trace);
  const behind = ({ stack, kept }: Site): Map<Node, number> =>
    source.dependenciesIn(trace).behind([...stack, ...kept], sinks);
  const wrong = faulty.map(behind);
  const sound = trace.sites.filter((site) => !faulty.includes(site)).map(behind);
  const nearest = new Map(wrong.flatMap((each) => [...each]).sort((a, b) => b[1] - a[1]));
  const count = (slices: typeof wrong, node: Node): number => slices.filter((slice) => slice.has(node)).length;
  return ranked(source, nearest, (node) => count(wrong, node) / Math.sqrt(count(wrong, node) + count(sound, node)));
}

/** The arithmetic that these lines' numbers rest on, the likeliest first. A size or an offset is worked out once, in no loop. */
export function behindNumbers(source: Source, trace: Trace, lines: readonly SourceLine[]): SourceLine[] {
  const behind = source.dependenciesIn(trace).behind(lines, sinksIn(source, trace));
  return ranked(source, behind, (node) => {
    const multiplies = source
      .tokensOf({ file: node.file, line: node.first })
      .some(({ text }) => /^(\*|<<)$/.test(text));
    return (node.kind === "guard" ? 0.2 : 1) * (node.above?.kind === "guard" ? 0.5 : 1) * (multiplies ? 1 : 0.5);
  });
}

/** The names under which whole clauses are put away. One clause does not depend on the others there. */
export function sinksIn(source: Source, trace: Trace): Set<string> {
  const keepers = trace.sites.flatMap(({ stack, kept }) => [...kept.slice(0, 1), ...(kept.length > 0 ? [] : stack)]);
  return new Set(keepers.flatMap((line) => source.dependenciesIn(trace).at(line)).flatMap(({ grows }) => grows));
}
