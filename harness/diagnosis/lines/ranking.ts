/** Ranks the lines that a fault depends on, by a weighted sum of signs. */
import type { SourceLine } from "../../results/results.ts";
import type { Node } from "./dependencies.ts";
import { distinct, type Lead, type Source } from "./source.ts";
import type { Token } from "./tokens.ts";

/** A line that a fault depends on. */
export interface Suspect {
  readonly line: SourceLine;
  readonly node: Node;
  /** In steps of dependence. */
  readonly distance: number;
  readonly tokens: readonly Token[];
}

/** Its weight is the logarithm of how much likelier it makes a line to be the wrong one. */
export type Sign = readonly [weight: number, measure: (suspect: Suspect) => number | boolean];

const LONGEST_STATEMENT = 30;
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

export const has =
  (pattern: RegExp) =>
  ({ tokens }: Pick<Suspect, "tokens">): boolean =>
    tokens.some(({ text }) => pattern.test(text));

/** The pattern is for tokens with a space between each two. */
export const reads =
  (pattern: RegExp) =>
  ({ tokens }: Suspect): boolean =>
    pattern.test(tokens.map(({ text }) => text).join(" "));

export const room = ({ tokens }: Suspect): number => Math.log(Math.min(8, roomIn(tokens) || 0.15));
export const distance = (suspect: Suspect): number => Math.min(4, suspect.distance);
export const isLoop = (suspect: Suspect): boolean =>
  /^(for|while)$/.test(suspect.tokens[0]?.text ?? "") || (has(/^range$/)(suspect) && !has(/^for$/)(suspect));
export const divides = has(/^(\/\/?|%|divmod)$/);
export const decides = has(DECIDES);

/** The lines of these statements, the likeliest first. */
export function ranked(
  source: Source,
  behind: Map<Node, number>,
  signs: readonly Sign[],
  isFaint = (_: Suspect & { score: number }): boolean => false,
): Lead[] {
  const suspects = [...behind].flatMap(([node, distance]) =>
    Array.from({ length: Math.min(LONGEST_STATEMENT, node.last - node.first + 1) }, (_, offset) => {
      const line = { file: node.file, line: node.first + offset };
      return { line, node, distance, tokens: source.tokensOf(line) };
    }),
  );
  const scored = suspects
    .filter(({ tokens, node }) => tokens.length > 1 && (node.kind !== "scope" || node.gives))
    .map((suspect) => ({
      ...suspect,
      score: signs.reduce((sum, [weight, measure]) => sum + weight * Number(measure(suspect)), 0),
    }));
  return distinct(scored.sort((a, b) => b.score - a.score).map((each) => ({ ...each.line, faint: isFaint(each) })));
}
