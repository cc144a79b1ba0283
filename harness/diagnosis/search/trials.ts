import type { Case } from "../../bank/bank.ts";
import type { Config } from "../../config/config.ts";
import { type Judged, judgeRun } from "../../grading/verdict.ts";
import { type AllFaults, faultsOf } from "../../problems/faults.ts";
import { problemNamed } from "../../problems/index.ts";
import type { Problem } from "../../problems/problem.ts";
import type { Verdict } from "../../results/results.ts";
import { type Run, type Runner, runningBy, type Task } from "../../running/run.ts";
import type { EncoderSource } from "../../sandbox/encoder-source.ts";
import { runUntilStall, solverGaveUp, stalls } from "./batches.ts";

/** A puzzle with its truth. */
export type Posed = Pick<Case, "puzzle" | "solvable" | "solution">;

/** How the encoder did on a puzzle. One that grading reported has no `run` and no `judged`. */
export interface Trial extends Posed {
  readonly model: number;
  readonly verdict: Verdict;
  readonly run?: Run;
  readonly judged?: Judged;
}

/** The machine could not run the encoder, so nothing is known about it. */
export class CannotRun extends Error {}

/** Once an encoder is known to stall, nobody waits long for it. A plain one needs milliseconds for a small puzzle. */
const HASTY_SECONDS = 5;
/** Shrinking passes through grids that are hard for any solver. They are skipped, not waited for. */
const SEARCH_CONFLICTS = 5000;
/** Each stall costs a whole limit, so after this many nothing more is tried. */
const MOST_STALLS = 3;
/** Later right answers are only counted, so that a long search needs little memory and is quick to explain. */
const MOST_KEPT = 1500;

/** Most faults show on a puzzle that is at most this many times the size of the simplest. */
const MODEST = 110;

export interface TrialSetting {
  readonly runner: Runner;
  readonly config: Config;
  readonly encoder: EncoderSource;
  /** Never among the trials, nor anything of their family. */
  readonly hidden?: readonly Case[];
  readonly budget?: number;
}

interface RunOptions {
  readonly model?: number;
  /** The puzzles are cases, and get the course's limits in full. */
  readonly inBank?: boolean;
  /** Going over a limit is no fault on these puzzles. */
  readonly excusesStalls?: boolean;
}

/** Runs one encoder on puzzles, each once, and remembers how it did. What it records depends on no timing. */
export class Trials {
  readonly problem: Problem;
  readonly faults: AllFaults;
  readonly bounds: object;
  readonly encoder: EncoderSource;
  readonly runner: Runner;
  /** The easiest puzzle that may be run. */
  readonly simplest: Posed | undefined;
  /** How many more puzzles may be run. */
  budget: number;
  #stalls = 0;
  readonly #config: Config;
  readonly #hidden: readonly Case[];
  readonly #barred: ReadonlySet<string>;
  readonly #done = new Map<string, Trial | undefined>();
  readonly #kept: Trial[] = [];
  readonly #tried = new Set<string>();
  readonly #right = new Set<string>();

  constructor({ runner, config, encoder, hidden = [], budget = Number.POSITIVE_INFINITY }: TrialSetting) {
    this.#hidden = hidden;
    const problem = problemNamed(encoder.problem);
    this.problem = problem;
    this.faults = faultsOf(problem);
    this.bounds = config.bounds[problem.name] ?? problem.defaultBounds;
    this.encoder = encoder;
    this.runner = runner;
    this.budget = budget;
    this.#config = config;
    const secret = hidden.filter((each) => each.problem.name === problem.name);
    this.#barred = new Set(secret.map(({ puzzle }) => this.faults.family(puzzle)));
    [this.simplest] = this.pose(this.faults.simplest(this.bounds));
  }

  get all(): readonly Trial[] {
    return this.#kept;
  }

  get failures(): Trial[] {
    return this.all.filter(({ verdict }) => verdict !== "correct");
  }

  /** Distinct puzzles that came to a verdict, however many models each was tried with. */
  get count(): number {
    return this.#tried.size;
  }

