import type { Role } from "../../config/contract.ts";
import type { Problem } from "../../problems/problem.ts";
import type { Files } from "../../sandbox/encoder-source.ts";
import type { StepReport } from "../../sandbox/program/call.ts";
import { wantsPython2 } from "../../sandbox/program/python-version.ts";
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
  readonly files: Files;
  readonly hasPython2: boolean;
  /** Runs the program in this way, after the encoder if it is the decoder. */
  call(way: Way, puzzle: unknown): Promise<Called>;
}

const PYTHON_3 = /^python3? /;
const MOST_CUT_OFF = 2;
const MOST_OUTPUTS = 4;

/** Tries ways in order until one goes well, and gives all tries, the best first. Among equals the order holds. */
export async function findWay(ways: readonly Way[], search: Search): Promise<Tried[]> {
  const tries = await tryInOrder(ways, search);
  const isPython2 = tries.some(({ way, called }) => {
    const step = ownStep(called, search.role);
    return step && wantsPython2(step, search.files, way.folder);
  });
  // Python 2 can also pass for Python 3 and then go wrong, as with `/`. Only running it under Python 2 shows that.
  const mayBePython2 = search.hasPython2 && ways.some(({ command }) => PYTHON_3.test(command));
  if (tries[0]?.went === Went.well || !(isPython2 || mayBePython2)) return tries;
  const older = ways.map((way) => ({ ...way, python2: true, command: way.command.replace(PYTHON_3, "python2 ") }));
  const again = await tryInOrder(older, search);
  return isPython2 || (again[0]?.went ?? 0) > (tries[0]?.went ?? 0) ? again : tries;
}

async function tryInOrder(ways: readonly Way[], search: Search): Promise<Tried[]> {
  const waiting = [...ways];
  const tries: Tried[] = [];
  while (waiting.length > 0) {
    const way = waiting.shift() as Way;
    const tried = await tryWay(way, search);
    tries.push(tried);
    if (tried.went === Went.well || tries.filter(({ called }) => !called.report).length >= MOST_CUT_OFF) break;
    // What it should have printed may be in a file that it wrote.
    const { written = [] } = (ways.includes(way) && ownStep(tried.called, search.role)) || {};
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

/** An answer; or a formula's fingerprint, from an encoder, or from a program that got no model to read one from. */
function productOf(called: Called, puzzle: unknown, { problem, role }: Search): unknown {
  const step = ownStep(called, role);
  if (!step) return undefined;
  const { formulas = [] } = called.report ?? {};
  const fingerprint = called.run.solve?.fingerprint;
  if (role === "encode") return isWhole(formulas.at(-1), step) ? fingerprint : undefined;
  const hadModel = formulas.some(({ satisfiable }) => satisfiable);
  return problem.programs.answerIn(puzzle, step.printed) ?? (hadModel ? undefined : fingerprint);
}
