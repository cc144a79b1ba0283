import { clausesOf, type Formula } from "../sat/formula.ts";
import type { TracedSolve } from "./trace.ts";

/** Beyond this, a formula is not traced: no witness that a person can read is so large. */
const MOST_WORDS = 1_500_000;

interface Solved {
  readonly index: number;
  readonly formula: Formula;
  readonly assumptions: Int32Array;
  readonly model: ArrayLike<number> | undefined;
}

/** Of a call's solves, keeps the one that its answer rests on. */
export class DecidingSolve {
  #kept: Solved | undefined;
  /** The latest model, and the size of its formula. */
  #latest: { model: ReadonlySet<number>; words: number } | undefined;

  /** `model` is absent if there was none. The formula is copied. */
  note(solved: Solved): void {
    const { formula, model } = solved;
    const kept = this.#kept;
    const decides = model
      ? !this.#seeksAnother(formula)
      : !kept?.model && formula.clauses >= (kept?.formula.clauses ?? 0);
    if (model) this.#latest = { model: new Set(Array.from(model)), words: formula.words.length };
    if (!decides) return;
    const words = formula.words.length > MOST_WORDS ? formula.words : formula.words.slice();
    this.#kept = { ...solved, formula: { ...formula, words }, assumptions: solved.assumptions.slice() };
  }

  get traced(): TracedSolve | undefined {
    if (!this.#kept || this.#kept.formula.words.length > MOST_WORDS) return undefined;
    const { index, formula, assumptions, model } = this.#kept;
    const clauses = Array.from(clausesOf(formula), (clause) => [...clause]);
    return { index, clauses, siteOf: [], assumptions: [...assumptions], ...(model && { model: Array.from(model) }) };
  }

  /** Whether the formula is the last satisfiable one, and one clause that bars its model. */
  #seeksAnother({ words }: Formula): boolean {
    if (!this.#latest) return false;
    const { model, words: before } = this.#latest;
    const added = words.subarray(before + 1);
    const bars = added.every((literal) => model.has(Math.abs(literal)) === literal < 0);
    return added.length > 0 && words[before] === added.length && bars;
  }
}
