import type { SourceLine } from "../../results/results.ts";
import type { Rewrite } from "../../sandbox/protocol.ts";
import { editsOf, isValue } from "./edits.ts";
import type { RunnableLine } from "./runnable.ts";
import { nameOf } from "./source.ts";
import { roomIn } from "./suspects.ts";

/** An edit to try. */
export interface Candidate {
  readonly line: SourceLine;
  readonly rewrite: Rewrite;
}

const MOST_LINES = 120;
/** The ranking is rough, so a suspect this many places down still counts half as much as the first. */
const FLATNESS = 4;

/**
 * The commonest slips on the likeliest lines come first. With no `suspects`, every line is one.
 * `symbols` are those of the puzzle, which a string may lack.
 */
export function candidatesAmong(
  lines: ReadonlyMap<string, RunnableLine>,
  suspects: readonly SourceLine[],
  symbols: readonly string[],
): Candidate[] {
  const all = () => [...lines.values()].sort((a, b) => roomIn(b.tokens) - roomIn(a.tokens));
  const chosen = suspects.length > 0 ? suspects.flatMap((line) => lines.get(nameOf(line)) ?? []) : all();
  const namesNear = ({ file, line }: SourceLine): string[] =>
    [-1, 1, -2, 2]
      .flatMap((by) => lines.get(nameOf({ file, line: line + by })) ?? [])
      .flatMap(({ tokens }) => tokens.flatMap((token, at) => (isValue(token, tokens[at + 1]) ? token.text : [])));
  return chosen
    .slice(0, MOST_LINES)
    .flatMap(({ tokens, ...line }, rank) => {
      const around = { names: [...new Set(namesNear(line))], symbols, python: /\.py$/i.test(line.file) };
      return editsOf(tokens, around).map(({ rarity, ...edit }) => ({
        line,
        rewrite: { file: line.file, ...edit },
        cost: rarity * (suspects.length > 0 ? rank + FLATNESS : 1),
      }));
    })
    .sort((a, b) => a.cost - b.cost);
}
