import { availableParallelism } from "node:os";
import { Lane, type LaneSettings } from "./lane.ts";
import { type Run, type Task, unstarted } from "./run.ts";
import type { Prepared } from "./session.ts";

interface Waiting {
  readonly prepared: Prepared;
  readonly task: Task;
  readonly resolve: (run: Run) => void;
}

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
      if (retry && free[0]) void this.#start(free[0], retry, true);
    } else {
      const warm = (lane: Lane): boolean => lane.prepared !== undefined && this.#queues.has(lane.prepared);
      for (const lane of [...free.filter(warm), ...free.filter((other) => !warm(other))]) {
        const next = this.#take(lane);
        if (next) void this.#start(lane, next, false);
      }
    }
  }

  #take(lane: Lane): Waiting | undefined {
    const waiting = [...this.#queues.keys()];
    const prepared =
      waiting.find((encoder) => encoder === lane.prepared) ??
      waiting.find((encoder) => this.#lanes.every((other) => other.prepared !== encoder)) ??
      waiting[0];
    const queue = prepared && this.#queues.get(prepared);
    if (prepared && queue?.length === 1) this.#queues.delete(prepared);
    return queue?.shift();
  }

  async #start(lane: Lane, waiting: Waiting, alone: boolean): Promise<void> {
    this.#retrying = alone;
    const run = await lane.run(waiting.prepared, waiting.task);
    this.#retrying = false;
    if (!alone && run.ending.kind === "timeout" && run.ending.limit === "wall") this.#retries.push(waiting);
    else waiting.resolve(run);
    this.#schedule();
  }
}
