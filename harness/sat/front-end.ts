import { type BackEnd, type Budget, type Decision, SolverFault } from "./back-end.ts";
import { DecisionMemo, type Remembered } from "./decision-memo.ts";
import type { Formula } from "./formula.ts";
import { type Normalised, normalise } from "./normalise.ts";
import { withPigeonholes } from "./pigeonholes.ts";
import { propagate } from "./propagate.ts";
import { mix, renumber } from "./renumber.ts";
import { threadSeconds } from "./thread-clock.ts";

export interface Question {
  readonly formula: Formula;
  readonly assumptions?: Int32Array;
  /** 0 tries false first; 1 tries true first; each higher number is a fixed random choice for every variable. */
  readonly preference?: number;
}

export interface Solution {
  readonly decision: Decision;
  /** The true variables in their own numbers, ascending. They satisfy every clause. Empty unless satisfiable. */
  readonly model: Int32Array;
  readonly variables: number;
  readonly highestVariable: number;
  readonly fingerprint: string;
  /** What this solve counts against the budget, reused or not. */
  readonly chargedSeconds: number;
  readonly loadingSeconds: number;
  readonly solvingSeconds: number;
}

/** Solves formulas as encoders give them, on any back end, and believes no model that it has not checked. */
export class Solver {
  readonly #backEnd: BackEnd;
  readonly #memo: DecisionMemo;

  constructor(backEnd: BackEnd, memo = new DecisionMemo()) {
    this.#backEnd = backEnd;
    this.#memo = memo;
  }

  async solve(
    { formula, assumptions = new Int32Array(), preference = 0 }: Question,
    budget: Budget,
  ): Promise<Solution> {
    const start = performance.now();
    const { codes, originals, fingerprint } = renumber(formula, assumptions);
    // A back end tries false first, so a variable that should be tried true first is negated on the way in and out.
    const flips = flipsFor(preference, originals.length);
    if (preference > 0) flipLiterals(codes, flips);

    const strengthened = withPigeonholes(codes, originals.length);
    const truth = propagate(strengthened, originals.length);
    let remembered: Remembered = { decision: { status: "unsatisfiable", conflicts: 0 }, seconds: 0 };
    let solvingSeconds = 0;
    let model: Int32Array = new Int32Array();
    if (truth) {
      const rest = normalise(strengthened, truth);
      const solving = performance.now();
      const key = DecisionMemo.keyOf(rest, budget);
      const known = this.#memo.get(key);
      remembered = known && known.seconds <= budget.seconds ? known : await this.#decide(rest, budget);
      solvingSeconds = (performance.now() - solving) / 1000;
      if (remembered.decision.status === "satisfiable") {
        complete(truth, rest.sources, remembered.decision.values);
        if (!satisfies(truth, codes)) throw new SolverFault("the solver returned a model that breaks a clause");
        model = originals.filter((_, variable) => truth[2 * variable + flips[variable]!] === 1);
      }
      if (remembered !== known) this.#memo.set(key, remembered);
    }
    return {
      decision: remembered.decision,
      model,
      variables: originals.length,
      highestVariable: originals.at(-1) ?? 0,
      fingerprint,
      chargedSeconds: remembered.seconds,
      loadingSeconds: (performance.now() - start) / 1000 - solvingSeconds,
      solvingSeconds,
    };
  }

  async #decide(formula: Normalised, budget: Budget): Promise<Remembered> {
    const start = threadSeconds();
    const decision = await this.#backEnd.decide(formula, budget);
    return { decision, seconds: threadSeconds() - start };
  }
}

function flipsFor(preference: number, variables: number): Uint8Array {
  const flips = new Uint8Array(variables);
  return preference < 2 ? flips.fill(preference) : flips.map((_, variable) => mix(mix(preference) + variable) & 1);
}

function flipLiterals(codes: Int32Array, flips: Uint8Array): void {
  for (let at = 0; at < codes.length; ) {
    for (const end = at + 1 + codes[at++]!; at < end; at++) codes[at]! ^= flips[codes[at]! >> 1]!;
  }
}

/** Extends the forced literals by the solver's values, and makes every variable that is still open false. */
function complete(truth: Uint8Array, sources: Int32Array, values: Uint8Array): void {
  for (let variable = 1; variable < sources.length; variable++)
    truth[2 * sources[variable]!] = values[variable] ? 1 : 0;
  for (let code = 0; code < truth.length; code += 2) truth[code + 1] = truth[code]! ^ 1;
}

function satisfies(truth: Uint8Array, codes: Int32Array): boolean {
  for (let at = 0; at < codes.length; ) {
    let satisfied = 0;
    for (const end = at + 1 + codes[at++]!; at < end; at++) satisfied |= truth[codes[at]!]!;
    if (satisfied === 0) return false;
  }
  return true;
}
