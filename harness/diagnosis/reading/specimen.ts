import type { Task } from "../../running/run.ts";
import type { FormulaEdit, Site, Trace, TracedSolve } from "../../running/trace.ts";
import type { Posed, Trial, Trials } from "../search/trials.ts";
import type { Clause } from "./prover.ts";

/** What one diagnosis may spend on reading, in runs and in clauses that the encoder builds; and the most in one formula. */
const BUDGET = { runs: 240, clauses: 130_000, largest: 80_000 };
/** A run that notes no lines is this much cheaper. */
const UNTRACED = 4;

/** One run of the encoder, with its formula laid open. */
export interface Specimen {
  readonly trial: Trial;
  readonly trace: Trace;
  readonly solve: TracedSolve;
  /** The formula's clauses, and then its assumptions as clauses of one literal. */
  readonly clauses: readonly Clause[];
  readonly variables: ReadonlySet<number>;
  /** The variables that a clause of one literal makes true. */
  readonly fixed: ReadonlySet<number>;
  readonly renumber: Task["renumber"];
}

export function siteOf({ trace, solve }: Specimen, clause: number): Site | undefined {
  return trace.sites[(clause < solve.clauses.length ? solve.siteOf[clause] : solve.assumedAt) ?? -1];
}

type Order = Pick<Task, "traced" | "renumber"> & { readonly model?: number };

/** Runs the encoder for reading. Once the budget is spent it runs nothing, and so nothing more is claimed. */
export class Lab {
  readonly trials: Trials;
  readonly #taken = new Map<string, Specimen | undefined>();
  /** Runs that were started before they were asked for. They count only once they are. */
  readonly #ahead = new Map<string, Promise<Trial | undefined>>();
  readonly #allowed: number;
  #runs: number;
  #left = BUDGET.clauses;

  /** Sets its runs aside from the search's budget, so that shrinking cannot use them up. */
  constructor(trials: Trials) {
    this.trials = trials;
    this.#allowed = Math.min(BUDGET.runs, Math.floor(Math.max(0, trials.budget) / 2));
    this.#runs = this.#allowed;
    trials.budget -= this.#allowed;
  }

  /** The part of the budget that is left. */
  get left(): number {
    return Math.max(0, Math.min(this.#left / BUDGET.clauses, this.#runs / Math.max(1, this.#allowed)));
  }

  /** Undefined if the encoder solves nothing, or too much to read. */
  async take(posed: Posed, { traced = true, model = 0, renumber }: Order = {}) {
    const key = this.#keyOf(posed, { traced, model, renumber });
    if (!this.#taken.has(key)) {
      const trial = await this.#run(posed, { traced, model, renumber }, this.#ahead.get(key));
      this.#ahead.delete(key);
      this.#taken.set(key, trial && specimenOf(trial, renumber));
    }
    return this.#taken.get(key);
  }

  /** Keeps idle cores at work on the first of the puzzles that are to be taken next. It changes no result. */
  expect(next: readonly (Posed & Order)[], order: Order = {}): void {
    for (const posed of next.slice(0, this.trials.runner.width)) {
      const { traced = true, model = posed.model ?? 0 } = order;
      const key = this.#keyOf(posed, { traced, model });
      if (this.#taken.has(key) || this.#ahead.has(key) || !this.#mayRun(posed)) continue;
      const running = this.#inspect(posed, { traced, model });
      running.catch(() => {});
      this.#ahead.set(key, running);
    }
  }

  /** For a look at the clauses alone. If they are too hard to solve, the specimen has no model, whatever the truth. */
  async formulaOf(posed: Posed): Promise<Specimen | undefined> {
    const solved = await this.take(posed, { traced: "formula" });
    if (solved) return solved;
    const refuted = await this.#run(posed, { traced: "formula", edit: { add: [[]] } });
    return refuted && specimenOf(refuted, undefined);
  }

  /** The specimen's run once more, with a change to its formula. */
  async retry({ trial, solve, renumber }: Specimen, edit: FormulaEdit, { model = trial.model, lines = false } = {}) {
    const traced = lines || renumber !== undefined || "formula";
    const again = await this.#run(trial, { traced, model, renumber, edit: { ...edit, solve: solve.index } });
    return again && specimenOf(again, renumber);
  }

  /** A look at the clauses alone is no one's witness, so it needs no process of its own. */
  #inspect(posed: Posed, task: Parameters<Trials["inspect"]>[1]): Promise<Trial | undefined> {
    return this.trials.inspect(posed, task.traced === "formula" && !task.edit ? { ...task, shares: true } : task);
  }

  #keyOf({ puzzle }: Posed, { traced, model, renumber }: Order): string {
    return JSON.stringify([this.trials.problem.format(puzzle), traced, model, renumber]);
  }

  #mayRun({ puzzle }: Posed): boolean {
    return this.left > 0 && !this.trials.isHidden(puzzle);
  }

  async #run(posed: Posed, task: Parameters<Trials["inspect"]>[1], started?: Promise<Trial | undefined>) {
    if (!this.#mayRun(posed)) return undefined;
    this.#runs--;
    const trial = await (started ?? this.#inspect(posed, task));
    const cost = trial?.run?.solve?.clauses ?? 0;
    // A run that stalls has cost a whole limit.
    this.#left -= trial ? cost / (task.traced === true ? 1 : UNTRACED) : BUDGET.clauses / 2;
    return trial;
  }
}

export function isReadable({ run }: Trial): boolean {
  return run === undefined || (run.solve !== undefined && run.solve.clauses <= BUDGET.largest);
}

function specimenOf(trial: Trial, renumber: Task["renumber"]): Specimen | undefined {
  const trace = trial.run?.trace;
  if (!trace?.solve || !isReadable(trial)) return undefined;
  const { solve } = trace;
  const clauses = [...solve.clauses, ...solve.assumptions.map((literal) => [literal])];
  const variables = new Set<number>();
  const fixed = new Set<number>();
  for (const clause of clauses) {
    for (const literal of clause) variables.add(Math.abs(literal));
    if (clause.length === 1 && (clause[0] as number) > 0) fixed.add(clause[0] as number);
  }
  return { trial, trace, solve, clauses, variables, fixed, renumber };
}
