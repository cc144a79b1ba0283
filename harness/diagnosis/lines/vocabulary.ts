/** What else an encoder says. A slip mostly puts one of its own words in another's place. */
import { Phrases } from "./phrases.ts";
import type { Token } from "./tokens.ts";

/** A string that names something, such as a move or a sort of variable. */
export const WORD = /^(?:f?["']|`)([A-Za-z_]{1,10})["']?$/;
const MOST = { kin: 12, sequels: 4, numbers: 12, words: 24, nearby: 6, idle: 3 };
/** A name that was last seen so many lines back is half as likely to be meant. */
const HALF_LIFE = 6;

interface Name {
  /** The indices of the lines that it stands on, once for each time. */
  readonly rows: number[];
  /** The tokens before it, after it, and both. */
  readonly habits: Set<string>;
  /** The names that it is defined with, as in `rows, cols = ...`, or in a like line next to its own. */
  readonly twins: Set<string>;
  /** What is added to it or taken from it, as in `- dy`. */
  readonly sequels: Set<string>;
  readonly uses: Set<"defined" | "called" | "plain">;
}

export class Vocabulary {
  readonly numbers: readonly string[];
  readonly words: readonly string[];
  readonly #lines: readonly Phrases[];
  /** The parts of names that have fields. */
  readonly #fields: ReadonlySet<string>;
  readonly #names = new Map<string, Name>();

  constructor(lines: readonly (readonly Token[])[]) {
    this.#lines = lines.map((tokens) => new Phrases(tokens));
    const texts = [...new Set(lines.flat().map(({ text }) => text))];
    this.numbers = texts.filter((text) => /^\d+$/.test(text)).slice(0, MOST.numbers);
    this.words = [...new Set(texts.flatMap((text) => WORD.exec(text)?.[1] ?? []))].slice(0, MOST.words);
    this.#fields = new Set(texts.flatMap((text) => (text.includes(".") ? [text, ...text.split(".")] : [])));
    let before: string[] = [];
    for (const [row, line] of this.#lines.entries()) {
      const defined = line.bound.map((at) => line.textAt(at));
      for (const [at, { kind, text }] of line.tokens.entries()) {
        if (kind === "name") this.#note(this.#named(text), line, at, row);
      }
      const group = defined.length === 1 && before.length === 1 ? [...before, ...defined] : defined;
      for (const name of defined) this.#named(name).uses.add("defined");
      for (const [at, name] of group.entries()) {
        for (const other of [group[at - 1], group[at + 1]]) if (other) this.#named(name).twins.add(other);
      }
      before = defined;
    }
  }

  /** The names that may have been meant in place of one, the likeliest first. */
  kinOf(name: string, row: number, use: "called" | "plain"): string[] {
    const own = this.#named(name).habits;
    const scored = [...this.#names].flatMap(([other, { rows, habits, uses }]) => {
      const last = rows.findLast((each) => each <= row);
      const isAbout = last !== undefined || other.includes(".");
      if (other === name || !isAbout || !(uses.has(use) || this.isIdle(other) || this.areTwins(name, other))) return [];
      const shared = [...own].filter((habit) => habits.has(habit)).length / Math.sqrt(own.size * habits.size);
      const recency = HALF_LIFE / (HALF_LIFE + row - (last ?? 0));
      return { other, score: shared + Number(this.areTwins(name, other)) + recency * (this.isIdle(other) ? 1.5 : 0.6) };
    });
    return scored
      .sort((a, b) => b.score - a.score)
      .slice(0, MOST.kin)
      .map(({ other }) => other);
  }

  /** Whether two names go together, as `row` and `col` do, or two fields of one thing. */
  areTwins(a: string, b: string): boolean {
    const [ours, theirs] = [a, b].map((name) => /^(?!(?:self|this)\.\w+$)(.+\.)\w+$/.exec(name)?.[1]);
    return this.#named(a).twins.has(b) || (ours !== undefined && ours === theirs);
  }

  /** It is defined and never used, perhaps because the slip has left it out. */
  isIdle(name: string): boolean {
    const { rows, uses } = this.#named(name);
    return (
      rows.length === 1 && uses.has("defined") && name.length > 1 && !name.startsWith("_") && !this.#fields.has(name)
    );
  }

  /** The other names that some list has beside this one, as a record's fields are listed where it is made. */
  fieldsBeside(field: string): string[] {
    const lists = this.#lines.flatMap((line) => line.lists.map((list) => list.map(([first]) => line.textAt(first))));
    const beside = lists.filter((names) => names.includes(field)).flat();
    return [...new Set(beside)].filter((name) => name !== field && /^[a-z_]\w*$/i.test(name)).slice(0, MOST.nearby);
  }

  idleBefore(row: number): string[] {
    const earlier = [...this.#names].filter(([name, { rows }]) => this.isIdle(name) && (rows[0] as number) < row);
    return earlier.map(([name]) => name).slice(-MOST.idle);
  }

  sequelsOf(name: string): string[] {
    return [...(this.#names.get(name)?.sequels ?? [])].slice(0, MOST.sequels);
  }

  /** The plain names that were defined last before a line. */
  nearby(row: number): string[] {
    const before = this.#lines.slice(Math.max(0, row - 3 * HALF_LIFE), row + 1).toReversed();
    const names = before.flatMap((line) => line.bound.map((at) => line.textAt(at)));
    return [...new Set(names.filter((name) => this.#named(name).uses.has("plain")))].slice(0, MOST.nearby);
  }

  #named(text: string): Name {
    const name = this.#names.get(text) ?? {
      rows: [],
      habits: new Set(),
      twins: new Set(),
      sequels: new Set(),
      uses: new Set(),
    };
    this.#names.set(text, name);
    return name;
  }

  #note({ rows, habits, sequels, uses }: Name, line: Phrases, at: number, row: number): void {
    const [before, after] = [line.textAt(at - 1), line.textAt(at + 1)];
    rows.push(row);
    habits.add(`${before} _`).add(`_ ${after}`).add(`${before} _ ${after}`);
    if (line.names.includes(at)) uses.add(/^[([]$/.test(after) ? "called" : "plain");
    const last = line.operandFrom(at + 2);
    if (/^[-+*]$/.test(after) && line.textAt(at + 2) !== "1" && line.endsOperand(last))
      sequels.add(line.spelt(at + 1, last));
  }
}
