import { setImmediate as nextTurn } from "node:timers/promises";
import type { Random } from "../../problems/random.ts";
import type { Traps } from "./traps.ts";
import { neverLoaded, type Trials } from "./trials.ts";

/** Grids in a batch. */
const BATCH = 8;
/** The batch at which generated puzzles reach their full size. */
const FULL_SIZE_AT = 12;
const TRAP_EVERY = 4;
const PROBE_EVERY = 100;
const RULES_PER_STEP = 64;
/** The variants of a rule stand together, and the traps of the last few often serve the next as well. */
const RECENT = 4;

/** Whether the encoder gets as far as a verdict on the easiest puzzle. If not, more puzzles would show nothing new. */
export async function starts(trials: Trials): Promise<boolean> {
  const simplest = trials.pose(trials.problem.faults.simplest(trials.bounds)).slice(0, 1);
  const [first] = await trials.run(simplest);
  return !trials.stalled && !(first && neverLoaded(first));
}

/**
 * An endless series of steps that depends on the seed alone, so a search that is cut short is the start of a longer
 * one. It opens with a survey: the smallest puzzles, and a trap for each wrong rule.
 */
export class Search {
  readonly #trials: Trials;
  readonly #traps: Traps;
  readonly #random: Random;
  readonly #survey: (() => Promise<unknown>)[];
  #batches = 0;

  constructor(trials: Trials, traps: Traps, random: Random) {
    this.#trials = trials;
    this.#traps = traps;
    this.#random = random;
    const { rules } = trials.problem.faults;
    const trapSteps = Array.from({ length: Math.ceil(rules.length / RULES_PER_STEP) }, (_, step) => () => {
      const chosen: unknown[] = [];
      for (const rule of rules.slice(step * RULES_PER_STEP, (step + 1) * RULES_PER_STEP)) {
        if (!chosen.slice(-RECENT).some((puzzle) => traps.isTrap(rule, puzzle)))
          chosen.push(...traps.examples(rule, random, 1));
      }
      return trials.run(trials.pose(chosen));
    });
    this.#survey = [() => this.#batch(), ...trapSteps];
  }

  /** Goes on until a puzzle fails, or `goOn` says to stop. After a failure it ends the survey, for a second cause. */
  async untilFailure(goOn: () => boolean): Promise<void> {
    const trials = this.#trials;
    while (!trials.exhausted && (trials.anyFailed ? this.#survey.length > 0 : goOn())) {
      await (this.#survey.shift()?.() ?? this.#batch());
      if (this.#batches % PROBE_EVERY === 2) await this.probe();
      // Inside narrow bounds a step may have nothing new to run, and must still let a Ctrl-C through.
      await nextTurn();
    }
  }

  /** Tries the puzzles at the bounds, the smallest first. */
  async probe(): Promise<void> {
    const trials = this.#trials;
    const puzzles = trials.problem.faults.probes(this.#random, trials.bounds).flatMap((probe) => probe.puzzles);
    await trials.run(trials.pose(puzzles.sort((a, b) => trials.problem.size(a) - trials.problem.size(b))));
  }

  async #batch(): Promise<void> {
    const trials = this.#trials;
    const random = this.#random;
    const { faults } = trials.problem;
    const batch = ++this.#batches;
    // Most faults show on small puzzles, which also cost least, so they stay the commonest.
    const scale = (): number => Math.min(1, batch / FULL_SIZE_AT) * (random.integer(0, 1000) / 1000) ** 2;
    const puzzles = Array.from({ length: BATCH }, () => faults.generate(random, trials.bounds, scale())).flat();
    if (batch % TRAP_EVERY === 0) {
      const { hits, misses } = this.#traps.around(random.pick(faults.rules), random, BATCH / 2);
      puzzles.push(...hits, ...misses);
    }
    const tried = await trials.run(trials.pose(puzzles));
    const solved = tried.filter((each) => each.solvable && each.verdict === "correct" && faults.isSmall(each.puzzle));
    await trials.run(solved.slice(0, BATCH / 2), { model: 1 + ((batch - 1) % 4) });
  }
}
