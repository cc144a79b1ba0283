import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Limits } from "../config/config.ts";
import { packagePath } from "../files/package.ts";
import type { Run, Task } from "./run.ts";
import type { Prepared } from "./session.ts";

export interface LaneSettings {
  readonly solver: string;
  readonly limits: Limits;
  readonly seed: number;
  readonly memoChannel: string;
}

/** `prepared` comes with the first tasks of each encoder. The answer is the runs of the first few, and of one at least. */
export type LaneOrder =
  { readonly kind: "run"; readonly tasks: readonly Task[]; readonly prepared?: Prepared } | { readonly kind: "close" };

/** A thread in the middle of a solve hears no order. Its guest then ends with it, by bubblewrap or the lifeline. */
const CLOSE_MS = 1000;

/** One core's worth of work: a thread that runs one task at a time. A thread that dies is replaced. */
export class Lane {
  busy = false;
  /** The encoder whose guest is warm here. */
  prepared: Prepared | undefined;
  readonly #settings: LaneSettings;
  #thread: Worker | undefined;
  #settle = (_: Run[] | Error): void => {};

  constructor(settings: LaneSettings) {
    this.#settings = settings;
  }

  start(): Worker {
    this.#thread ??= this.#newThread();
    return this.#thread;
  }

  /** The runs of as many tasks as the thread did before it reported back. An error says nothing of which one it was on. */
  async run(prepared: Prepared, tasks: readonly Task[]): Promise<Run[] | Error> {
    this.busy = true;
    const outcome = await new Promise<Run[] | Error>((resolve) => {
      this.#settle = resolve;
      const order: LaneOrder = { kind: "run", tasks, prepared: prepared === this.prepared ? undefined : prepared };
      this.start().postMessage(order);
      this.prepared = prepared;
    }).catch((error: Error) => error);
    this.busy = false;
    return outcome;
  }

  async close(): Promise<void> {
    const thread = this.#thread;
    if (!thread) return;
    this.#settle(new Error("the run was stopped"));
    const timer = setTimeout(() => thread.terminate(), CLOSE_MS);
    thread.postMessage({ kind: "close" } satisfies LaneOrder);
    await once(thread, "exit").catch(() => {});
    clearTimeout(timer);
  }

  #newThread(): Worker {
    const thread = new Worker(packagePath("dist/running/lane-thread.js"), { workerData: this.#settings, execArgv: [] });
    let cause = new Error("a grading thread ended");
    thread.on("message", (runs: Run[]) => this.#settle(runs));
    thread.on("error", (error) => {
      cause = error;
    });
    thread.on("exit", () => {
      this.#thread = undefined;
      this.prepared = undefined;
      this.#settle(cause);
    });
    return thread;
  }
}
