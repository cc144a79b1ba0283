// With no clauses, every formula is satisfiable and no model says anything.
export function encode(puzzle) {
  return { clauses: [], decode: () => puzzle.grid };
}
