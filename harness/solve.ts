import type { Config } from "./config/config.ts";
import { loadConfig } from "./config/load.ts";
import { describeError } from "./files/describe-error.ts";
import { InputError } from "./files/input-error.ts";
import { withCellsNamed } from "./intake/notebooks/notebook-cells.ts";
import { openLocalRunner } from "./running/local-runner.ts";
import { findSolver } from "./sat/outside-solver.ts";
import { jobsFor } from "./single-puzzle/jobs.ts";
import { DEFAULT_MEMORY_LIMIT, DEFAULT_TIME_LIMIT, type SolveOptions } from "./single-puzzle/options.ts";
import type { Solution } from "./single-puzzle/solution.ts";
import { type Job, type Solved, solveOne } from "./single-puzzle/solve-one.ts";

/** Solves each puzzle of a file with each encoder, and judges the answers. Bad input throws an InputError. */
export async function solve(options: SolveOptions): Promise<Solution[]> {
  const config = configForSolving(options);
  const solutions: Solution[] = [];
  for await (const { solution } of solveEach(await jobsFor(options, config, false), config, options)) {
    solutions.push(solution);
  }
  return solutions;
}

/** A course's limits suit its small cases. Here only time and memory should end a solve. */
export function configForSolving(options: Omit<SolveOptions, "file">): Config {
  const { timeLimit = DEFAULT_TIME_LIMIT, memoryLimit = DEFAULT_MEMORY_LIMIT } = options;
  const limits = {
    cpuSeconds: timeLimit,
    wallSeconds: timeLimit + 2,
    solverSeconds: timeLimit,
    memoryMiB: memoryLimit,
    clauses: 100_000_000,
    conflicts: 100_000_000,
  };
  const config = loadConfig(options.config, { solver: options.solver, limits });
  try {
    if (config.solver !== "embedded") findSolver(config.solver);
  } catch (error) {
    throw new InputError(describeError(error));
  }
  return config;
}

/** Before a Python encoder is said to be wrong, it gets a try with the real PySAT in place of the stand-in. */
async function withLastWord(job: Job, solving: (job: Job) => Promise<Solved>): Promise<Solved> {
  const first = await solving(job);
  const { reason, outcome } = first.solution;
  if (!first.hasRealPysat || reason === undefined || outcome === "gave-up") return first;
  const real = await solving({ ...job, encoder: { ...job.encoder, realPysat: true } });
  return real.solution.outcome === "gave-up" ? first : real;
}

/** One job at a time, so that their times can be compared. */
export async function* solveEach(
  jobs: readonly Job[],
  config: Config,
  { onHorizon, signal }: Pick<SolveOptions, "onHorizon" | "signal">,
): AsyncGenerator<Solved> {
  const runner = await openLocalRunner(config, { jobs: 1 });
  let abort = (): void => {};
  const aborted = new Promise<undefined>((resolve) => {
    abort = () => resolve(undefined);
  });
  signal?.addEventListener("abort", abort);
  try {
    for (const job of jobs) {
      signal?.throwIfAborted();
      const solving = (each: Job) => solveOne(runner, each, (tried) => signal?.aborted || onHorizon?.(tried));
      const solved = await Promise.race([withLastWord(job, solving), aborted]);
      if (!solved) throw signal?.reason;
      yield { ...solved, solution: withCellsNamed(solved.solution, job.encoder.files) };
    }
  } finally {
    signal?.removeEventListener("abort", abort);
    await runner.close();
  }
}
