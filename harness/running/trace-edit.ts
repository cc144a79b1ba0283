import { clausesOf, type Formula, formulaOf } from "../sat/formula.ts";
import type { FormulaEdit } from "./trace.ts";

/** The same for clauses with the same literals. */
export function keyOf(literals: Iterable<number>): string {
  return Float64Array.from(new Set(literals)).sort().join();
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
