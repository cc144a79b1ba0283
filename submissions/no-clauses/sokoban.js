// With no clauses, every formula is satisfiable and no model says anything.
export function encode() {
  return { clauses: [], decode: () => [] };
}
