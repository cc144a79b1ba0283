import type { Run, Runner, Task } from "../../running/run.ts";
import type { EncoderSource } from "../../sandbox/encoder-source.ts";

const LARGEST_BATCH = 32;
/** A batch has this part of the runs that have gone well. */
const TRUST = 1 / 4;
/** All of a batch may hang, so each gets only this long there. One that needs more is run again, with its own limits. */
const BATCH_SECONDS = 2;

interface Batching {
  readonly inBank: boolean;
  /** How many runs have gone well before these. */
  readonly proven: number;
  /** Whether the task is expected to take a moment. */
  isQuick(task: Task): boolean;
  isRight(index: number, run: Run): boolean;
}

/** The runs up to the first that stalls or is our fault. How they were batched changes none of them. */
export async function runUntilStall(
  runner: Runner,
  encoder: EncoderSource,
  tasks: readonly Task[],
  { inBank, proven, isQuick, isRight }: Batching,
): Promise<Run[]> {
  const runs: Run[] = [];
  let hurried = true;
  while (runs.length < tasks.length) {
    const size = Math.min(LARGEST_BATCH, Math.floor(TRUST * (proven + runs.length)));
    const wide = tasks.slice(runs.length, runs.length + size);
    const isBatch: boolean = hurried && wide.length > runner.width && wide.every(isQuick);
    const next = isBatch
      ? await runShared(runner, encoder, wide.map(inAHurry), (at, run) => isRight(runs.length + at, run))
      : await runner.run(encoder, tasks.slice(runs.length, runs.length + runner.width));
    for (const run of next) {
      if (isBatch && run.ending.kind === "timeout" && !solverGaveUp(run)) {
        hurried = false;
        break;
      }
      runs.push(run);
      if (stalls(run, inBank) || run.ending.kind === "our-fault") return runs;
    }
  }
  return runs;
}

/** A batch shares its processes. Whatever goes wrong there is run again from clean state, and only that counts. */
async function runShared(
  runner: Runner,
  encoder: EncoderSource,
  tasks: readonly Task[],
  isRight: Batching["isRight"],
): Promise<Run[]> {
  const runs = await runner.run(
    encoder,
    tasks.map((task) => ({ ...task, shares: true })),
  );
  const doubted = runs.flatMap((run, at) => (run.ending.kind === "timeout" || isRight(at, run) ? [] : at));
  if (doubted.length === 0) return runs;
  const again = await runner.run(
    encoder,
    doubted.map((at) => tasks[at] as Task),
  );
  return runs.map((run, at) => again[doubted.indexOf(at)] ?? run);
}

function inAHurry(task: Task): Task {
  const { cpuSeconds = BATCH_SECONDS, wallSeconds = BATCH_SECONDS } = task.limits ?? {};
  const seconds = {
    cpuSeconds: Math.min(cpuSeconds, BATCH_SECONDS),
    wallSeconds: Math.min(wallSeconds, 2 * BATCH_SECONDS),
  };
  return { ...task, limits: { ...task.limits, ...seconds } };
}

export function solverGaveUp({ ending }: Run): boolean {
  return ending.kind === "timeout" && ending.limit === "solver";
}

/** Outside the bank the solver has a lower budget than the course's, so its giving up says nothing. */
export function stalls(run: Run, inBank: boolean): boolean {
  if (solverGaveUp(run)) return inBank;
  return run.ending.kind === "timeout" || run.ending.kind === "over-limit";
}
