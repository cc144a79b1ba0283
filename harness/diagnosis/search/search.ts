import { setImmediate as nextTurn } from "node:timers/promises";
import type { Sweep } from "../../problems/faults.ts";
import { counted } from "../../problems/quote.ts";
import type { Random } from "../../problems/random.ts";
import { sweepsFor } from "./sweeps.ts";
import { isModest, isStall, neverLoaded, type Posed, type Trials } from "./trials.ts";

/** Puzzles between two looks at whether to go on. */
const STEP = 32;
/** With this many failures, more small puzzles would add nothing to explain them by. */
const PLENTY = 40;
/** Solved puzzles that are run again with other models, so that a weak formula cannot pass by luck. */
const OTHER_MODELS = 24;
/** Pairs in a round of random puzzles. */
const ROUND = 8;
/** The round at which random puzzles reach their full size. */
const FULL_SIZE_AT = 12;
const PROBE_EVERY = 100;
/** After this many rounds with no new puzzle, the bounds are taken to hold no more. */
const MOST_IDLE_ROUNDS = 20;

export interface Reach {
  /** How many puzzles may be run. */
  readonly puzzles: number;
  /** Whether to try the puzzles at the bounds, and if so, whether going over a limit there is a fault. */
  readonly probes?: "strict" | "lenient";
  /** Once a puzzle has failed, leave out those that are neither modest nor at the bounds. They take most of the time. */
  readonly brisk?: boolean;
  /** Asked only while no puzzle has failed, so that a clock can end a search, but cannot change what it finds. */
  goOn?(): boolean;
}

/** Whether the encoder gets as far as a verdict on the easiest puzzle. If not, more puzzles would show nothing new. */
export async function starts(trials: Trials): Promise<boolean> {
  const { simplest } = trials;
  if (!simplest || trials.isRight(simplest.puzzle)) return true;
  const [first] = await trials.run([simplest]);
  return first !== undefined && !isStall(first) && !neverLoaded(await trials.detailed(first));
}

/** Runs cases from the smallest up. Once small ones have failed in plenty, only the large ones can show more. */
export async function runBank(trials: Trials, cases: readonly Posed[], brisk = false): Promise<void> {
  const { problem, faults } = trials;
  const bySize = cases.toSorted((a, b) => problem.size(a.puzzle) - problem.size(b.puzzle));
  const isWanted = ({ puzzle, solvable }: Posed): boolean =>
    !faults.isSmall(puzzle) || !(hasPlenty(trials, solvable) || (brisk && canWait(trials, puzzle)));
  for (let start = 0; start < bySize.length; start += STEP) {
    await trials.run(bySize.slice(start, start + STEP).filter(isWanted), { inBank: true });
  }
}

/**
 * Leaves its failures in `trials`. With none, it says what it covered, as in "right on every board of up to 4 cells".
 * The sweeps come first and go on past a failure, for a second cause; random puzzles come only while all is right.
 */
export function search(trials: Trials, random: Random, reach: Reach): Promise<string | undefined> {
  return new Search(trials, random, reach).run();
}

/** Wrong answers to solvable puzzles leave a fault room to show on the others, and the other way round. */
function hasPlenty(trials: Trials, solvable?: boolean): boolean {
  const apart = solvable === undefined ? undefined : solvable ? "false-solution" : "invalid-answer";
  return trials.failures.filter(({ verdict }) => verdict !== apart).length >= trials.fewer(PLENTY);
}

/** Whether the puzzle is best left until the faults that are known have been mended. */
function canWait(trials: Trials, puzzle: unknown): boolean {
  return trials.anyFailed && !isModest(trials, puzzle);
}

class Search {
  readonly #trials: Trials;
  readonly #random: Random;
  readonly #reach: Reach;
  #left: number;
  /** The last claim that holds, and how many of the puzzles tried it stands for. */
  #covered: { readonly words: string; readonly puzzles: number } | undefined;
  #swept = 0;
  #unbroken = true;

  constructor(trials: Trials, random: Random, reach: Reach) {
    this.#trials = trials;
    this.#random = random;
    this.#reach = reach;
    this.#left = Math.floor(reach.puzzles);
  }

