/** The small edits that undo the commonest slips of the pen, in Python and in JavaScript. */
import type { Token } from "./tokens.ts";

/** Puts `text` in place of the characters from `at` to `end`. */
export interface Edit {
  readonly at: number;
  readonly end: number;
  readonly text: string;
  /** 1 for the commonest slips, and more for rarer ones. */
  readonly rarity: number;
}

const OTHERS: Readonly<Record<string, readonly string[]>> = {
  "+": ["-"],
  "-": ["+"],
  "<": ["<="],
  "<=": ["<"],
  ">": [">="],
  ">=": [">"],
  "==": ["!="],
  "!=": ["=="],
  "===": ["!=="],
  "!==": ["==="],
  "//": ["%"],
  "%": ["//"],
  and: ["or"],
  or: ["and"],
  "&&": ["||"],
  "||": ["&&"],
  not: [""],
  "!": [""],
  break: ["continue"],
};
/** A string that names something, such as a move or a sort of variable. */
export const WORD = /^["'][A-Za-z]{1,8}["']$/;
const LONGEST_SET = 9;
const OPENS = /^[([{]$/;
const CLOSES = /^[)\]}]$/;
const ARITHMETIC = /^([-+*/%]|\/\/|[<>]=?|[=!]==?)$/;
const JOINS = /^(and|or|&&|\|\|)$/;
const ENDS_A_CONDITION = /^(and|or|&&|\|\||if|elif|else|for|return|[,:;?=]|=>)$/;

/** What stands near a line. */
interface Surroundings {
  /** One of the line's own may have been taken for one of these. */
  readonly names: readonly string[];
  /** So may one of its strings for one of these. */
  readonly words: readonly string[];
  /** A string of such characters may lack one. */
  readonly symbols: readonly string[];
  readonly python: boolean;
}

/** `tokens` are one line's. */
export function editsOf(tokens: readonly Token[], { names: kin, words, symbols, python }: Surroundings): Edit[] {
  const edits: Edit[] = [];
  const textAt = (index: number): string => tokens[index]?.text ?? "";
  const put = (first: number, last: number, text: string, rarity: number): void => {
    const [from, to] = [tokens[first], tokens[last]];
    if (from && to && first <= last) edits.push({ at: from.at, end: to.at + to.text.length, text, rarity });
  };
  /** The last token before one that `ends` the expression at this depth, going forwards or backwards. */
  const reach = (from: number, step: 1 | -1, ends: RegExp): number => {
    let [at, depth] = [from + step, 0];
    for (; tokens[at] && !(depth === 0 && ends.test(textAt(at))); at += step) {
      depth += step * (Number(OPENS.test(textAt(at))) - Number(CLOSES.test(textAt(at))));
      if (depth < 0) break;
    }
    return at - step;
  };
  const spelt = (first: number, last: number): string =>
    tokens
      .slice(first, last + 1)
      .map(({ text }) => text)
      .join(" ");
  const listed = (symbol: string): boolean =>
    tokens.some(({ kind, text }) => kind === "text" && text.slice(1, -1) === symbol);
  const truth = (holds: boolean): string => (python ? (holds ? "True" : "False") : String(holds));
  const names = new Set(tokens.flatMap((token, index) => (isValue(token, tokens[index + 1]) ? token.text : [])));

  for (const [index, token] of tokens.entries()) {
    const { kind, text } = token;
    const [before, after] = [textAt(index - 1), textAt(index + 1)];
    const isSign = text === "-" && !/[\w)\]]$/.test(before);
    if (isSign) put(index, index, "", 4);
    else if (kind !== "name" && Object.hasOwn(OTHERS, text))
      for (const other of OTHERS[text] ?? []) put(index, index, other, /^[<>]=?$|^(break|or|\|\|)$/.test(text) ? 1 : 2);
    if (/^\d+$/.test(text)) {
      if (text !== "0") put(index, index, String(Number(text) - 1), 1);
      put(index, index, String(Number(text) + 1), 1);
    }
    if (
      isValue(token, tokens[index + 1]) &&
      after !== "=" &&
      !/^(for|in|of|let|const)$/.test(before) &&
      after !== "in"
    ) {
      const isBound = textAt(index - 2) === "range" || [before, after].some((each) => /^[<>]=?$/.test(each));
      const isStart = /^(=|\[)$/.test(before) && /^[;:]$/.test(after);
      const isNumber = isBound || [before, after].some((each) => ARITHMETIC.test(each));
      put(index, index, `(${text} + 1)`, isBound || isStart ? 1 : 3);
      put(index, index, `(${text} - 1)`, isBound ? 2 : 4);
      for (const other of names) if (other !== text) put(index, index, other, isNumber ? 3 : 4);
      for (const other of kin) if (!names.has(other)) put(index, index, other, [before, after].includes("*") ? 2 : 6);
    }
    if (kind === "text" && symbols.some((symbol) => text.includes(symbol)) && text.length <= LONGEST_SET) {
      for (const symbol of symbols.filter((each) => !text.includes(each)))
        put(index, index, text.slice(0, -1) + symbol + text.slice(-1), text.length > 3 ? 1 : 3);
    }
    if (kind === "text" && text.length === 3 && before === "," && CLOSES.test(after) && symbols.some(listed)) {
      for (const symbol of symbols.filter((each) => !listed(each))) put(index, index, `${text}, "${symbol}"`, 1);
    }
    if (WORD.test(text)) {
      const isLike = (other: string): boolean => other !== text && other.length === text.length;
      for (const other of words.filter(isLike)) put(index, index, other, 2);
      for (const [at, other] of tokens.entries()) {
        if (at > index && WORD.test(other.text) && isLike(other.text))
          put(index, at, `${other.text} ${spelt(index + 1, at - 1)} ${text}`, 2);
      }
    }
    // A block's number that was not turned into its first row or column.
    if (/^(\/\/?|%)$/.test(before) && /^(\) ?)?;?$/.test(spelt(index + 1, tokens.length))) {
      const last = after === ")" ? index + 1 : index;
      put(last, last, `${textAt(last)} * ${text}`, 1);
    }
    // Cell 0 taken for none.
    if (
      kind === "name" &&
      /^(if|not|and|or|!|&&|\|\|)$/.test(before === "(" ? textAt(index - 2) : before) &&
      /^(:|\)|and|or|&&|\|\|)$/.test(after)
    )
      put(index, index, `(${text} ${python ? "is not None" : "!= null"})`, 1);
    // A condition that should not be there.
    if (JOINS.test(text)) {
      const neutral = truth(/and|&/.test(text));
      put(index + 1, reach(index, 1, ENDS_A_CONDITION), neutral, 1);
      put(reach(index, -1, ENDS_A_CONDITION), index - 1, neutral, 2);
    }
    if (text === "if" || text === "elif") {
      const last = python ? reach(index, 1, /^(:|else|for)$/) : reach(index + 1, 1, /^$/) + 1;
      for (const holds of [true, false]) put(index + 1, last, `(${truth(holds)})`, 2);
    }
    // Two arguments, or two indices, in the wrong order.
    if (text === "," || (text === "]" && after === "[")) {
      const next = text === "," ? index : index + 1;
      const [first, last] = [reach(index, -1, /^(,|for|=)$/), reach(next, 1, /^(,|for|in|=)$/)];
      const swapped = `${spelt(next + 1, last)} ${spelt(index, next)} ${spelt(first, index - 1)}`;
      if (first < index && next < last) put(first, last, swapped, text === "," ? 2 : 1);
    }
    // A list that is cut short.
    if (text === "[" && CLOSES.test(before) && reach(index, 1, /^:$/) < reach(index, 1, /^$/))
      put(index + 1, reach(index, 1, /^$/), ":", 1);
  }
  return edits;
}

/** A name that is neither called nor indexed. */
export function isValue({ kind }: Token, next: Token | undefined): boolean {
  return kind === "name" && !/^[([]$/.test(next?.text ?? "");
}
