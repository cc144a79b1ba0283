import type { Limits } from "../config/config.ts";
import { type Formula, formulaOf } from "../sat/formula.ts";
import { checkedLiterals, FormulaBuilder } from "../sat/formula-builder.ts";
import type { Solver } from "../sat/front-end.ts";
import { mostWords, overLimit } from "./endings.ts";
import type { Ending, Run, Task } from "./run.ts";
import { edited } from "./trace-edit.ts";
import { DecidingSolve } from "./trace-solves.ts";

const SOLVER_LIMITS = { conflicts: "conflicts", seconds: "solver-seconds", memory: "solver-memory" } as const;

/** Takes one call's clauses and answers its solves, within the limits on both. An `Ending` means that the call is over. */
export class CallFormula {
  solves = 0;
  last: Run["solve"];
  kept: Formula | undefined;
  deciding = new DecidingSolve();
  readonly seconds = { loading: 0, solving: 0 };
  readonly #builder = new FormulaBuilder();
  readonly #solver: Solver;
  readonly #task: Task;
  readonly #limits: Limits;
  readonly #seed: number;
  #chargedSeconds = 0;
  #chargedSolves = 0;

  constructor(solver: Solver, task: Task, limits: Limits, seed: number) {
    this.#solver = solver;
    this.#task = task;
    this.#limits = limits;
    this.#seed = seed;
  }

  /** Solves made while a file loads, such as an unguarded example, use up the budget but say nothing about the puzzle. */
  beginCall(): void {
    this.solves = 0;
    this.last = undefined;
    this.kept = undefined;
    this.deciding = new DecidingSolve();
  }

  reset(): void {
    this.#builder.clear();
  }

  add(chunk: Int32Array): Ending | undefined {
    if (this.#builder.formula.words.length + chunk.length > mostWords(this.#limits))
      return overLimit("literals", this.#limits);
    this.#builder.add(chunk);
    return this.#builder.formula.clauses > this.#limits.clauses ? overLimit("clauses", this.#limits) : undefined;
  }

  /** The words of the `model` frame. */
  async solve(assumptions: Int32Array, abandoned: () => boolean): Promise<Int32Array | Ending> {
    const limits = this.#limits;
    this.solves++;
    if (++this.#chargedSolves > limits.solves) return overLimit("solves", limits);
    if (assumptions.length > limits.clauses) return overLimit("clauses", limits);
    const seconds = limits.solverSeconds - this.#chargedSeconds;
    if (seconds <= 0) return overLimit("solver-seconds", limits);

    const { formula } = this.#builder;
    const { model: wanted = 0, keepFormula, traced, edit } = this.#task;
    if (keepFormula) this.kept = withUnits(formula, assumptions);
    const index = this.solves - 1;
    const asked = edited(formula, checkedLiterals(assumptions), edit, index);
    const solution = await this.#solver.solve(
      { ...asked, preference: wanted === "spoiled" ? 0 : wanted },
      { seed: this.#seed, conflicts: limits.conflicts, seconds, memoryMiB: limits.memoryMiB, abandoned },
    );
    const { decision, variables, fingerprint } = solution;
    this.#chargedSeconds += solution.chargedSeconds;
    this.seconds.loading += solution.loadingSeconds;
    this.seconds.solving += solution.solvingSeconds;
    // How far the solver had got when time or memory ran out differs from run to run.
    const conflicts = decision.status === "gave-up" && decision.limit !== "conflicts" ? undefined : decision.conflicts;
    this.last = { status: decision.status, variables, clauses: formula.clauses, conflicts, fingerprint };
    if (decision.status === "gave-up") return overLimit(SOLVER_LIMITS[decision.limit], limits);

    const model = wanted === "spoiled" ? [] : solution.model;
    const satisfiable = decision.status === "satisfiable";
    if (traced) this.deciding.note({ index, formula, assumptions, model: satisfiable ? model : undefined });
    const reply = new Int32Array(2 + model.length);
    reply.set([Number(satisfiable), solution.highestVariable]);
    reply.set(model, 2);
    return reply;
  }
}

function withUnits(formula: Formula, literals: Int32Array): Formula {
  const units = formulaOf(Array.from(literals, (literal) => [literal]));
  const words = new Int32Array(formula.words.length + units.words.length);
  words.set(formula.words);
  words.set(units.words, formula.words.length);
  return { words, clauses: formula.clauses + units.clauses };
}