  /** Distinct puzzles that are known to get the right verdict, cases that grading ran included. */
  get rightCount(): number {
    return this.#right.size;
  }

  get anyFailed(): boolean {
    return this.all.some(({ verdict }) => verdict !== "correct");
  }

  /** Whether the encoder has gone over a limit. From then on it gets small puzzles only. */
  get stalled(): boolean {
    return this.#stalls > 0;
  }

  get exhausted(): boolean {
    return this.budget <= 0 || this.#stalls >= MOST_STALLS;
  }

  /** Fresh trials, with what is left of the budget, in which each task is changed before it runs. */
  through(change: (task: Task) => Task): Trials {
    const { runner, encoder, budget } = this;
    const changed = runningBy(runner, (source, tasks) => runner.run(source, tasks.map(change)));
    return new Trials({ runner: changed, config: this.#config, encoder, hidden: this.#hidden, budget });
  }

  /** How many puzzles to take in place of `count` cheap ones. */
  fewer(count: number): number {
    return Math.ceil(count / Math.sqrt(this.faults.cost));
  }

  allows(puzzle: unknown): boolean {
    if (this.problem.outside(puzzle, this.bounds) !== undefined) return false;
    if (this.stalled && !this.faults.isSmall(puzzle)) return false;
    return !this.isHidden(puzzle);
  }

  /** Whether the puzzle would give a hidden case away. */
  isHidden(puzzle: unknown): boolean {
    return this.#barred.size > 0 && this.#barred.has(this.faults.family(puzzle));
  }

  /** Those of the puzzles that may be run and that the oracle can decide. */
  pose(puzzles: readonly unknown[]): Posed[] {
    return puzzles.flatMap((puzzle): Posed[] => {
      if (!this.allows(puzzle)) return [];
      const truth = this.problem.oracle(puzzle);
      if (truth.kind === "unknown") return [];
      return [
        truth.kind === "solvable" ? { puzzle, solvable: true, solution: truth.answer } : { puzzle, solvable: false },
      ];
    });
  }

  /** Whether the puzzle is known to get the right verdict with the default model. */
  isRight(puzzle: unknown): boolean {
    return this.#right.has(this.problem.format(puzzle));
  }

  /** Takes grading's word for a verdict. */
  learn({ puzzle, solvable, solution }: Posed, verdict: Verdict): void {
    const trial: Trial = { puzzle, solvable, solution, model: 0, verdict };
    this.#record(trial);
    if (isStall(trial)) this.#stalls ||= 1;
  }

  /** The trials that came to a verdict, in order. Whatever follows a stall, or is past the budget, is left out. */
  async run(
    posed: readonly Posed[],
    { model = 0, inBank = false, excusesStalls = false }: RunOptions = {},
  ): Promise<Trial[]> {
    const byKey = new Map(posed.map((each) => [this.#key(each.puzzle, model), each]));
    const fresh = [...byKey].filter(([key]) => !this.#done.has(key)).slice(0, this.exhausted ? 0 : this.budget);
    const hasty = this.stalled;
    const tasks = fresh.map(([, { puzzle }]) => this.#task(puzzle, model, { inBank, hasty }));
    const now = new Map<string, Trial>();
    const isQuick = ({ puzzle }: Task): boolean => !hasty && this.faults.isSmall(puzzle);
    const isRight = (index: number, run: Run): boolean =>
      judgeRun({ problem: this.problem, ...(fresh[index] as [string, Posed])[1] }, run).verdict === "correct";
    const batching = { inBank, isQuick, isRight, proven: this.count };
    const runs = await runUntilStall(this.runner, this.encoder, tasks, batching);
    for (const [index, run] of runs.entries()) {
      const [key, each] = fresh[index] as [string, Posed];
      this.budget--;
      if (stalls(run, inBank)) this.#stalls++;
      // Missing a limit of ours, which is lower than the course's, is no fault.
      if (((hasty || excusesStalls) && stalls(run, inBank)) || (!inBank && solverGaveUp(run)))
        this.#done.set(key, undefined);
      else now.set(key, this.#record(this.#judge(each, model, run)));
    }
    return [...byKey.keys()].flatMap((key) => now.get(key) ?? this.#done.get(key) ?? []);
  }

  /** Whether the encoder is right on puzzles that may not be shown. Nothing else of these runs is kept. */
  async isRightInSecret(puzzles: readonly unknown[]): Promise<boolean> {
    for (const puzzle of puzzles) {
      if (this.exhausted) return false;
      this.budget--;
      const solvable = this.problem.oracle(puzzle).kind === "solvable";
      if ((await this.inspect({ puzzle, solvable }, { hidden: true }))?.verdict !== "correct") return false;
    }
    return true;
  }

  /** One run outside the budget, which is not recorded. Undefined if it stalls. */
  async inspect(posed: Posed, extra: Omit<Task, "puzzle" | "model"> & { model?: number }): Promise<Trial | undefined> {
    const { model = 0 } = extra;
    const task = { ...this.#task(posed.puzzle, model, { inBank: false, hasty: true }), ...extra };
    const [run] = (await this.runner.run(this.encoder, [task])) as [Run];
    return stalls(run, false) ? undefined : this.#judge(posed, model, run);
  }

  /** The same trial with its details, which are worth a run outside the budget. */
  async detailed(trial: Trial): Promise<Trial> {
    if (trial.run) return trial;
    const [run] = await this.runner.run(this.encoder, [{ puzzle: trial.puzzle }]);
    return this.#judge(trial, 0, run as Run);
  }

  #record(trial: Trial): Trial {
    const keeps = trial.verdict !== "correct" || this.#kept.length < MOST_KEPT;
    if (keeps) this.#kept.push(trial);
    this.#done.set(this.#key(trial.puzzle, trial.model), keeps ? trial : undefined);
    const text = this.problem.format(trial.puzzle);
    this.#tried.add(text);
    if (trial.verdict === "correct" && trial.model === 0) this.#right.add(text);
    return trial;
  }

  #key(puzzle: unknown, model: number): string {
    return `${model} ${this.problem.format(puzzle)}`;
  }

  #task(puzzle: unknown, model: number, { inBank, hasty }: { inBank: boolean; hasty: boolean }): Task {
    const { cpuSeconds, wallSeconds, conflicts } = this.#config.limits;
    const seconds = hasty ? HASTY_SECONDS : Number.POSITIVE_INFINITY;
    const limits = {
      cpuSeconds: Math.min(cpuSeconds, seconds),
      wallSeconds: Math.min(wallSeconds, seconds),
      conflicts: inBank ? conflicts : Math.min(conflicts, SEARCH_CONFLICTS),
    };
    return { puzzle, model, limits };
  }

  #judge({ puzzle, solvable, solution }: Posed, model: number, run: Run): Trial {
    const judged = judgeRun({ problem: this.problem, puzzle, solvable }, run);
    if (judged.verdict === "not-graded") throw new CannotRun(judged.reason);
    return { puzzle, solvable, solution, model, verdict: judged.verdict, run, judged };
  }
}

export function isModest({ problem, faults, simplest }: Trials, puzzle: unknown): boolean {
  return faults.isSmall(puzzle) && (!simplest || problem.size(puzzle) <= MODEST * problem.size(simplest.puzzle));
}

/** Whether the encoder gave an answer, and a wrong one. */
export function answeredWrongly({ verdict }: Trial): boolean {
  return verdict === "invalid-answer" || verdict === "false-solution";
}

/** What the encoder returned, unjudged. */
export function returnedValue({ run }: Trial): unknown {
  return run?.ending.kind === "returned" ? run.ending.value : undefined;
}

export function isStall({ verdict }: Pick<Trial, "verdict">): boolean {
  return verdict === "timeout" || verdict === "over-limit";
}

export function neverLoaded({ run }: Trial): boolean {
  return run?.ending.kind === "raised" && run.ending.loading;
}
