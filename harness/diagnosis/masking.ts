/** A formula that refuses many puzzles is right on the unsolvable ones by luck, whatever else is wrong with it. */
import type { Random } from "../problems/random.ts";
import { type Fault, spread } from "./reading/fault.ts";
import type { Traps } from "./search/traps.ts";
import { isStall, type Trial, type Trials } from "./search/trials.ts";

/** A fault that misses a smaller share of the solvable puzzles than this leaves a second one room to show by itself. */
const MASKING = 0.1;
/** With an edit in place, a run tells whether a puzzle is worth reading. So many more can be looked at. */
const BEHIND_EDIT = 100;

export class Masking {
  readonly #trials: Trials;
  readonly #traps: Traps;
  readonly #random: Random;
  #examples: Trial[] | undefined;

  constructor(trials: Trials, traps: Traps, random: Random) {
    this.#trials = trials;
    this.#traps = traps;
    this.#random = random;
  }

  isLikely(masks: readonly Fault[]): boolean {
    const { all, faults } = this.#trials;
    if (!masks.some(({ witness }) => faults.isSmall(witness.puzzle))) return false;
    const solvable = all.filter((each) => each.solvable && faults.isSmall(each.puzzle));
    return solvable.filter(({ verdict }) => verdict === "missed-solution").length >= MASKING * solvable.length;
  }

  /** Where a second fault would show, the smallest first: a trap for each sort of weak rule, and puzzles that were refuted. */
  async puzzles(count: number, isEdited: boolean): Promise<Trial[]> {
    const trials = this.#trials;
    const weak = trials.faults.rules.filter(
      ({ errs, kind }, index, all) => errs === "too-weak" && all[index - 1]?.kind !== kind,
    );
    this.#examples ??= await trials.run(
      trials.pose(weak.flatMap((rule) => this.#traps.examples(rule, this.#random, 1)).slice(0, count)),
    );
    const refuted = trials.all.filter(
      (each) => !each.solvable && each.verdict === "correct" && trials.faults.isSmall(each.puzzle),
    );
    const looks = isEdited ? trials.fewer(BEHIND_EDIT) : count - this.#examples.length;
    const size = ({ puzzle }: Trial): number => trials.problem.size(puzzle);
    return [...new Set([...this.#examples, ...spread(refuted, looks)])]
      .filter((each) => !isStall(each))
      .sort((a, b) => size(a) - size(b));
  }
}
