/** Where each clause of one call came from. */
type Origins = { readonly stack: string | undefined; readonly mark: number }[];

/** Blame runs a few puzzles many times over, and taking a stack costs far more than making a clause. */
const REMEMBERED_PUZZLES = 32;
const remembered = new Map<string, Origins>();

/** Finds the call stack that added each clause. `Cnf.add` and plain arrays both do so by `push`, so the realm's is patched. */
export class ClauseOrigins {
  readonly #puzzle: string;
  readonly #known: Origins | undefined;
  readonly #pushedBy = new WeakMap<object, string>();

  constructor(global: typeof globalThis, puzzle: string) {
    this.#puzzle = puzzle;
    this.#known = remembered.get(puzzle);
    if (this.#known) return;
    const pushedBy = this.#pushedBy;
    const { push } = global.Array.prototype;
    global.Array.prototype.push = function (...items: unknown[]): number {
      for (const item of items) if (Array.isArray(item) && !pushedBy.has(item)) pushedBy.set(item, currentStack());
      return push.apply(this, items);
    };
  }

  /** Each clause with its stack. Throws if the encoder gave other clauses for this puzzle before. */
  *of(clauses: Iterable<unknown>): Generator<[clause: unknown, stack: string | undefined]> {
    const origins = this.#known ?? [];
    let index = 0;
    for (const clause of clauses) {
      const mark = Array.isArray(clause) ? markOf(clause) : 0;
      if (!this.#known) origins.push({ stack: this.#pushedBy.get(clause as object), mark });
      const origin = origins[index++];
      if (origin?.mark !== mark) throw new Error("the encoder's clauses differ from call to call");
      yield [clause, origin.stack];
    }
    if (!this.#known && remembered.size >= REMEMBERED_PUZZLES) remembered.clear();
    remembered.set(this.#puzzle, origins);
  }
}

function markOf(clause: readonly unknown[]): number {
  let mark = 0;
  for (let at = 0; at < clause.length; at++) mark = (Math.imul(mark, 1_000_003) + Number(clause[at])) | 0;
  return mark;
}

const stacks = new Map<string, string>();

/** Writing a stack out is the costly part, so that is done once for each list of positions. */
function currentStack(): string {
  const usual = Error.prepareStackTrace;
  Error.prepareStackTrace = (_, frames) => {
    const key = frames.map((frame) => frame.getPosition()).join();
    if (!stacks.has(key)) stacks.set(key, frames.map((frame) => `at ${frame}`).join("\n"));
    return stacks.get(key);
  };
  try {
    return new Error().stack ?? "";
  } finally {
    Error.prepareStackTrace = usual;
  }
}