  async run(): Promise<string | undefined> {
    const trials = this.#trials;
    const sweeps = sweepsFor(trials.problem, trials.bounds);
    for (const sweep of sweeps.filter(({ optional }) => !optional)) await this.#sweep(sweep);
    await this.#probe();
    await this.#otherModels();
    for (const sweep of sweeps.filter(({ optional }) => optional)) {
      if (!trials.anyFailed && sweep.puzzles.length <= this.#left) await this.#sweep(sweep);
    }
    for (let round = 1, idle = 0; !trials.anyFailed && this.#goesOn && idle < MOST_IDLE_ROUNDS; round++) {
      const before = trials.count;
      await this.#randomRound(round);
      if (round % PROBE_EVERY === 0) await this.#probe();
      idle = trials.count > before ? 0 : idle + 1;
      // A round may have nothing new to run, and must still let a Ctrl-C through.
      await nextTurn();
    }
    return trials.anyFailed ? undefined : this.#words();
  }

  get #goesOn(): boolean {
    return this.#left > 0 && !this.#trials.exhausted && (this.#trials.anyFailed || (this.#reach.goOn?.() ?? true));
  }

  async #try(posed: readonly Posed[], options?: Parameters<Trials["run"]>[1]): Promise<void> {
    const fresh = posed.filter(({ puzzle }) => options?.model || !this.#trials.isRight(puzzle)).slice(0, this.#left);
    this.#left -= fresh.length;
    await this.#trials.run(fresh, options);
  }

  async #sweep({ puzzles, covers }: Sweep): Promise<void> {
    const trials = this.#trials;
    for (let start = 0; start < puzzles.length && this.#goesOn; start += STEP) {
      // A sweep with no claim holds the traps that tell faults apart, so it is worth ending however much has failed.
      if (covers !== undefined && hasPlenty(trials)) return;
      const step = puzzles.slice(start, start + STEP);
      await this.#try(trials.pose(step.filter((puzzle) => !(this.#reach.brisk && canWait(trials, puzzle)))));
    }
    if (covers === undefined || !this.#unbroken || trials.anyFailed) return;
    const unknown = puzzles.filter((puzzle) => !trials.isRight(puzzle));
    this.#unbroken = unknown.every((puzzle) => trials.isHidden(puzzle)) && (await trials.isRightInSecret(unknown));
    this.#swept += puzzles.length - unknown.length;
    if (this.#unbroken) this.#covered = { words: covers, puzzles: this.#swept };
  }

  async #otherModels(): Promise<void> {
    const { all, faults } = this.#trials;
    const solved = all.filter((each) => each.solvable && each.verdict === "correct" && faults.isSmall(each.puzzle));
    const chosen = this.#random.shuffled(solved).slice(0, this.#trials.fewer(OTHER_MODELS));
    const { horizon } = this.#trials.problem;
    for (const model of [1, 2]) {
      // Moves to spare leave a model more room to go wrong.
      const loose = chosen.map(({ puzzle }) => horizon?.with(puzzle, horizon.of(puzzle) + model) ?? puzzle);
      const half = this.#trials.pose(loose.filter((_, index) => index % 2 === model - 1));
      if (this.#goesOn && !hasPlenty(this.#trials)) await this.#try(half, { model });
    }
  }

  async #probe(): Promise<void> {
    const trials = this.#trials;
    if (!this.#reach.probes || !this.#goesOn) return;
    const puzzles = trials.faults.probes(this.#random, trials.bounds).flatMap((probe) => probe.puzzles);
    puzzles.sort((a, b) => trials.problem.size(a) - trials.problem.size(b));
    await this.#try(trials.pose(puzzles), { excusesStalls: this.#reach.probes === "lenient" });
  }

  async #randomRound(round: number): Promise<void> {
    const trials = this.#trials;
    const random = this.#random;
    // Most faults show on small puzzles, which also cost least, so they stay the commonest.
    const scale = (): number => Math.min(1, round / FULL_SIZE_AT) * (random.integer(0, 1000) / 1000) ** 2;
    const pairs = Array.from({ length: ROUND }, () => trials.faults.generate(random, trials.bounds, scale()));
    const posed = trials.pose(pairs.flat());
    await this.#try(posed, { excusesStalls: this.#reach.probes !== "strict" });
    const solved = posed.filter(({ puzzle, solvable }) => solvable && trials.faults.isSmall(puzzle));
    if (!trials.anyFailed) await this.#try(solved.slice(0, ROUND / 2), { model: 1 + (round % 4), excusesStalls: true });
  }

  #words(): string {
    const { rightCount } = this.#trials;
    if (!this.#covered) return `right on ${counted(rightCount, "puzzle")}`;
    const others = rightCount - this.#covered.puzzles;
    return `right ${this.#covered.words}${others > 0 ? `, and on ${counted(others, "other puzzle")}` : ""}`;
  }
}
