import { judgeRun } from "../../grading/verdict.ts";
import type { Run, Task } from "../../running/run.ts";
import { solverGaveUp, stalls } from "../search/batches.ts";
import type { Trial, Trials } from "../search/trials.ts";
import type { Candidate } from "./candidates.ts";

/** So many clauses, or numbers in a model, cost as much as a run on a tiny puzzle does. */
const PER_RUN = { clauses: 5500, numbers: 50_000 };
/** A longer model is not spelt out. */
const LONGEST_MODEL = 1_000_000;
const COSTS = { stall: 200, hard: 25 };
/** An edit may make a loop endless, or a formula hard. */
const LIMITS = { cpuSeconds: 1, wallSeconds: 5, conflicts: 5000 };

/** How far a puzzle gets. A solvable one is halfway once its formula has a model that is not thrown away. */
export const MARK = { wrong: 0, halfway: 0.5, right: 1 };

export interface Attempt {
  readonly edit?: Candidate;
  readonly trial: Trial;
}

/** Runs an encoder with edits in place, each run once. Nothing of it counts as the encoder's own doing. */
export class Rehearsal {
  /** In runs on a tiny puzzle. */
  spent = 0;
  /** The edits that are in place in every run. */
  readonly kept: readonly Candidate[];
  readonly #trials: Trials;
  readonly #marks = new Map<Candidate | undefined, Map<Trial, number>>();
  readonly #stalling: Candidate[] = [];
  readonly #reach = new Map<Candidate | undefined, number>();

  constructor(trials: Trials, kept: readonly Candidate[] = []) {
    this.#trials = trials;
    this.kept = kept;
  }

  with(edit: Candidate): Rehearsal {
    const next = new Rehearsal(this.#trials, [...this.kept, edit]);
    next.#marks.set(undefined, new Map(this.#marks.get(edit)));
    return next;
  }

  /** The puzzles that have been seen to go wrong with the kept edits alone. */
  get failures(): Trial[] {
    return [...(this.#marks.get(undefined) ?? [])].flatMap(([trial, mark]) => (mark === MARK.right ? [] : trial));
  }

  /** The task with the kept edits in place too. */
  edited(task: Task): Task {
    const rewrites = [...this.kept.map(({ rewrite }) => rewrite), ...(task.rewrites ?? [])];
    return { ...task, rewrites: rewrites.sort((a, b) => b.at - a.at) };
  }

  /** An edit cannot be made on top of another, and is not worth a run where another has stalled. */
  admits({ rewrite: { file, at, end } }: Candidate): boolean {
    return [...this.kept, ...this.#stalling].every(
      ({ rewrite }) => rewrite.file !== file || rewrite.end <= at || end <= rewrite.at,
    );
  }

  /** How much an edit has changed the size of the formulas, in all its runs. */
  reachOf(edit: Candidate): number {
    return this.#reach.get(edit) ?? 0;
  }

  async marks(attempts: readonly Attempt[]): Promise<number[]> {
    const { runner, encoder } = this.#trials;
    const fresh = attempts.filter(({ edit, trial }) => !this.#marks.get(edit)?.has(trial));
    const tasks = fresh.map(({ edit, trial: { puzzle, model } }) =>
      this.edited({ puzzle, model, rewrites: edit && [edit.rewrite], limits: LIMITS, shares: true }),
    );
    const runs = tasks.length > 0 ? await runner.run(encoder, tasks) : [];
    for (const [at, { edit, trial }] of fresh.entries()) {
      const run = runs[at] as Run;
      if (edit && stalls(run, false)) this.#stalling.push(edit);
      this.spent += costOf(run);
      this.#reach.set(edit, (this.#reach.get(edit) ?? 0) + changeIn(trial.run, run));
      this.#marks.set(edit, (this.#marks.get(edit) ?? new Map()).set(trial, this.#markOf(trial, run)));
    }
    return attempts.map(({ edit, trial }) => this.#marks.get(edit)?.get(trial) ?? MARK.wrong);
  }

  #markOf(trial: Trial, run: Run): number {
    // A puzzle that is too hard for our low limit says nothing for an edit, and nothing against it.
    if (solverGaveUp(run)) return markOf(trial);
    return markOf({ ...trial, run, verdict: judgeRun({ problem: this.#trials.problem, ...trial }, run).verdict });
  }
}

export function markOf({ verdict, solvable, run }: Trial): number {
  if (verdict === "correct") return MARK.right;
  return solvable && verdict !== "missed-solution" && (run?.hadModel ?? verdict === "invalid-answer")
    ? MARK.halfway
    : MARK.wrong;
}

function changeIn(before: Run | undefined, { solve }: Run): number {
  const change = (key: "clauses" | "highest"): number => Math.abs((before?.solve?.[key] ?? 0) - (solve?.[key] ?? 0));
  return before ? change("clauses") + change("highest") : 0;
}

function costOf(run: Run): number {
  const { solve, language } = run;
  if (stalls(run, false)) return COSTS.stall;
  if (solverGaveUp(run)) return COSTS.hard;
  const listed =
    language === "python" && solve?.status === "satisfiable" ? Math.min(solve.highest ?? 0, LONGEST_MODEL) : 0;
  return 1 + (solve?.clauses ?? 0) / PER_RUN.clauses + listed / PER_RUN.numbers;
}
