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
}

/** The runs up to the first that stalls or is our fault. How they were batched changes none of them. */
export async function runUntilStall(
  runner: Runner,
  encoder: EncoderSource,
  tasks: readonly Task[],
  { inBank, proven, isQuick }: Batching,
): Promise<Run[]> {
  const runs: Run[] = [];
  let hurried = true;
  while (runs.length < tasks.length) {
    const size = Math.min(LARGEST_BATCH, Math.floor(TRUST * (proven + runs.length)));
    const wide = tasks.slice(runs.length, runs.length + size);
    const isBatch: boolean = hurried && wide.length > runner.width && wide.every(isQuick);
    const next = isBatch ? wide.map(inAHurry) : tasks.slice(runs.length, runs.length + runner.width);
    for (const run of await runner.run(encoder, next)) {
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
