import { type Reply, searchShortest } from "../bank/shortest.ts";
import { referenceNames } from "../grading/reference.ts";
import type { Horizon, Problem } from "../problems/problem.ts";
import { counted } from "../problems/quote.ts";
import type { Run, Runner } from "../running/run.ts";
import type { EncoderSource } from "../sandbox/encoder-source.ts";
import { type Attempt, attempt } from "./attempt.ts";
import type { HorizonTried, Solution } from "./solution.ts";

/** One puzzle and one encoder. */
export interface Job {
  readonly problem: Problem;
  readonly puzzle: unknown;
  /** The puzzle's place in its file, from 1. */
  readonly number: number;
  readonly title: string;
  readonly encoderName: string;
  readonly encoder: EncoderSource;
  /** Search for a shortest plan up to this horizon, whatever the puzzle's own. */
  readonly searchUpTo?: number;
  readonly keepFormula: boolean;
}

export interface Solved {
  readonly job: Job;
  readonly solution: Solution;
  /** The puzzle at the solution's horizon, with the answer, right or wrong, and the formula if it was kept. */
  readonly puzzle: unknown;
  readonly answer?: unknown;
  readonly kept?: Run["kept"];
  readonly hasRealPysat?: boolean;
}

/** The attempt to report, and those that took time. */
interface Conclusion extends Attempt {
  readonly attempts: readonly Attempt[];
  readonly solvable: boolean | null;
  readonly shortest?: boolean;
}

const SOLVABLE = { solved: true, "no-solution": false, "gave-up": null, failed: null };

export async function solveOne(
  runner: Pick<Runner, "run">,
  job: Job,
  onHorizon?: (tried: HorizonTried) => void,
): Promise<Solved> {
  const { problem, title, searchUpTo } = job;
  const end =
    problem.horizon && searchUpTo !== undefined
      ? await bySearch(runner, job, problem.horizon, searchUpTo, onHorizon)
      : await asGiven(runner, job);
  const total = (seconds: (run: Run) => number): number =>
    Number(end.attempts.reduce((sum, { run }) => sum + seconds(run), 0).toFixed(3));
  const solution: Solution = {
    solvable: end.solvable,
    answer: end.solvable ? problem.record(end.answer) : null,
    variables: end.run.solve?.variables ?? null,
    clauses: end.run.solve?.clauses ?? null,
    outcome: end.outcome,
    problem: problem.name,
    title,
    encoder: job.encoderName,
    horizon: problem.horizon?.of(end.puzzle),
    shortest: end.shortest,
    reason: end.reason,
    seconds: { encoding: total((run) => run.seconds.encoder), solving: total(solvingSeconds) },
  };
  return {
    job,
    solution,
    puzzle: end.puzzle,
    answer: end.answer,
    kept: end.run.kept,
    hasRealPysat: end.run.hasRealPysat,
  };
}

async function asGiven(runner: Pick<Runner, "run">, job: Job): Promise<Conclusion> {
  const only = await attempt(runner, job.problem, job.encoder, { puzzle: job.puzzle, keepFormula: job.keepFormula });
  const reason = only.outcome === "no-solution" ? objectionToNone(job, job.puzzle) : only.reason;
  return { ...only, reason, attempts: [only], solvable: SOLVABLE[only.outcome] };
}

async function bySearch(
  runner: Pick<Runner, "run">,
  job: Job,
  horizons: Horizon<unknown, unknown>,
  maximum: number,
  onHorizon?: (tried: HorizonTried) => void,
): Promise<Conclusion> {
  const { problem, encoder, keepFormula } = job;
  const attempts: Attempt[] = [];
  async function ask(horizon: number): Promise<Reply> {
    const tried = await attempt(runner, problem, encoder, { puzzle: horizons.with(job.puzzle, horizon), keepFormula });
    attempts.push(tried);
    const { outcome, answer, run } = tried;
    const found = outcome === "solved" ? horizons.lengthOf(answer) : undefined;
    const seconds = run.seconds.encoder + run.seconds.transfer + solvingSeconds(run);
    onHorizon?.({ title: job.title, encoder: job.encoderName, horizon, outcome, length: found, seconds });
    return found ?? (outcome === "no-solution" ? "none" : "stop");
  }
  const { noneWithin, length } = await searchShortest(ask, maximum);

  const last = attempts.at(-1) as Attempt;
  const known = noneWithin < 0 ? "" : ` There is no plan within ${counted(noneWithin, "move")}.`;
  const stopped = last.reason && `At horizon ${horizons.of(last.puzzle)}: ${last.reason}${known}`;
  const objection = (): string | undefined =>
    noneWithin < 0 ? undefined : objectionToNone(job, horizons.with(job.puzzle, noneWithin));
  const best = attempts.findLast(({ outcome }) => outcome === "solved");
  if (!best || length === undefined) {
    return { ...last, attempts, solvable: SOLVABLE[last.outcome], reason: stopped ?? objection() };
  }

  // The plan may come from a looser horizon, but the formula to report is the one at its own length.
  // Building it is enough, unless the encoder needs a model to reach its last formula.
  const puzzle = horizons.with(job.puzzle, length);
  const limits = best.run.solves === 1 ? { conflicts: 1 } : undefined;
  const { run } =
    attempts.find((tried) => horizons.of(tried.puzzle) === length) ??
    (await attempt(runner, problem, encoder, { puzzle, keepFormula, limits }));
  const reason = stopped ?? (length <= noneWithin ? tooStrong(job, length, noneWithin) : objection());
  const outcome = stopped ? last.outcome : "solved";
  return { puzzle, run, attempts, outcome, reason, answer: best.answer, solvable: true, shortest: !reason };
}

/** The judge checks answers, but "no solution" is only as good as the encoder. So we ask the oracle, unless it is ours. */
function objectionToNone(job: Job, puzzle: unknown): string | undefined {
  const { problem } = job;
  if (referenceNames(problem).includes(job.encoderName)) return undefined;
  const truth = problem.oracle(puzzle);
  if (truth.kind !== "solvable") return undefined;
  return tooStrong(job, problem.horizon?.lengthOf(truth.answer), problem.horizon?.of(puzzle));
}

function tooStrong({ encoderName }: Job, length?: number, horizon?: number): string {
  const missed =
    length === undefined
      ? "it finds no solution, but there is one"
      : `it finds no plan at horizon ${horizon}, but there is one of ${counted(length, "move")}`;
  return `The encoder is too strong: ${missed}. To see why, run: satgrade check ${encoderName}`;
}

function solvingSeconds({ seconds }: Run): number {
  return seconds.loading + seconds.solving;
}
