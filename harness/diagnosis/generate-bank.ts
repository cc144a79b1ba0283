import type { DraftGroup, DraftPair } from "../bank/write.ts";
import type { Config } from "../config/config.ts";
import { InputError } from "../files/input-error.ts";
import { type AllFaults, faultsOf, type WrongRule } from "../problems/faults.ts";
import { PROBLEMS } from "../problems/index.ts";
import type { Problem } from "../problems/problem.ts";
import { Random } from "../problems/random.ts";
import { Traps } from "./search/traps.ts";

/** Weights. Probes count little, so that colliding numbers cost a few points and not the grade. */
const POINTS = { general: 30, traps: 30, situations: 34, bounds: 6 };
const TRIES_PER_PAIR = 20;
const SPARE_TRIES = 6;
const HIDDEN_SHARE = 1 / 3;
/** Situations fill the room that the other groups leave. */
const MOST_CASES = 300;
const MOST_SITUATION_PAIRS = 80;

/**
 * A fresh bank inside the bounds: general pairs, a trap for each wrong rule, the situations that these lack, and probes.
 * A seed gives one bank.
 */
export function generateBank(
  { bounds, rubric }: Pick<Config, "bounds" | "rubric">,
  seed: number | bigint,
): DraftGroup[] {
  const begun = PROBLEMS.filter(({ name }) => (rubric[name] ?? 0) > 0).map((problem) => {
    const maker = new PairMaker(problem, bounds[problem.name] ?? problem.defaultBounds, new Random(seed));
    if (!problem.faults?.generate) throw new InputError(`${problem.title} puzzles cannot be generated`);
    const probes = maker.probes();
    const general = maker.general();
    if (general.length === 0)
      throw new InputError(`found no ${problem.title} puzzle inside "bounds.${problem.name}"; widen them`);
    return { problem, maker, probes, general, traps: maker.traps() };
  });
  return begun.flatMap(({ problem, maker, probes, general, traps }) => {
    const room = MOST_CASES - begun.reduce((sum, each) => sum + each.maker.cases, 0);
    const situations = maker.situations(Math.min(MOST_SITUATION_PAIRS, Math.floor(room / 2)));
    const group = (sort: keyof typeof POINTS, title: string, pairs: DraftPair[]): DraftGroup[] => {
      const id = `${problem.name}-${sort}`;
      return pairs.length > 0
        ? [{ id, problem, title: `${problem.title}: ${title}`, points: POINTS[sort], pairs }]
        : [];
    };
    return [
      ...group("general", "general puzzles", someHidden(problem, general)),
      ...group("traps", "traps for wrong rules", someHidden(problem, traps)),
      ...group("situations", "every kind of place", someHidden(problem, situations)),
      ...group("bounds", "at the bounds", probes),
    ];
  });
}

/** Only larger pairs are hidden: no witness may look like a hidden case, and the best witnesses are tiny. */
function someHidden(problem: Problem, pairs: readonly DraftPair[]): DraftPair[] {
  const size = ({ puzzles }: DraftPair): number => problem.size(puzzles[0]);
  const largest = pairs.toSorted((a, b) => size(b) - size(a)).slice(0, Math.floor(2 * HIDDEN_SHARE * pairs.length));
  return pairs.map((pair) => ({ ...pair, hidden: largest.indexOf(pair) % 2 === 1 }));
}

/** Makes pairs of which no two share a grid. */
class PairMaker {
  readonly #problem: Problem;
  readonly #faults: AllFaults;
  readonly #bounds: object;
  readonly #random: Random;
  readonly #traps: Traps;
  readonly #families = new Set<string>();
  readonly #taken: (readonly unknown[])[] = [];

  constructor(problem: Problem, bounds: object, random: Random) {
    this.#problem = problem;
    this.#faults = faultsOf(problem);
    this.#bounds = bounds;
    this.#random = random;
    this.#traps = new Traps(problem, bounds);
  }

  get cases(): number {
    return this.#taken.flat().length;
  }

