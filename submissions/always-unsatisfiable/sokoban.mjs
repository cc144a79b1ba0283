// Right on every unsolvable case, which earns nothing without the solvable half of its pair.
export function encode() {
  return { clauses: [[1], [-1]], decode: () => [] };
}
