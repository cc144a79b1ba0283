import { LRUCache } from "lru-cache";
import { faultsOf, type WrongRule } from "../../problems/faults.ts";
import type { Problem } from "../../problems/problem.ts";
import type { Random } from "../../problems/random.ts";

/** Changes made to one example before the walk starts again from another. */
const WALK_LENGTH = 12;
const TRIES_PER_PUZZLE = 25;
const WALK_STARTS = 12;

/** By puzzle, then by rules. Every diagnosis of a class starts from one seed, so most of its puzzles recur. */
const outcomes = new LRUCache<string, Map<string, boolean | undefined>>({ max: 20_000 });

/** Works out, with no encoder, what wrong rules would do, and finds the puzzles on which they show. */
export class Traps {
  readonly #problem: Problem;
  readonly #bounds: object;
  readonly #allows: (puzzle: unknown) => boolean;
  readonly #outcomes = new WeakMap<object, Map<string, boolean | undefined>>();

  constructor(problem: Problem, bounds: object, allows?: (puzzle: unknown) => boolean) {
    this.#problem = problem;
    this.#bounds = bounds;
    this.#allows = allows ?? ((puzzle) => problem.outside(puzzle, bounds) === undefined);
  }

  /** With no rules, this is the truth. */
  solvableUnder(rules: readonly WrongRule[], puzzle: unknown): boolean | undefined {
    const known = this.#outcomesOf(puzzle as object);
    const key = rules.map(({ kind, variant }) => `${kind}/${variant}`).join();
    if (!known.has(key)) known.set(key, faultsOf(this.#problem).solvableUnder(rules, puzzle));
    return known.get(key);
  }

  /** Whether the rule surely gives the puzzle the wrong outcome. */
  isTrap(rule: WrongRule, puzzle: unknown): boolean {
    const truth = rule.errs === "too-strong";
    return this.solvableUnder([], puzzle) === truth && this.solvableUnder([rule], puzzle) === !truth;
  }

  /** Up to `count` of the rule's own examples that are traps, in a random order. */
  examples(rule: WrongRule, random: Random, count: number): unknown[] {
    const found: unknown[] = [];
    for (const puzzle of rule.examples(random, this.#bounds)) {
      if (this.isTrap(rule, puzzle) && found.push(puzzle) >= count) break;
    }
    return found;
  }

  /** Up to `count` varied traps, and as many near misses. */
  around(rule: WrongRule, random: Random, count: number): Walked {
    const wanted = (puzzle: unknown): boolean => this.isTrap(rule, puzzle);
    return this.walk(
      {
        starts: this.examples(rule, random, Math.min(2 * count, WALK_STARTS)),
        rules: [rule],
        wanted,
        count,
      },
      random,
    );
  }

  /** Random walks of small changes. Each moves on only to puzzles that are `wanted`, once it has met one. */
  walk({ starts, rules, wanted, count }: Walk, random: Random): Walked {
    const faults = faultsOf(this.#problem);
    const hits = new Map<string, unknown>();
    const misses = new Map<string, unknown>();
    let here: unknown;
    let onTrack = false;
    for (let step = 0; starts.length > 0 && hits.size < count && step < count * TRIES_PER_PUZZLE; step++) {
      if (step % WALK_LENGTH === 0) {
        here = random.pick(starts);
        onTrack = wanted(here) && this.#allows(here);
      }
      const near = faults.nearby(here, rules, random).filter((puzzle) => faults.isSmall(puzzle));
      const hit = near.find(wanted);
      if (hit !== undefined || (!onTrack && near.length > 0)) here = hit ?? near[0];
      onTrack ||= hit !== undefined;
      for (const puzzle of near.filter(this.#allows)) {
        (wanted(puzzle) ? hits : misses).set(this.#problem.format(puzzle), puzzle);
      }
    }
    return { hits: [...hits.values()], misses: random.shuffled([...misses.values()]).slice(0, count) };
  }

  #outcomesOf(puzzle: object): Map<string, boolean | undefined> {
    let known = this.#outcomes.get(puzzle);
    if (!known) {
      const text = `${this.#problem.name} ${this.#problem.format(puzzle)}`;
      known = outcomes.get(text) ?? new Map();
      outcomes.set(text, known);
      this.#outcomes.set(puzzle, known);
    }
    return known;
  }
}

interface Walk {
  readonly starts: readonly unknown[];
  readonly rules: readonly WrongRule[];
  readonly wanted: (puzzle: unknown) => boolean;
  readonly count: number;
}

interface Walked {
  readonly hits: unknown[];
  readonly misses: unknown[];
}
