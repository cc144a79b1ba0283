import type { Role } from "../../config/contract.ts";
import type { Problem } from "../../problems/problem.ts";
import type { StepReport } from "../../sandbox/program/call.ts";
import { wantsPython2 } from "../../sandbox/program/complaints.ts";
import { isWhole } from "./ending.ts";
import type { Called } from "./stage.ts";
import type { Way } from "./ways.ts";

/** How well a way of calling went, from worst to best. */
export const Went = {
  nothing: 0,
  /** Something like a formula that is not DIMACS, or a solve but no answer. */
  partly: 1,
  /** The same for two puzzles: the program reads a file that came with it, or takes no notice of the puzzle. */
  blindly: 2,
  well: 3,
} as const;

export interface Tried {
  readonly way: Way;
  readonly went: number;
  readonly puzzle: unknown;
  readonly called: Called;
}

interface Search {
  readonly problem: Problem;
  readonly role: Role;
  readonly puzzles: readonly [unknown, unknown];
  /** Runs the program in this way, after the encoder if it is the decoder. */
  call(way: Way, puzzle: unknown): Promise<Called>;
}

/** A program that hangs in one way most likely hangs in all, and each try would take the whole limit. */
const MOST_CUT_OFF = 2;
const MOST_OUTPUTS = 4;

/** Tries ways in order until one goes well, and gives all tries, the best first. Among equals the order holds. */
export async function findWay(ways: readonly Way[], search: Search): Promise<Tried[]> {
  const waiting = [...ways];
  const tries: Tried[] = [];
  while (waiting.length > 0) {
    const way = waiting.shift() as Way;
    const tried = await tryWay(way, search);
    const step = ownStep(tried.called, search.role);
    if (tried.went < Went.well && step && wantsPython2(step) && !way.python2) {
      const inPython2 = (each: Way): Way =>
        each.file === way.file
          ? { ...each, python2: true, command: each.command.replace(/^python3? /, "python2 ") }
          : each;
      waiting.splice(0, waiting.length, ...[way, ...waiting].map(inPython2));
      continue;
    }
    tries.push(tried);
    if (tried.went === Went.well || tries.filter(({ called }) => !called.report).length >= MOST_CUT_OFF) break;
    // What it should have printed may be in a file that it wrote.
    const written = ways.some(({ output }) => output === way.output) ? (step?.written ?? []) : [];
    const outputs = written.filter((path) => path !== way.output).slice(0, MOST_OUTPUTS);
    waiting.unshift(...outputs.map((output): Way => ({ ...way, output, stray: true })));
  }
  return tries.sort((first, second) => second.went - first.went);
}

export function ownStep({ report }: Called, role: Role): StepReport | undefined {
  return report?.steps[role === "decode" ? 1 : 0];
}

async function tryWay(way: Way, search: Search): Promise<Tried> {
  const { problem, role, puzzles } = search;
  const [puzzle, other] = puzzles;
  const called = await search.call(way, puzzle);
  const product = productOf(called, puzzle, search);
  const went = (how: number): Tried => ({ way, went: how, puzzle, called });
  if (product === undefined) {
    const [formula] = role === "decode" ? [] : (called.report?.formulas ?? []);
    const isBegun =
      role === "run" || (formula?.clauses ?? 0) > 0 || /^p cnf/m.test(ownStep(called, role)?.printed ?? "");
    return went(formula && isBegun ? Went.partly : Went.nothing);
  }
  if (role !== "encode" && problem.judge(puzzle, product).valid) return went(Went.well);
  const second = productOf(await search.call(way, other), other, search);
  return went(JSON.stringify(second) === JSON.stringify(product) ? Went.blindly : Went.well);
}

/** An encoder's formula, by its fingerprint, or another program's answer. */
function productOf(called: Called, puzzle: unknown, { problem, role }: Search): unknown {
  const step = ownStep(called, role);
  if (!step) return undefined;
  if (role !== "encode") return problem.programs.answerIn(puzzle, step.printed);
  return isWhole(called.report?.formulas.at(-1), step) ? called.run.solve?.fingerprint : undefined;
}
