import type { Token } from "./tokens.ts";

/** Tokens of one line, by their indices. Both ends belong to it. */
export type Span = readonly [first: number, last: number];

const OPENS = /^[([{]$/;
const CLOSES = /^[)\]}]$/;
const BINDS = /^(for|let|const|var|function|as|lambda)$/;

/** One line's tokens, grouped by their brackets alone, since a line need not be a whole statement. */
export class Phrases {
  readonly tokens: readonly Token[];
  /** The indices of the names that the line gives a value, and of those that it reads. */
  readonly bound: readonly number[];
  readonly names: readonly number[];

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens;
    const all = tokens.flatMap(({ kind }, index) => (kind === "name" && !this.#isType(index) ? index : []));
    this.bound = all.filter((index) => this.#isBound(index));
    this.names = all.filter((index) => !this.bound.includes(index));
  }

  textAt(index: number): string {
    return this.tokens[index]?.text ?? "";
  }

  spelt(first: number, last: number): string {
    return this.tokens
      .slice(first, last + 1)
      .map(({ text }) => text)
      .join(" ");
  }

  /** The indices of the tokens that match. */
  where(pattern: RegExp): number[] {
    return this.tokens.flatMap(({ text }, index) => (pattern.test(text) ? index : []));
  }

  /** The last token before one that `ends` the expression at this depth, going forwards or backwards. */
  reach(from: number, step: 1 | -1, ends: RegExp): number {
    let [at, depth] = [from + step, 0];
    for (; this.tokens[at] && !(depth === 0 && ends.test(this.textAt(at))); at += step) {
      depth += step * (Number(OPENS.test(this.textAt(at))) - Number(CLOSES.test(this.textAt(at))));
      if (depth < 0) break;
    }
    return at - step;
  }

  /** Whether an operand ends here, so that a bracket after it calls or indexes, and a minus subtracts. */
  endsOperand(index: number): boolean {
    return CLOSES.test(this.textAt(index)) || /name|number|text/.test(this.tokens[index]?.kind ?? "");
  }

  /** The end of the name, number or bracket that starts here, with all its calls and indices. */
  operandFrom(first: number): number {
    let last = OPENS.test(this.textAt(first)) ? this.reach(first, 1, /^$/) + 1 : first;
    while (/^[([.]$/.test(this.textAt(last + 1)))
      last = this.textAt(last + 1) === "." ? last + 2 : this.reach(last + 1, 1, /^$/) + 1;
    return last;
  }

  /** The names that are neither called nor indexed. */
  get values(): number[] {
    return this.names.filter((index) => this.operandFrom(index) === index && this.textAt(index - 1) !== ".");
  }

  /** What commas part, for each bracket and for the line's own start. */
  get lists(): Span[][] {
    const ends = /^(,|for|in|=|:|;)$/;
    const itemAfter = (at: number): Span => [at + 1, this.reach(at, 1, ends)];
    const lists: Span[][] = [];
    for (const comma of this.where(/^,$/)) {
      const list = lists.find((each) => each.at(-1)?.[1] === comma - 1) ?? [];
      if (list.length === 0) lists.push(list);
      if (list.length === 0) list.push([this.reach(comma, -1, /^(,|for|in|=|:|return|yield)$/), comma - 1]);
      list.push(itemAfter(comma));
    }
    return lists.map((list) => list.filter(([first, last]) => first <= last));
  }

  /** In a Python annotation, or an import. */
  #isType(index: number): boolean {
    const [first, second] = [this.textAt(0), this.textAt(1)];
    if (first === "def")
      return index > 1 && (!/^[(,]$/.test(this.textAt(index - 1)) || this.reach(index, -1, /^$/) !== 3);
    const isDeclared = second === ":" && this.tokens[0]?.kind === "name" && this.where(/^=$/).some((at) => at > index);
    return first === "import" || first === "from" || (isDeclared && index > 1);
  }

  #isBound(index: number): boolean {
    let [first, last] = [index, index];
    while (this.textAt(first - 1) === "," && this.tokens[first - 2]?.kind === "name") first -= 2;
    while (this.textAt(last + 1) === "," && this.tokens[last + 2]?.kind === "name") last += 2;
    const opener =
      this.tokens[/^[([{]$/.test(this.textAt(first - 1)) && this.textAt(first - 2) !== "for" ? first - 2 : first - 1];
    const isAssigned = this.textAt(index + 1) === "=" || (first === 0 && /^[=:]$/.test(this.textAt(last + 1)));
    return (
      isAssigned ||
      /^(def|class|function)$/.test(this.textAt(0)) ||
      (opener?.kind === "word" && BINDS.test(opener.text))
    );
  }
}