  situations(count: number): DraftPair[] {
    const pairs = this.#faults.situations(this.#random, this.#bounds, this.#taken.flat(), count);
    return pairs.map((puzzles, index) => {
      this.#take(puzzles);
      return { name: `place-${String(index + 1).padStart(2, "0")}`, puzzles };
    });
  }

  probes(): DraftPair[] {
    const probes = this.#faults.probes(this.#random, this.#bounds);
    return probes.filter(({ puzzles }) => {
      const fits = this.#fits(puzzles);
      if (fits) this.#take(puzzles);
      return fits;
    });
  }

  /** From the smallest puzzles to the largest. */
  general(): DraftPair[] {
    const { generate, generalPairs } = this.#faults;
    const pairs: DraftPair[] = [];
    for (let tries = 0; pairs.length < generalPairs && tries < TRIES_PER_PAIR * generalPairs; tries++) {
      const puzzles = generate(this.#random, this.#bounds, (pairs.length + 1) / (generalPairs + 2));
      if (!this.#fits(puzzles)) continue;
      this.#take(puzzles);
      pairs.push({ name: `puzzle-${String(pairs.length + 1).padStart(2, "0")}`, puzzles });
    }
    return pairs;
  }

  /** Few pairs that, with those taken so far, spring each wrong rule as often as the problem asks. */
  traps(): DraftPair[] {
    const { rules, trapsPerRule, pairUp, isSmall } = this.#faults;
    const springs = (puzzles: readonly unknown[], rule: WrongRule): boolean =>
      puzzles.some((puzzle) => this.#traps.isTrap(rule, puzzle));
    const lacking = new Map(rules.map((rule) => [rule, trapsPerRule]));
    const sprungBy = (puzzles: readonly unknown[]): WrongRule[] =>
      [...lacking.keys()].filter((rule) => springs(puzzles, rule));
    const count = (sprung: readonly WrongRule[]): void => {
      for (const rule of sprung) {
        const left = (lacking.get(rule) ?? 0) - 1;
        if (left > 0) lacking.set(rule, left);
        else lacking.delete(rule);
      }
    };
    for (const puzzles of this.#taken) if (puzzles.every(isSmall)) count(sprungBy(puzzles));

    const pairs: DraftPair[] = [];
    for (const rule of rules) {
      for (let tries = 0; lacking.has(rule) && tries < trapsPerRule + SPARE_TRIES; tries++) {
        const { hits } = this.#traps.around(rule, this.#random, 4);
        // The bounds may leave a rule no trap, as one box does to a rule about two.
        if (hits.length === 0) break;
        const [best] = hits
          .map((trap) => pairUp(trap, this.#random))
          .filter((puzzles) => this.#fits(puzzles) && springs(puzzles, rule))
          .map((puzzles) => ({ puzzles, sprung: sprungBy(puzzles) }))
          .sort((a, b) => b.sprung.length - a.sprung.length);
        if (!best) continue;
        this.#take(best.puzzles);
        count(best.sprung);
        const name = `trap-${String(pairs.length + 1).padStart(2, "0")}`;
        pairs.push({
          name,
          puzzles: best.puzzles,
          note: `A trap for ${rule.kind}${rule.variant ? ` (${rule.variant})` : ""}`,
        });
      }
    }
    return pairs;
  }

  #take(puzzles: readonly unknown[]): void {
    for (const puzzle of puzzles) this.#families.add(this.#faults.family(puzzle));
    this.#taken.push(puzzles);
  }

  /** A solvable puzzle and then an unsolvable one, both new and inside the bounds. */
  #fits(puzzles: readonly unknown[]): boolean {
    const problem = this.#problem;
    const isNew = (puzzle: unknown): boolean =>
      problem.outside(puzzle, this.#bounds) === undefined && !this.#families.has(this.#faults.family(puzzle));
    return (
      puzzles.every(isNew) && puzzles.map((puzzle) => problem.oracle(puzzle).kind).join() === "solvable,unsolvable"
    );
  }
}
