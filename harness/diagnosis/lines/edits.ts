/** The small edits that undo slips of the pen, in Python and in JavaScript. Each sort works on any line. */
import type { Phrases, Span } from "./phrases.ts";
import { type Vocabulary, WORD } from "./vocabulary.ts";

/** Puts `text` in place of the characters from `at` to `end`. */
export interface Edit {
  readonly at: number;
  readonly end: number;
  readonly text: string;
  /** 1 for the commonest slips, and more for rarer ones. */
  readonly rarity: number;
  /** It changes a condition. That switches clauses on or off, as an edit to any other condition on the way might. */
  readonly switches: boolean;
}

export interface Surroundings {
  readonly vocabulary: Vocabulary;
  /** The line's index among those of the vocabulary. */
  readonly row: number;
  /** The characters that puzzles are written in, and those of answers. */
  readonly symbols: readonly string[];
  readonly letters: readonly string[];
  readonly python: boolean;
}

type Change = readonly [span: Span, text: string, rarity: number];
type Sort = (line: Phrases, around: Surroundings) => Iterable<Change>;

/** Each of a group may stand in another's place. An empty one is no token at all. */
const GROUPS = [
  ["+", "-"],
  ["<", "<="],
  [">", ">="],
  ["==", "!="],
  ["===", "!=="],
  ["//", "%"],
  ["break", "continue"],
];
const SCALES = /^([*/%]|\/\/|[<>]=?|[=!]==?)$/;
const ENDS_A_CONDITION = /^(and|or|&&|\|\||if|elif|else|for|return|[,:;?=]|=>)$/;

function* operators(line: Phrases): Iterable<Change> {
  for (const [at, { text }] of line.tokens.entries()) {
    const isSign = text === "-" && !line.endsOperand(at - 1);
    if (isSign || text === "not" || text === "!") yield [[at, at], "", 5];
    for (const other of isSign ? [] : (GROUPS.find((group) => group.includes(text)) ?? []))
      if (other !== text) yield [[at, at], other, /^[<>]=?$|^break$/.test(text) ? 0.5 : 4];
    if (/^[<>]=?$/.test(text)) yield [[at, at], "!=", 15];
  }
  // A step taken the wrong way, in row and column alike.
  const steps = line.where(/^[-+]$/).filter((at) => line.endsOperand(at - 1) && line.textAt(at + 1) !== "1");
  for (const [index, last] of steps.entries()) {
    const first = steps[index - 1] ?? last;
    const flipped = (at: number): string => (line.textAt(at) === "+" ? "-" : "+");
    if (first < last) yield [[first, last], `${flipped(first)} ${line.spelt(first + 1, last - 1)} ${flipped(last)}`, 8];
  }
}

function* numbers(line: Phrases, { vocabulary }: Surroundings): Iterable<Change> {
  for (const at of line.where(/^\d+$/)) {
    const number = Number(line.textAt(at));
    for (const other of number > 0 ? [number - 1, number + 1] : [1]) yield [[at, at], String(other), 1];
    // A stride or an offset that is too small.
    for (const other of number > 7 ? [2 * number, 10 * number] : []) yield [[at, at], String(other), 2];
    for (const other of [number + 2, number - 2, ...vocabulary.numbers]) yield [[at, at], String(other), 25];
  }
  for (const list of line.lists) {
    const [first, last] = [list[0]?.[0] ?? 0, list.at(-1)?.[1] ?? 0];
    if (list.length < 3 || !/^\d+( , \d+)+$/.test(line.spelt(first, last))) continue;
    for (const step of [1, 2, list.length])
      yield [[first, last], list.map((_, at) => Number(line.textAt(first)) + at * step).join(", "), 1];
    yield [[first, last], `${Number(line.textAt(first)) - 1}, ${line.spelt(first, last)}`, 2];
    yield [[first, last], `${line.spelt(first, last)}, ${Number(line.textAt(last)) + 1}`, 2];
  }
}

