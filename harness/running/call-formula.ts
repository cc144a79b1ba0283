import type { Limits } from "../config/config.ts";
import { type Formula, formulaOf } from "../sat/formula.ts";
import { checkedLiterals, FormulaBuilder } from "../sat/formula-builder.ts";
import type { Solver } from "../sat/front-end.ts";
import { renumber } from "../sat/renumber.ts";
import { mostWords, overLimit } from "./endings.ts";
import type { Ending, Run, Task } from "./run.ts";
import { edited } from "./trace-edit.ts";
import { DecidingSolve } from "./trace-solves.ts";

const SOLVER_LIMITS = { conflicts: "conflicts", seconds: "solver-seconds", memory: "solver-memory" } as const;

/** The first word of a `solved` or `model` frame, where it is neither 0 nor 1. */
const UNDECIDED = 2;

/** In place of the highest variable. A preprocessor can find a whole model by itself, and the guest must spoil that too. */
const SPOILED = -1;

/** What it is worth to replace a real solver's model by ours. */
const SECOND_MODEL_CONFLICTS = 100_000;

/** Takes one call's clauses and answers its solves, within the limits on both. An `Ending` means that the call is over. */
export class CallFormula {
  solves = 0;
  hadModel = false;
  hadRefutation = false;
  /** Set once the order of the solves depends on timing. */
  concurrent = false;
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
  #weightiest: Run["solve"];

  constructor(solver: Solver, task: Task, limits: Limits, seed: number) {
    this.#solver = solver;
    this.#task = task;
    this.#limits = limits;
    this.#seed = seed;
  }

  /** Solves made while a file loads, such as an unguarded example, use up the budget but say nothing about the puzzle. */
  beginCall(): void {
    this.solves = 0;
    this.hadModel = this.hadRefutation = false;
    this.last = undefined;
    this.#weightiest = undefined;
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
    return this.#charge(assumptions) ?? this.#decide(assumptions, this.#limits.conflicts, abandoned);
  }

  /** Takes the words of a `solved` frame: the real PySAT has solved the formula itself. Gives those of the answer. */
  async confirm(words: Int32Array, abandoned: () => boolean): Promise<Int32Array | Ending> {
    const [found = UNDECIDED, conflicts = 0, whole] = words;
    const assumptions = checkedLiterals(words.subarray(3));
    const limits = this.#limits;
    const ending = conflicts > limits.conflicts ? overLimit("conflicts", limits) : this.#charge(assumptions);
    if (ending || found === UNDECIDED) return ending ?? Int32Array.of(UNDECIDED);
    const { model, traced, edit } = this.#task;
    if (whole && model !== "spoiled" && (found || traced || edit)) {
      const reply = await this.#decide(assumptions, Math.min(limits.conflicts, SECOND_MODEL_CONFLICTS), abandoned);
      if (!("kind" in reply)) return reply;
    }
    const { formula } = this.#builder;
    const { originals, fingerprint } = renumber(formula, assumptions);
    const status = found ? "satisfiable" : "unsatisfiable";
    this.#note({ status, variables: originals.length, clauses: formula.clauses, conflicts, fingerprint });
    return model === "spoiled" ? Int32Array.of(1, SPOILED) : Int32Array.of(UNDECIDED, 0);
  }

  #charge(assumptions: Int32Array): Ending | undefined {
    const limits = this.#limits;
    this.solves++;
    if (++this.#chargedSolves > limits.solves) return overLimit("solves", limits);
    if (assumptions.length > limits.clauses) return overLimit("clauses", limits);
    if (this.#task.keepFormula) this.kept = withUnits(this.#builder.formula, assumptions);
    return undefined;
  }

  async #decide(assumptions: Int32Array, most: number, abandoned: () => boolean): Promise<Int32Array | Ending> {
    const limits = this.#limits;
    const seconds = limits.solverSeconds - this.#chargedSeconds;
    if (seconds <= 0) return overLimit("solver-seconds", limits);

    const { formula } = this.#builder;
    const { model: wanted = 0, traced, edit } = this.#task;
    const index = this.solves - 1;
    const asked = edited(formula, checkedLiterals(assumptions), edit, index);
    const solution = await this.#solver.solve(
      { ...asked, preference: wanted === "spoiled" ? 0 : wanted },
      { seed: this.#seed, conflicts: most, seconds, memoryMiB: limits.memoryMiB, abandoned },
    );
    const { decision, variables, highestVariable: highest, fingerprint } = solution;
    this.#chargedSeconds += solution.chargedSeconds;
    this.seconds.loading += solution.loadingSeconds;
    this.seconds.solving += solution.solvingSeconds;
    // How far the solver had got when time or memory ran out differs from run to run.
    const conflicts = decision.status === "gave-up" && decision.limit !== "conflicts" ? undefined : decision.conflicts;
    this.#note({ status: decision.status, variables, highest, clauses: formula.clauses, conflicts, fingerprint });
    if (decision.status === "gave-up") return overLimit(SOLVER_LIMITS[decision.limit], limits);

    // An encoder may read its answer off which solves are satisfiable, so spoiling covers that too.
    const model = wanted === "spoiled" ? [] : solution.model;
    const satisfiable = wanted === "spoiled" || decision.status === "satisfiable";
    if (traced) this.deciding.note({ index, formula, assumptions, model: satisfiable ? model : undefined });
    const reply = new Int32Array(2 + model.length);
    reply.set([Number(satisfiable), highest]);
    reply.set(model, 2);
    return reply;
  }

  #note(solve: Solve): void {
    this.hadModel ||= solve.status === "satisfiable";
    this.hadRefutation ||= solve.status === "unsatisfiable";
    if (!this.#weightiest || outweighs(solve, this.#weightiest)) this.#weightiest = solve;
    this.last = this.concurrent && solve.status !== "gave-up" ? this.#weightiest : solve;
  }
}

type Solve = NonNullable<Run["solve"]>;

/** A total order, so that the same solves come to the same one in whatever order they arrive. */
function outweighs(first: Solve, second: Solve): boolean {
  const rank = ({ status }: Solve): number => ["gave-up", "satisfiable", "unsatisfiable"].indexOf(status);
  const lead = rank(first) - rank(second) || first.clauses - second.clauses;
  return lead === 0 ? first.fingerprint > second.fingerprint : lead > 0;
}

function withUnits(formula: Formula, literals: Int32Array): Formula {
  const units = formulaOf(Array.from(literals, (literal) => [literal]));
  const words = new Int32Array(formula.words.length + units.words.length);
  words.set(formula.words);
  words.set(units.words, formula.words.length);
  return { words, clauses: formula.clauses + units.clauses };
}
