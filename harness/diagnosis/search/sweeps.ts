import { faultsOf, type Sweep } from "../../problems/faults.ts";
import type { Problem } from "../../problems/problem.ts";

const made = new WeakMap<object, readonly Sweep[]>();

/** The problem's sweeps inside the bounds. A class shares one object of bounds, so they are worked out once for all. */
export function sweepsFor(problem: Problem, bounds: object): readonly Sweep[] {
  const inside = (puzzle: unknown): boolean => problem.outside(puzzle, bounds) === undefined;
  const sweeps =
    made.get(bounds) ??
    Array.from(faultsOf(problem).sweeps(bounds), (sweep) => ({ ...sweep, puzzles: sweep.puzzles.filter(inside) }));
  made.set(bounds, sweeps);
  return sweeps;
}
