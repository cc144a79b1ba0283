import type { Formula } from "./formula.ts";

/** A formula whose variables are exactly 1 to `variables`. */
export interface DenseFormula extends Formula {
  readonly variables: number;
}

export interface Budget {
  readonly seed: number;
  /** Only the embedded solver counts conflicts. */
  readonly conflicts: number;
  /** CPU time, so that a busy machine changes no result. */
  readonly seconds: number;
  readonly memoryMiB: number;
  /** A solver that blocks its thread asks this often, and gives up when nobody waits for the answer any more. */
  readonly abandoned?: () => boolean;
}

export type Decision =
  /** `values[v]` is 1 where variable v is true; index 0 is unused. */
  | { readonly status: "satisfiable"; readonly values: Uint8Array; readonly conflicts?: number }
  | { readonly status: "unsatisfiable"; readonly conflicts?: number }
  | { readonly status: "gave-up"; readonly limit: "conflicts" | "seconds" | "memory"; readonly conflicts?: number };

/** A SAT solver. Its caller checks every model, so a back end need not. */
export interface BackEnd {
  /** Throws SolverFault if the solver is missing, dies or makes no sense. */
  decide(formula: DenseFormula, budget: Budget): Promise<Decision>;
}

/** The solver failed. That is our fault or the machine's, never the submission's. */
export class SolverFault extends Error {
  override readonly name = "SolverFault";
}
