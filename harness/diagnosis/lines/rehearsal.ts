import { judgeRun } from "../../grading/verdict.ts";
import type { Run } from "../../running/run.ts";
import { solverGaveUp, stalls } from "../search/batches.ts";
import type { Trial, Trials } from "../search/trials.ts";
import type { Candidate } from "./candidates.ts";

/** So many clauses, or numbers in a model, cost as much as a run on a tiny puzzle does. */
const PER_RUN = { clauses: 5500, numbers: 50_000 };
/** A longer model is not spelt out. */
const LONGEST_MODEL = 1_000_000;
const RUNS_PER_STALL = 150;
/** An edit may make a loop endless, or a formula hard. */
const LIMITS = { cpuSeconds: 2, wallSeconds: 5, conflicts: 2000 };

/** A puzzle on which an edit is tried. One that another fault spoils `mayStay` as wrong as it was. */
export type Control = Trial & { readonly mayStay?: boolean };

/** Runs an encoder with edits in place. Nothing of it counts as the encoder's own doing. */
export class Rehearsal {
  /** In runs on a tiny puzzle. */
  spent = 0;
  readonly #trials: Trials;
  readonly #kept: readonly Candidate[];

  /** `kept` are in place in every run. */
  constructor(trials: Trials, kept: readonly Candidate[]) {
    this.#trials = trials;
    this.#kept = [...kept];
  }

  /** 1 for each puzzle that comes out right, a half for a formula that has gained a model that it lacked, and else 0. */
  async marks(wanted: readonly { readonly edit?: Candidate; readonly trial: Control }[]): Promise<number[]> {
    const { runner, encoder, problem } = this.#trials;
    const tasks = wanted.map(({ edit, trial: { puzzle, model } }) => {
      const rewrites = [...this.#kept, ...(edit ? [edit] : [])].map(({ rewrite }) => rewrite);
      return { puzzle, model, rewrites: rewrites.sort((a, b) => b.at - a.at), limits: LIMITS, shares: true };
    });
    const runs = await runner.run(encoder, tasks);
    return wanted.map(({ trial }, at) => {
      const run = runs[at] as Run;
      this.spent += stalls(run, false) ? RUNS_PER_STALL : costOf(run);
      // A puzzle that is too hard for our low limit says nothing against an edit.
      if (solverGaveUp(run)) return Number(trial.verdict === "correct");
      const { verdict } = judgeRun({ problem, ...trial }, run);
      if (verdict === "correct" || (trial.mayStay && verdict === trial.verdict)) return 1;
      return trial.verdict === "missed-solution" && run.hadModel ? 0.5 : 0;
    });
  }

  /** The first of the puzzles that the edit leaves wrong, or makes so. */
  async firstAgainst(edit: Candidate, controls: readonly Control[]): Promise<Control | undefined> {
    for (let [start, size] = [0, 2]; start < controls.length; [start, size] = [start + size, 2 * size]) {
      const some = controls.slice(start, start + size);
      const marks = await this.marks(some.map((trial) => ({ edit, trial })));
      const against = some.find((_, at) => marks[at] !== 1);
      if (against) return against;
    }
    return undefined;
  }
}

function costOf({ solve, language }: Run): number {
  const listed =
    language === "python" && solve?.status === "satisfiable" ? Math.min(solve.highest ?? 0, LONGEST_MODEL) : 0;
  return 1 + (solve?.clauses ?? 0) / PER_RUN.clauses + listed / PER_RUN.numbers;
}
