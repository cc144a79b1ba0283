import { availableParallelism } from "node:os";
import { describeError } from "../files/describe-error.ts";
import { Lane, type LaneSettings } from "./lane.ts";
import { type Run, type Task, unstarted } from "./run.ts";
import type { Prepared } from "./session.ts";

interface Waiting {
  readonly prepared: Prepared;
  readonly task: Task;
  readonly resolve: (run: Run) => void;
  /** It was in a batch whose thread died, and may be the cause. */
  readonly suspect?: boolean;
}

/** Waking the main thread after each task would cost a tiny one a tenth of its time. */
const LARGEST_BATCH = 16;

/**
 * Hands tasks to lanes. Starting a guest costs more than most tasks, so a lane stays with its encoder, then takes one
 * that no lane has, and only then joins another. Pool libraries offer no such affinity, nor a way to run a task alone.
 */
export class LanePool {
  readonly #lanes: Lane[];
  readonly #queues = new Map<Prepared, Waiting[]>();
  /** Tasks that ran out of wall time, to be tried again while nothing else runs. */
  readonly #retries: Waiting[] = [];
  #retrying = false;
  #scheduled = false;
  #closed = false;

  constructor(width: number, settings: LaneSettings) {
    this.#lanes = Array.from({ length: width }, () => new Lane(settings));
  }

  /** No more than there are cores: on a small job the others may never get a task. */
  startLanes(): void {
    for (const lane of this.#lanes.slice(0, availableParallelism())) lane.start();
  }

  run(prepared: Prepared, task: Task): Promise<Run> {
    return new Promise((resolve) => {
      const queue = this.#queues.get(prepared) ?? [];
      queue.push({ prepared, task, resolve });
      this.#queues.set(prepared, queue);
      this.#schedule();
    });
  }

  /** Tasks that have not finished end as our fault. */
  async close(): Promise<void> {
    this.#closed = true;
    this.#schedule();
    await Promise.all(this.#lanes.map((lane) => lane.close()));
  }

  /** One turn later, so that whoever awaited a run can queue the encoder's next tasks before its lane moves on. */
  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    setImmediate(() => {
      this.#scheduled = false;
      this.#dispatch();
    });
  }

  #dispatch(): void {
    const free = this.#lanes.filter((lane) => !lane.busy);
    if (this.#closed) {
      for (const { prepared, resolve } of [...this.#retries.splice(0), ...[...this.#queues.values()].flat()]) {
        resolve(unstarted(prepared.language, { kind: "our-fault", message: "the run was stopped" }));
      }
      this.#queues.clear();
    } else if (this.#retries.length > 0 || this.#retrying) {
      const retry = free.length === this.#lanes.length ? this.#retries.shift() : undefined;
      if (retry && free[0]) void this.#start(free[0], retry.prepared, [retry], true);
    } else {
      const warm = (lane: Lane): boolean => lane.prepared !== undefined && this.#queues.has(lane.prepared);
      for (const lane of [...free.filter(warm), ...free.filter((other) => !warm(other))]) {
        const prepared = this.#encoderFor(lane);
        if (prepared) void this.#start(lane, prepared, this.#take(prepared), false);
      }
    }
  }

  #encoderFor(lane: Lane): Prepared | undefined {
    const waiting = [...this.#queues.keys()];
    return (
      waiting.find((encoder) => encoder === lane.prepared) ??
      waiting.find((encoder) => this.#lanes.every((other) => other.prepared !== encoder)) ??
      waiting[0]
    );
  }

  /** Batches shrink as a queue empties, so that no lane sits on tasks while another has none. */
  #take(prepared: Prepared): Waiting[] {
    const queue = this.#queues.get(prepared) ?? [];
    const fair = Math.ceil(queue.length / (2 * this.#lanes.length));
    const batch = queue.splice(0, queue[0]?.suspect ? 1 : Math.min(LARGEST_BATCH, fair));
    if (queue.length === 0) this.#queues.delete(prepared);
    return batch;
  }

  #putBack(prepared: Prepared, tasks: readonly Waiting[]): void {
    if (tasks.length > 0) this.#queues.set(prepared, [...tasks, ...(this.#queues.get(prepared) ?? [])]);
  }

  async #start(lane: Lane, prepared: Prepared, batch: readonly Waiting[], alone: boolean): Promise<void> {
    this.#retrying = alone;
    const runs = await lane.run(
      prepared,
      batch.map(({ task }) => task),
    );
    this.#retrying = false;
    if (!(runs instanceof Error)) {
      for (const [index, run] of runs.entries()) {
        const waiting = batch[index] as Waiting;
        if (!alone && run.ending.kind === "timeout" && run.ending.limit === "wall") this.#retries.push(waiting);
        else waiting.resolve(run);
      }
      this.#putBack(prepared, batch.slice(runs.length));
    } else if (batch.length > 1) {
      this.#putBack(
        prepared,
        batch.map((waiting) => ({ ...waiting, suspect: true })),
      );
    } else {
      const message = `satgrade failed: ${describeError(runs)}`;
      batch[0]?.resolve(unstarted(prepared.language, { kind: "our-fault", message }));
    }
    this.#schedule();
  }
}
