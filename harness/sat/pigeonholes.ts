/** A hole's members are the bits of one word. */
const LARGEST_HOLE = 32;
const MOST_WORDS = 8_000_000;

/**
 * Adds what counting implies and clause learning finds only at great cost, over the codes of renumber.ts.
 *
 * A hole is a set of literals of which binary clauses allow at most one. If k clauses share no literal and lie in k holes,
 * then each of them has exactly one true literal, and so has each hole; with fewer holes there is no model. Sudoku's
 * `units` encoding leaves just this unsaid. The result has the same models, whatever the order of the clauses.
 */
export function withPigeonholes(codes: Int32Array, variables: number): Int32Array {
  const holeOf = findHoles(codes, 2 * variables);
  if (!holeOf) return codes;
  const implied: number[] = [];
  for (const clauses of clausesByHoles(codes, holeOf)) {
    const literals = clauses.flat();
    const holes = new Set(literals.map((code) => holeOf[code]!));
    if (clauses.length < holes.size || new Set(literals).size < literals.length) continue;
    if (clauses.length > holes.size) implied.push(0);
    for (const hole of holes) {
      const members = literals.filter((code) => holeOf[code] === hole);
      implied.push(members.length, ...members);
    }
    for (const clause of clauses) {
      for (let first = 0; first < clause.length; first++) {
        for (let second = 0; second < first; second++) implied.push(2, clause[first]! ^ 1, clause[second]! ^ 1);
      }
    }
    if (implied.length > MOST_WORDS) return codes;
  }
  if (implied.length === 0) return codes;
  const joined = new Int32Array(codes.length + implied.length);
  joined.set(codes);
  joined.set(implied, codes.length);
  return joined;
}

/**
 * Each literal's hole, or -1. Holes are the connected parts of "not both" in which every pair is excluded. One large
 * part ends the search, which is how other formulas, Sokoban's among them, pay almost nothing for it.
 */
function findHoles(codes: Int32Array, codeCount: number): Int32Array | undefined {
  const parents = new Int32Array(codeCount).fill(-1);
  const rootOf = (code: number): number => (parents[code]! < 0 ? code : rootOf(parents[code]!));
  for (let at = 0; at < codes.length; at += codes[at]! + 1) {
    if (codes[at] !== 2) continue;
    const first = rootOf(codes[at + 1]! ^ 1);
    const second = rootOf(codes[at + 2]! ^ 1);
    if (first === second) continue;
    // A root holds its part's size, negated.
    parents[first]! += parents[second]!;
    parents[second] = first;
    if (parents[first]! < -LARGEST_HOLE) return undefined;
  }

  const roots = parents.map((_, code) => rootOf(code));
  const sizes = new Int32Array(codeCount);
  const bits = roots.map((root) => 1 << sizes[root]!++);
  const excluded = bits.slice();
  for (let at = 0; at < codes.length; at += codes[at]! + 1) {
    if (codes[at] !== 2) continue;
    excluded[codes[at + 1]! ^ 1]! |= bits[codes[at + 2]! ^ 1]!;
    excluded[codes[at + 2]! ^ 1]! |= bits[codes[at + 1]! ^ 1]!;
  }
  for (let code = 0; code < codeCount; code++) {
    const root = roots[code]!;
    if (excluded[code] !== ((2 ** sizes[root]! - 1) | 0)) sizes[root] = 0;
  }
  return roots.map((root) => (sizes[root]! > 1 ? root : -1));
}

/** The distinct long clauses that lie wholly in holes, those with the same holes together. */
function clausesByHoles(codes: Int32Array, holeOf: Int32Array): number[][][] {
  const groups = new Map<string, Map<string, number[]>>();
  const distinct = (values: Int32Array): number[] => [...new Set(values.toSorted())];
  for (let at = 0; at < codes.length; at += codes[at]! + 1) {
    if (codes[at]! < 3 || codes[at]! > LARGEST_HOLE || holeOf[codes[at + 1]!] === -1) continue;
    const clause = codes.subarray(at + 1, at + 1 + codes[at]!);
    const holes = distinct(clause.map((code) => holeOf[code]!));
    if (holes[0] === -1 || holes.length < 2) continue;
    const literals = distinct(clause);
    groups.set(`${holes}`, (groups.get(`${holes}`) ?? new Map()).set(`${literals}`, literals));
  }
  return [...groups.values()].map((clauses) => [...clauses.values()]);
}
