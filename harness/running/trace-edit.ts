import { clausesOf, type Formula, formulaOf } from "../sat/formula.ts";
import { mix } from "../sat/renumber.ts";
import type { FormulaEdit } from "./trace.ts";

/** The same for clauses with the same literals. Others share it once in 2^50 pairs. */
export function keyOf(literals: readonly number[] | Int32Array): number {
  let [low, high] = [0, 0];
  for (const literal of literals.length === 2 && literals[0] !== literals[1] ? literals : new Set(literals)) {
    const mixed = mix(literal);
    low = (low + mixed) >>> 0;
    high = (high + mix(mixed ^ 0x5bd1e995)) & 0xfffff;
  }
  return high * 2 ** 32 + low;
}

/** What to solve in place of the call's solve with this index. Each variable stays in it, so a model keeps its length. */
export function edited(
  formula: Formula,
  assumptions: Int32Array,
  edit: FormulaEdit | undefined,
  index: number,
): { formula: Formula; assumptions: Int32Array } {
  if (!edit || (edit.solve ?? index) !== index) return { formula, assumptions };
  const given = [...clausesOf(formula), ...Array.from(assumptions, (literal) => [literal])];
  const variables = new Set<number>();
  const mention = (clause: Iterable<number>): void => {
    for (const literal of clause) variables.add(Math.abs(literal));
  };
  if (edit.model && index === (edit.solve ?? 0)) {
    const chosen = new Set(edit.model);
    for (const clause of [...given, chosen]) mention(clause);
    const units = Array.from(variables, (variable) => [chosen.has(variable) ? variable : -variable]);
    return { formula: formulaOf(units), assumptions: new Int32Array() };
  }
  const dropped = new Set(edit.drop?.map(keyOf));
  const kept: (readonly number[])[] = [];
  for (const clause of given) {
    if (dropped.size > 0 && dropped.has(keyOf(clause))) mention(clause);
    else kept.push([...clause]);
  }
  const tautologies = Array.from(variables, (variable) => [variable, -variable]);
  return { formula: formulaOf([...kept, ...tautologies, ...(edit.add ?? [])]), assumptions: new Int32Array() };
}
