/** A formula under construction, and the source of its variable numbers. Return it as an encoding's `clauses`. */
export class Cnf implements Iterable<readonly number[]> {
  readonly #clauses: number[][] = [];
  readonly #numbers = new Map<string, number>();
  #variableCount: number;

  /** Variables 1 to `reserved` are left for you to number by hand: `fresh` and `named` start above them. */
  constructor(reserved = 0) {
    this.#variableCount = reserved;
  }

  /** A variable that `fresh` and `named` have not given out before. */
  fresh(): number {
    return ++this.#variableCount;
  }

  /** The variable with this name, the same on every call: `named("box", 2, 3)` is called `box(2,3)`. */
  named(name: string, ...indices: readonly (string | number)[]): number {
    const key = indices.length > 0 ? `${name}(${indices.join(",")})` : name;
    let variable = this.#numbers.get(key);
    if (variable === undefined) {
      variable = this.fresh();
      this.#numbers.set(key, variable);
    }
    return variable;
  }

  /** Adds a clause: `add(-a, b)` and `add([-a, b])` both say "not a, or b". */
  add(...literals: readonly (number | readonly number[])[]): void {
    let plain = 0;
    while (plain < literals.length && typeof literals[plain] === "number") plain++;
    this.#clauses.push(plain < literals.length ? ([] as number[]).concat(...literals) : (literals as number[]));
  }

  get variableCount(): number {
    return this.#variableCount;
  }

  get clauseCount(): number {
    return this.#clauses.length;
  }

  get names(): ReadonlyMap<number, string> {
    return new Map(Array.from(this.#numbers, ([name, variable]) => [variable, name]));
  }

  [Symbol.iterator](): Iterator<readonly number[]> {
    return this.#clauses[Symbol.iterator]();
  }
}
