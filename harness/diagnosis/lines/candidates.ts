import type { SourceLine } from "../../results/results.ts";
import type { Rewrite } from "../../sandbox/protocol.ts";
import { editsOf, isValue, WORD } from "./edits.ts";
import { roomIn } from "./ranking.ts";
import type { RunnableLine } from "./runnable.ts";
import { nameOf } from "./source.ts";
import type { Token } from "./tokens.ts";

/** An edit to try. */
export interface Candidate {
  readonly line: SourceLine;
  readonly rewrite: Rewrite;
}

const MOST_LINES = 120;
const MOST_WORDS = 24;
/** The ranking is rough, so a suspect this many places down still counts half as much as the first. */
const FLATNESS = 4;
/** The slips that no edit undoes, counted as so many of the commonest. */
const CROWD = 3;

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
  const texts = [...lines.values()].flatMap(({ tokens }) => tokens.map(({ text }) => text));
  const words = [...new Set(texts.filter((text) => WORD.test(text)))].slice(0, MOST_WORDS);
  return chosen
    .slice(0, MOST_LINES)
    .flatMap(({ tokens, ...line }, rank) => {
      const around = { names: [...new Set(namesNear(line))], words, symbols, python: /\.py$/i.test(line.file) };
      const edits = editsOf(tokens, around);
      // A line's suspicion is shared out among its edits.
      const crowd = edits.reduce((sum, { rarity }) => sum + 1 / rarity, CROWD);
      return edits.map(({ rarity, ...edit }) => ({
        line,
        rewrite: { file: line.file, ...edit },
        cost: suspects.length > 0 ? rarity * crowd * (rank + FLATNESS) : rarity,
      }));
    })
    .sort((a, b) => a.cost - b.cost);
}

/** If an edit renames something, the lines that give the old name in the same way. Renaming it there may do as well. */
export function sharingItsWord(lines: ReadonlyMap<string, RunnableLine>, { line, rewrite }: Candidate): SourceLine[] {
  const own = lines.get(nameOf(line))?.tokens ?? [];
  const at = own.findIndex((token) => token.at === rewrite.at && WORD.test(token.text));
  const leadingTo = (tokens: readonly Token[], end: number): string =>
    tokens
      .slice(Math.max(0, end - 2), end + 1)
      .map(({ text }) => text)
      .join(" ");
  const says = ({ tokens }: RunnableLine): boolean =>
    tokens.some((_, end) => leadingTo(tokens, end) === leadingTo(own, at));
  return at < 0 ? [] : [...lines.values()].filter(says);
}
