import type { SourceLine } from "../../results/results.ts";
import type { Rewrite } from "../../sandbox/protocol.ts";
import type { Trials } from "../search/trials.ts";
import { editsOf, type Surroundings } from "./edits.ts";
import { Phrases } from "./phrases.ts";
import { type RunnableLine, runnableLines } from "./runnable.ts";
import { distinct, nameOf } from "./source.ts";
import { Vocabulary, WORD } from "./vocabulary.ts";

/** An edit to try. */
export interface Candidate {
  readonly line: SourceLine;
  readonly rewrite: Rewrite;
  readonly switches: boolean;
}

const MOST = { lines: 400, tokens: 120 };
/** The ranking is rough, so a suspect this many places down still counts half as much as the first. */
const FLATNESS = 4;
/** The slips that no edit undoes, counted as so many of the commonest. */
const CROWD = 6;
/** A line that is no suspect counts as one so many places down. */
const OUTSIDE = 80;
/** In lines, about the length of a rule. */
const NEAR = 10;

export async function candidatesFor({ encoder, problem, all }: Trials): Promise<Candidates> {
  const alphabetOf = (texts: readonly unknown[]): string[] => [
    ...new Set(
      texts
        .filter((text) => typeof text === "string")
        .join("")
        .replace(/[\d\s]/g, ""),
    ),
  ];
  return new Candidates([...(await runnableLines(encoder)).values()], {
    symbols: alphabetOf(all.map(({ puzzle }) => problem.format(puzzle))).sort(),
    letters: alphabetOf(all.map(({ solution }) => solution !== undefined && problem.record(solution))).sort(),
  });
}

/** The small edits to one encoder. */
export class Candidates {
  readonly #lines: readonly RunnableLine[];
  readonly #edits: (Candidate & { readonly cost: number })[];

  constructor(lines: readonly RunnableLine[], alphabets: Pick<Surroundings, "symbols" | "letters">) {
    this.#lines = lines.filter(({ tokens }) => tokens.length <= MOST.tokens).slice(0, MOST.lines);
    const vocabulary = new Vocabulary(this.#lines.map(({ tokens }) => tokens));
    this.#edits = this.#lines.flatMap(({ tokens, ...line }, row) => {
      const edits = editsOf(new Phrases(tokens), { ...alphabets, vocabulary, row, python: /\.py$/i.test(line.file) });
      // A line's suspicion is shared out among its edits.
      const crowd = Math.sqrt(edits.reduce((sum, { rarity }) => sum + 1 / rarity, CROWD));
      return edits.map(({ rarity, switches, ...edit }) => ({
        line,
        switches,
        rewrite: { file: line.file, ...edit },
        cost: rarity * crowd,
      }));
    });
  }

  /** The commonest slips on the likeliest lines come first. Other lines follow, unless `only` the suspects count. */
  ordered(suspects: readonly SourceLine[], only = false): Candidate[] {
    const ranks = new Map(suspects.map((line, rank) => [nameOf(line), Math.min(rank, OUTSIDE)]));
    return this.#edits
      .filter(({ line }) => !only || ranks.has(nameOf(line)))
      .map((edit) => ({ edit, cost: edit.cost * ((ranks.get(nameOf(edit.line)) ?? OUTSIDE) + FLATNESS) }))
      .sort((a, b) => a.cost - b.cost)
      .map(({ edit }) => edit);
  }

  /** The lines whose slip an edit may make up for: those that set its line's names, and the suspects, if likely or near. */
  around({ line }: Candidate, suspects: readonly SourceLine[]): SourceLine[] {
    const row = this.#rowOf(line);
    const own = new Phrases(this.#lines[row]?.tokens ?? []);
    const definers = own.names.flatMap((at) => this.#definerOf(own.textAt(at), row) ?? []);
    const gap = (other: SourceLine): number => (other.file === line.file ? Math.abs(other.line - line.line) : OUTSIDE);
    const ranked = suspects.map((other, rank) => ({ other, cost: Math.min(rank, gap(other)) }));
    return distinct([...definers, ...ranked.sort((a, b) => a.cost - b.cost).map(({ other }) => other)]);
  }

  /**
   * The line where the slip may lie instead, given the suspects: it says the word that the edit changes, or sets a name
   * that it touches. Failing that, the edit may only have switched off a rule that is not needed, and whatever that rule
   * worked out last may be wrong.
   */
  rivalOf(edit: Candidate, suspects: readonly SourceLine[], isRule: boolean): SourceLine | undefined {
    const first = isRule ? suspects[0] : undefined;
    const place = (line: SourceLine): number => suspects.findIndex((each) => nameOf(each) === nameOf(line)) >>> 0;
    const isOther = (line: SourceLine): boolean => nameOf(line) !== nameOf(edit.line) && place(line) > 0;
    const isAbove = (line: RunnableLine): boolean =>
      line.file === first?.file &&
      line.line < first.line &&
      line.line >= first.line - NEAR &&
      place(line) < suspects.length;
    if (edit.switches) return undefined;
    const [sharing] = this.#sharing(edit)
      .filter(isOther)
      .sort((a, b) => place(a) - place(b));
    return sharing ?? this.#lines.findLast((line) => isAbove(line) && isOther(line) && assigns(line));
  }

  #sharing({ line, rewrite }: Candidate): SourceLine[] {
    const row = this.#rowOf(line);
    const own = new Phrases(this.#lines[row]?.tokens ?? []);
    const touched = [...own.tokens.entries()].filter(([, { at }]) => rewrite.at <= at && at < rewrite.end);
    return touched.flatMap(([index, { text }]) => {
      if (WORD.test(text)) {
        const phrase = own.spelt(Math.max(0, index - 1), index);
        const says = ({ tokens }: RunnableLine): boolean =>
          tokens.some((_, at) => new Phrases(tokens).spelt(Math.max(0, at - 1), at) === phrase);
        return this.#lines.filter(says);
      }
      return this.#definerOf(text, row) ?? [];
    });
  }

  #rowOf(line: SourceLine): number {
    return this.#lines.findIndex((each) => nameOf(each) === nameOf(line));
  }

  /** The last assignment to a name, unless a loop or a function has bound it since. */
  #definerOf(name: string, row: number): SourceLine | undefined {
    const defines = ({ tokens }: RunnableLine): boolean =>
      new Phrases(tokens).bound.some((at) => tokens[at]?.text === name);
    const definer = this.#lines.slice(0, row + 1).findLast(defines);
    return definer && assigns(definer) ? definer : undefined;
  }
}

function assigns({ tokens }: RunnableLine): boolean {
  return !/^(def|function|for)$/.test(tokens[0]?.text ?? "") && tokens.some(({ text }) => text === "=");
}