function* names(line: Phrases, { vocabulary, row }: Surroundings): Iterable<Change> {
  for (const at of line.names.filter((each) => !countsALoop(line, each))) {
    const name = line.textAt(at);
    const use = /^[([]$/.test(line.textAt(at + 1)) ? "called" : "plain";
    const isSize = [at - 1, at + 1].some((each) => SCALES.test(line.textAt(each)));
    for (const [rank, other] of vocabulary.kinOf(name, row, use).entries()) {
      const isClose = vocabulary.areTwins(name, other) || vocabulary.isIdle(other);
      yield [
        [at, at],
        other,
        (isClose ? 1 : 3) * (isSize ? 2 : use === "called" ? 16 : 10) * (rank > 5 ? 12 : rank > 1 ? 3 : 1),
      ];
    }
  }
  // The field that was meant may be written with this owner nowhere else.
  for (const at of line.names.filter((each) => line.textAt(each + 1) !== "(")) {
    const [, owner, field] = /^(?!(?:self|this)\.\w+$)(.+\.)(\w+)$/.exec(line.textAt(at)) ?? [];
    for (const other of field ? vocabulary.fieldsBeside(field) : []) yield [[at, at], `${owner}${other}`, 6];
  }
  const said = [...new Set(line.names.map((at) => line.textAt(at)))];
  for (const name of said.filter((each) => line.names.filter((at) => line.textAt(at) === each).length > 1)) {
    const twins = vocabulary.kinOf(name, row, "plain").filter((other) => vocabulary.areTwins(name, other));
    for (const twin of twins) yield throughout(line, { [name]: twin }, 8);
  }
  for (const [index, a] of said.entries()) {
    for (const b of said.slice(index + 1).filter((each) => vocabulary.areTwins(a, each))) {
      yield throughout(line, { [a]: b, [b]: a }, 6);
      // Counted from 0 for a numbering that counts from 1.
      const [first, last] = [a, b].map((name) => line.values.find((at) => line.textAt(at) === name) ?? -1) as [
        number,
        number,
      ];
      if (first < last) yield [[first, last], `(${a} + 1) ${line.spelt(first + 1, last - 1)} (${b} + 1)`, 12];
    }
  }
  for (const at of line.values.filter((each) => /^[[(,]$/.test(line.textAt(each - 1)))) {
    for (const idle of vocabulary.idleBefore(row))
      for (const [open, close] of ["()", "[]"]) yield [[at, at], `${idle}${open}${line.textAt(at)}${close}`, 20];
  }
}

function* terms(line: Phrases, { vocabulary }: Surroundings): Iterable<Change> {
  const starts = [...line.names, ...line.where(/^\($/).filter((at) => !line.endsOperand(at - 1))];
  const divisions = line.where(/^(\/\/?|%)$/);
  for (const first of starts.filter((at) => line.textAt(at - 1) !== "." && !countsALoop(line, at))) {
    const span: Span = [first, line.operandFrom(first)];
    const [before, text, after] = [line.textAt(first - 1), line.spelt(...span), line.textAt(span[1] + 1)];
    const isBound = line.textAt(first - 2) === "range" || [before, after].some((each) => /^[<>]=?$/.test(each));
    const isStart = /^(=|\[)$/.test(before) && /^[;:]$/.test(after);
    const rarity = isBound || isStart ? 0.7 : span[1] === first ? 3.5 : 30;
    yield [span, `(${text} + 1)`, rarity];
    yield [span, `(${text} - 1)`, rarity + 9];
    if (/^[[(,]$/.test(before) && span[1] > first) yield [span, `-${text}`, 12];
    if (/^[-+]$/.test(before)) yield [span, `2 * ${text}`, 12];
    // What counts from 1 is taken for what counts from 0.
    if (after === "%") {
      const last = line.operandFrom(span[1] + 2);
      yield [[first, last], `((${text} - 1) ${line.spelt(span[1] + 1, last)} + 1)`, 1];
    }
    for (const sequel of vocabulary.sequelsOf(text)) yield [span, `(${text} ${sequel})`, 35];
    for (const at of divisions) yield [span, `${text} * ${line.spelt(at + 1, line.operandFrom(at + 1))}`, 18];
  }
  // A stride or an offset that leaves too little room, however it should have been worked out.
  for (const at of line.where(/^=$/).slice(0, 1)) {
    const span: Span = [at + 1, line.reach(at, 1, /^[;,]$/)];
    if (
      /^[\w.()]+( [-+*()\w.]+)*$/.test(line.spelt(...span)) &&
      !/\w \(/.test(line.spelt(...span).replaceAll("len (", ""))
    )
      yield [span, `4 * (${line.spelt(...span)})`, 3];
  }
  for (const at of line
    .where(/^range$/)
    .filter((each) => line.reach(each + 1, 1, /^,$/) === line.reach(each + 1, 1, /^$/)))
    yield [[at + 1, at + 1], "(1, ", 6];
  // A block's number that was not turned into its first row or column.
  for (const at of divisions) {
    const last = line.operandFrom(at + 1);
    for (const end of line.textAt(last + 1) === ")" ? [last, last + 1] : [last])
      yield [[end, end], `${line.textAt(end)} * ${line.spelt(at + 1, last)}`, 1];
  }
  for (const at of line.where(/^[-+*%]$/).filter((each) => line.endsOperand(each - 1))) {
    if (line.textAt(at + 1) !== "1") yield [[at, line.operandFrom(at + 1)], "", 60];
  }
}

function* lists(line: Phrases, { vocabulary, row }: Surroundings): Iterable<Change> {
  for (const list of line.lists.filter(({ length }) => length > 1)) {
    const whole: Span = [list[0]?.[0] ?? 0, list.at(-1)?.[1] ?? 0];
    const items = list.map((span) => line.spelt(...span));
    for (const [at, item] of items.entries()) {
      const rest = items.toSpliced(at, 1);
      for (const to of items.length > 5 ? [at + 1] : items.keys())
        yield [whole, rest.toSpliced(to, 0, item).join(", "), Math.abs(to - at) === 1 ? 6 : 25];
      yield [whole, rest.join(", "), 20];
    }
    // A key that does not tell two things apart.
    for (const name of vocabulary.nearby(row).filter((each) => !items.includes(each)))
      yield [whole, [...items, name].join(", "), WORD.test(items[0] ?? "") ? 15 : 100];
  }
  for (const at of line.where(/^\[$/)) {
    const last = line.reach(at, 1, /^$/);
    // Rows that are all one list.
    if (line.textAt(at + 1) === "[" && line.textAt(last + 2) === "*") {
      const end = line.operandFrom(last + 3);
      yield [[last + 1, end], ` for _ in range(${line.spelt(last + 3, end)})]`, 0.5];
    }
    if (!line.endsOperand(at - 1)) continue;
    // A list that is cut short.
    if (line.reach(at, 1, /^:$/) < last) yield [[at + 1, last], ":", 0.5];
    if (line.textAt(last + 2) !== "[") continue;
    const end = line.reach(last + 2, 1, /^$/);
    yield [[at + 1, end], `${line.spelt(last + 3, end)}][${line.spelt(at + 1, last)}`, 0.5];
  }
}

/** A test for some of the puzzle's symbols, in a string or a list, that lacks one or has one too many. */
function* symbolSets(line: Phrases, { symbols }: Surroundings): Iterable<Change> {
  for (const at of line.where(/^["'][^a-z\s]{1,7}["']$/)) {
    const text = line.textAt(at);
    if (!symbols.some((each) => text.includes(each))) continue;
    const startsList = /^[([{] ["'].["'] , ["'].["']/.test(line.spelt(at - 1, at + 2));
    const listed = startsList ? line.spelt(at, line.reach(at - 1, 1, /^$/)) : text;
    const lacking = symbols.filter((each) => !listed.includes(each));
    const additions = lacking.flatMap((each) => [[each], lacking.filter((other) => other !== each)]);
    for (const added of additions) {
      if (startsList) yield [[at, at], [text, ...added.map((each) => `"${each}"`)].join(", "), 1];
      else yield [[at, at], text.slice(0, -1) + added.join("") + text.slice(-1), text.length > 3 ? 1 : 20];
    }
    for (const each of text.length > 3 ? text.slice(1, -1) : "") yield [[at, at], text.replace(each, ""), 3];
  }
}

function* words(line: Phrases, { vocabulary, letters }: Surroundings): Iterable<Change> {
  for (const at of line.where(WORD)) {
    const text = line.textAt(at);
    const word = WORD.exec(text)?.[1] ?? "";
    // The moves, in the order of their variables.
    for (const order of /^[A-Z]{4,5}$/.test(word) ? orders([...word.slice(0, 4)]) : [])
      yield [[at, at], text.replace(word, order.join("") + word.slice(4)), 2];
    // One of them left out, or one too many.
    const moves = [...word].filter((each) => letters.includes(each));
    const lacking = letters.filter((each) => !moves.includes(each));
    for (const place of moves.length > 2 && (lacking.length > 0 || moves.length < word.length)
      ? [...moves, ""].keys()
      : [])
      yield [[at, at], text.replace(word, moves.toSpliced(place, 0, ...lacking).join("")), 1];
    for (const other of [...vocabulary.words, ...letters])
      if ((other.length === 1) === (word.length === 1)) yield [[at, at], text.replace(/\w+(?=\W?$)/, other), 4];
  }
  const said = [...new Set(line.where(WORD).map((at) => line.textAt(at)))];
  for (const order of said.length > 1 && said.length <= 4 ? orders(said) : [])
    yield throughout(line, Object.fromEntries(said.map((word, at) => [word, order[at] as string])), 2);
}

/** What should have been an update, as in `r, c = r + dr, c + dc`, is stored under other names. */
function* targets(line: Phrases): Iterable<Change> {
  for (const at of line.where(/^=$/).filter((each) => each < 4 && line.bound.includes(0))) {
    const items = line.lists.find(([first]) => first?.[0] === at + 1) ?? [[at + 1]];
    const isUpdate = items.every(([first]) => line.values.includes(first) && /^[-+]$/.test(line.textAt(first + 1)));
    if (isUpdate && 2 * items.length - 1 === at)
      yield [[0, at - 1], items.map(([first]) => line.textAt(first)).join(", "), 3];
  }
}

function* conditions(line: Phrases, { python }: Surroundings): Iterable<Change> {
  const truth = (holds: boolean): string => (python ? (holds ? "True" : "False") : String(holds));
  for (const at of line.where(/^(and|or|&&|\|\|)$/)) {
    const isBoth = /and|&/.test(line.textAt(at));
    const neutral = truth(isBoth);
    yield [[at, at], (python ? ["and", "or"] : ["&&", "||"])[Number(isBoth)] as string, isBoth ? 4 : 0.5];
    yield [[at + 1, line.reach(at, 1, ENDS_A_CONDITION)], neutral, 0.7];
    yield [[line.reach(at, -1, ENDS_A_CONDITION), at - 1], neutral, 2];
  }
  for (const at of line.where(/^(if|elif)$/)) {
    const last = python ? line.reach(at, 1, /^(:|else|for)$/) : line.operandFrom(at + 1);
    for (const holds of [true, false]) yield [[at + 1, last], `(${truth(holds)})`, 6];
    yield [[at + 1, last], `(${python ? "not" : "!"} (${line.spelt(at + 1, last)}))`, 15];
  }
  // Cell 0 taken for none.
  for (const at of line.values) {
    const before = line.textAt(line.textAt(at - 1) === "(" ? at - 2 : at - 1);
    if (/^(if|not|and|or|!|&&|\|\|)$/.test(before) && /^([:)\]}?]|and|or|else|for|&&|\|\|)$/.test(line.textAt(at + 1)))
      yield [[at, at], `(${line.textAt(at)} ${python ? "is not None" : "!= null"})`, 1];
  }
}

const SORTS: readonly Sort[] = [operators, numbers, names, terms, lists, symbolSets, words, targets, conditions];

/** Each edit that changes the line, once. */
export function editsOf(line: Phrases, around: Surroundings): Edit[] {
  const whole = line.spelt(0, line.tokens.length).replaceAll(" ", "");
  const edits = new Map<string, Edit>();
  const changes = SORTS.flatMap((sort) => Array.from(sort(line, around), (change) => [...change, sort] as const));
  for (const [[first, last], text, rarity, sort] of changes) {
    const [from, to] = [line.tokens[first], line.tokens[last]];
    const result = (line.spelt(0, first - 1) + text + line.spelt(last + 1, line.tokens.length)).replaceAll(" ", "");
    if (
      from &&
      to &&
      first <= last &&
      result !== whole &&
      rarity < (edits.get(result)?.rarity ?? Number.POSITIVE_INFINITY)
    )
      edits.set(result, { at: from.at, end: to.at + to.text.length, text, rarity, switches: sort === conditions });
  }
  return [...edits.values()];
}

/** An edit to the `i` of `i < n; i++` makes the loop endless. */
function countsALoop(line: Phrases, at: number): boolean {
  return line.textAt(at - 1) === ";" || /^(\+\+|--)$/.test(line.textAt(at + 1));
}

function throughout(line: Phrases, replaced: Readonly<Record<string, string>>, rarity: number): Change {
  const places = line.tokens.flatMap(({ text }, at) => (Object.hasOwn(replaced, text) ? at : []));
  const [first = 0, last = first] = [places[0], places.at(-1)];
  const texts = line.tokens
    .slice(first, last + 1)
    .map(({ text }, at) => (places.includes(first + at) ? replaced[text] : text));
  return [[first, last], texts.join(" "), rarity];
}

function orders<Item>(items: readonly Item[]): Item[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, at) => orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
}
