import { createModule } from "cadical-wasm";
import { MIB } from "../files/read-text.ts";
import { type BackEnd, type Budget, type Decision, type DenseFormula, SolverFault } from "./back-end.ts";
import { threadSeconds } from "./thread-clock.ts";

/** CaDiCaL's C interface. The package's own wrapper keeps books on every literal, which doubles the time to load. */
interface Wasm {
  readonly HEAP32: Int32Array;
  cwrap(name: string, returns: null, parameters: string[]): (solver: number, name: string, value: number) => void;
  addFunction(callback: () => number, signature: string): number;
  _ccadical_init(): number;
  _ccadical_release(solver: number): void;
  _ccadical_declare_more_variables(solver: number, count: number): number;
  _ccadical_add(solver: number, literal: number): void;
  _ccadical_solve(solver: number): number;
  _ccadical_val(solver: number, literal: number): number;
  _ccadical_set_terminate(solver: number, state: number, callback: number): void;
  _ccadical_set_learn(solver: number, state: number, longest: number, callback: number): void;
}

/** False first, as Glucose does. The opening passes cost more than most course formulas take to solve. */
const OPTIONS = { quiet: 1, phase: 0, lucky: 0, preprocesslight: 0, inprocessing: 0, profile: 0 };

/** A WebAssembly heap never shrinks, so one that has grown past this is given up. */
const KEPT_HEAP_MIB = 128;

/**
 * How this build ends on a C++ exception, and CaDiCaL throws only where memory is refused. The heap cannot grow past a
 * cap of its own, so with a large budget that comes before any poll sees too much.
 */
const THROWN_IN_CPP = /^Aborted\(undefined\)/;

/** CaDiCaL in WebAssembly, on the calling thread. */
export function embeddedSolver(): BackEnd {
  let instance: Instance | undefined;
  return {
    async decide(formula, budget) {
      try {
        instance ??= new Instance((await createModule({ printErr: () => {} })) as unknown as Wasm);
        const decision = instance.decide(formula, budget);
        if (instance.heapMiB > Math.min(KEPT_HEAP_MIB, budget.memoryMiB / 2)) instance = undefined;
        return decision;
      } catch (error) {
        instance = undefined;
        if (error instanceof Error && THROWN_IN_CPP.test(error.message)) return { status: "gave-up", limit: "memory" };
        throw new SolverFault(`the embedded solver failed: ${error instanceof Error ? error.message : error}`);
      }
    },
  };
}

class Instance {
  readonly #wasm: Wasm;
  readonly #setOption: ReturnType<Wasm["cwrap"]>;
  readonly #setLimit: ReturnType<Wasm["cwrap"]>;
  readonly #onPoll: number;
  readonly #onLearn: number;
  #mustStop = (): boolean => false;
  #conflicts = 0;

  constructor(wasm: Wasm) {
    this.#wasm = wasm;
    this.#setOption = wasm.cwrap("ccadical_set_option", null, ["number", "string", "number"]);
    this.#setLimit = wasm.cwrap("ccadical_limit", null, ["number", "string", "number"]);
    this.#onPoll = wasm.addFunction(() => Number(this.#mustStop()), "ii");
    // The C interface has no conflict counter, but each conflict learns a clause.
    this.#onLearn = wasm.addFunction(() => this.#conflicts++, "vii");
  }

  get heapMiB(): number {
    return this.#wasm.HEAP32.byteLength / MIB;
  }

  decide(formula: DenseFormula, budget: Budget): Decision {
    const wasm = this.#wasm;
    const outOfTime = cpuDeadline(budget.seconds);
    let limit: "conflicts" | "seconds" | "memory" = "conflicts";
    this.#conflicts = 0;
    this.#mustStop = () => {
      if (this.heapMiB > budget.memoryMiB) limit = "memory";
      else if (outOfTime() || budget.abandoned?.()) limit = "seconds";
      return limit !== "conflicts";
    };

    const solver = wasm._ccadical_init();
    for (const [name, value] of Object.entries({ ...OPTIONS, seed: budget.seed })) this.#setOption(solver, name, value);
    wasm._ccadical_declare_more_variables(solver, formula.variables);
    load(wasm._ccadical_add, solver, formula.words);
    wasm._ccadical_set_terminate(solver, 0, this.#onPoll);
    wasm._ccadical_set_learn(solver, 0, formula.variables, this.#onLearn);
    this.#setLimit(solver, "conflicts", budget.conflicts);
    const status = wasm._ccadical_solve(solver);

    const conflicts = this.#conflicts;
    let decision: Decision = { status: "gave-up", limit, conflicts };
    if (status === 20) decision = { status: "unsatisfiable", conflicts };
    if (status === 10) {
      const values = new Uint8Array(formula.variables + 1);
      for (let v = 1; v < values.length; v++) values[v] = Number(wasm._ccadical_val(solver, v) > 0);
      decision = { status: "satisfiable", values, conflicts };
    }
    wasm._ccadical_release(solver);
    return decision;
  }
}

function load(add: Wasm["_ccadical_add"], solver: number, words: Int32Array): void {
  for (let at = 0; at < words.length; ) {
    for (const end = at + 1 + words[at++]!; at < end; at++) add(solver, words[at]!);
    add(solver, 0);
  }
}

/** Whether this thread has used `seconds` of CPU since now. The kernel is asked only once the clock says it may have. */
function cpuDeadline(seconds: number): () => boolean {
  const start = threadSeconds();
  let earliest = performance.now() + 1000 * seconds;
  return () => {
    if (performance.now() < earliest) return false;
    const left = seconds - (threadSeconds() - start);
    earliest = performance.now() + 1000 * left;
    return left <= 0;
  };
}
