import { randomUUID } from "node:crypto";
import { basename } from "node:path";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { Queue, QueueEvents } from "bullmq";
import type { Config } from "../../config/config.ts";
import { describeError } from "../../files/describe-error.ts";
import { digest } from "../../files/digest.ts";
import { InputError } from "../../files/input-error.ts";
import { ISOLATION_LEVELS, type IsolationLevel } from "../../results/results.ts";
import { digestOf, type EncoderSource, type Language, languageOf, listFiles } from "../../sandbox/encoder-source.ts";
import { type Run, type Runner, type Task, unstarted } from "../run.ts";
import { type Connection, connect, promptly } from "./connect.ts";
import {
  type Announcement,
  HEARTBEAT_MS,
  type Job,
  type JobResult,
  type JobSettings,
  KEPT_SECONDS,
  Key,
  type WireEncoder,
} from "./wire.ts";
import { WorkerPool } from "./worker-pool.ts";

/** Enough to pay for starting a guest, and little to lose when a worker dies. */
const TASKS_PER_JOB = 12;

interface Waiting {
  readonly task: Task;
  resolve(run: Run): void;
  reject(error: unknown): void;
}

export async function openQueueRunner(
  url: string,
  config: Config,
  warn: (message: string) => void = () => {},
): Promise<Runner> {
  const connection = await connect(url);
  const pool = new WorkerPool(connection, warn);
  try {
    const workers = await pool.present();
    const weak = workers.find((worker) => isWeaker(worker.isolation, config.isolation.minimum));
    if (weak)
      throw new InputError({
        file: config.file,
        message: `"isolation.minimum" is ${config.isolation.minimum}, but worker ${weak.name} has only ${weak.isolation}`,
      });
    return new QueueRunner(connection, pool, workers, config);
  } catch (error) {
    connection.redis.disconnect();
    throw error;
  }
}

/** Hands tasks to `satgrade worker` processes. Its calls reject with an InputError once Redis or all workers are gone. */
class QueueRunner implements Runner {
  readonly width: number;
  /** The weakest level of any worker so far. */
  isolation: IsolationLevel = "bubblewrap";
  readonly #connection: Connection;
  readonly #workers: readonly Announcement[];
  readonly #settings: JobSettings;
  readonly #queue: Queue<Job, JobResult>;
  readonly #events: QueueEvents;
  readonly #batches = new Map<EncoderSource, Waiting[]>();
  readonly #uploads = new WeakMap<EncoderSource, Promise<unknown>>();
  readonly #unsettled = new Map<Waiting, Language>();
  readonly #jobs = new Map<string, (outcome: JobResult | Error) => void>();
  #failure: unknown;
  #closing: Promise<void> | undefined;

  constructor(connection: Connection, pool: WorkerPool, workers: readonly Announcement[], config: Config) {
    const { limits, solver, seed, python, isolation } = config;
    this.#connection = connection;
    this.#workers = workers;
    this.#settings = {
      limits,
      solver: basename(solver),
      seed,
      packages: python.packages,
      minimumIsolation: isolation.minimum,
    };
    this.width = workers.reduce((total, worker) => total + worker.width, 0);
    for (const worker of workers) this.#noteIsolation(worker.isolation);
    this.#queue = new connection.bull.Queue(Key.queue(), {
      connection: connection.redis,
      streams: { events: { maxLen: 2000 } },
    });
    // From the stream's start, so that no job can finish unheard. Job.waitUntilFinished would do the same, but leaves a
    // rejection unhandled if Redis is lost.
    this.#events = new connection.bull.QueueEvents(Key.queue(), { connection: connection.redis, lastEventId: "0-0" })
      .on("completed", ({ jobId, returnvalue }) => this.#jobs.get(jobId)?.(returnvalue as unknown as JobResult))
      .on("failed", ({ jobId, failedReason }) => this.#jobs.get(jobId)?.(new Error(failedReason)));
    // A lost connection is reported once, by the supervisor.
    this.#queue.on("error", () => {});
    this.#events.on("error", () => {});
    this.#supervise(pool).catch((error: unknown) => {
      this.#failure = error;
      for (const waiting of this.#unsettled.keys()) waiting.reject(error);
    });
  }

  async run(encoder: EncoderSource, tasks: readonly Task[]): Promise<Run[]> {
    const language = languageOf(encoder);
    if (this.#closing) return tasks.map(() => stopped(language));
    if (this.#failure) throw this.#failure;
    const batch = this.#batches.get(encoder) ?? [];
    if (!this.#batches.has(encoder)) void nextTurn().then(() => this.#submitBatch(encoder, batch));
    this.#batches.set(encoder, batch);
    const runOne = (task: Task): Promise<Run> => {
      let waiting: Waiting;
      return new Promise<Run>((resolve, reject) => {
        waiting = { task, resolve, reject };
        batch.push(waiting);
        this.#unsettled.set(waiting, language);
      }).finally(() => this.#unsettled.delete(waiting));
    };
    return Promise.all(tasks.map(runOne));
  }

  async environment(language: Language): Promise<string> {
    const kinds = new Set(this.#workers.map((worker) => worker.environments[language]));
    return digest([JSON.stringify(this.#settings), ...[...kinds].sort()]);
  }

  close(): Promise<void> {
    for (const [waiting, language] of this.#unsettled) waiting.resolve(stopped(language));
    this.#closing ??= promptly(Promise.all([this.#events.close(), this.#queue.close()]), 2000)
      .then(
        () => {},
        () => {},
      )
      .finally(() => this.#connection.redis.disconnect());
    return this.#closing;
  }

  #submitBatch(encoder: EncoderSource, batch: Waiting[]): void {
    this.#batches.delete(encoder);
    while (batch.length > 0) {
      const part = batch.splice(0, TASKS_PER_JOB);
      const tasks = part.map(({ task }) => task);
      void this.#submit(encoder, tasks).then(
        (runs) => part.map((waiting, index) => waiting.resolve(runs[index] as Run)),
        (error: unknown) => {
          const ending = { kind: "our-fault", message: `a worker failed: ${describeError(error)}` } as const;
          for (const waiting of part) waiting.resolve(unstarted(languageOf(encoder), ending));
        },
      );
    }
  }

  async #submit(encoder: EncoderSource, tasks: readonly Task[]): Promise<readonly Run[]> {
    if (!this.#uploads.has(encoder)) {
      const wire: WireEncoder = { ...encoder, files: listFiles(encoder.files) };
      this.#uploads.set(
        encoder,
        this.#connection.redis.set(Key.encoder(digestOf(encoder)), JSON.stringify(wire), "EX", KEPT_SECONDS),
      );
    }
    await this.#uploads.get(encoder);
    const kept = { age: KEPT_SECONDS };
    const data = { settings: this.#settings, encoder: digestOf(encoder), tasks };
    const jobId = randomUUID();
    const finished = new Promise<JobResult | Error>((resolve) => this.#jobs.set(jobId, resolve));
    const job = await this.#queue.add("run", data, { jobId, attempts: 3, removeOnComplete: kept, removeOnFail: kept });
    const outcome = await finished;
    this.#jobs.delete(jobId);
    job.remove().catch(() => {});
    if (outcome instanceof Error) throw outcome;
    this.#noteIsolation(outcome.isolation);
    return outcome.runs;
  }

  /** Throws as soon as waiting for a job could be waiting for ever. */
  async #supervise(pool: WorkerPool): Promise<void> {
    const { redis, address } = this.#connection;
    const key = Key.grading(randomUUID());
    await redis.set(key, "", "EX", KEPT_SECONDS);
    while (!this.#closing) {
      await pool.present();
      if ((await promptly(redis.expire(key, KEPT_SECONDS)).catch(() => 1)) === 0) {
        throw new InputError(`Redis at ${address} has lost its jobs. The same command carries on from here`);
      }
      await sleep(HEARTBEAT_MS, undefined, { ref: false });
    }
  }

  #noteIsolation(level: IsolationLevel): void {
    if (isWeaker(level, this.isolation)) this.isolation = level;
  }
}

function isWeaker(level: IsolationLevel, other: IsolationLevel): boolean {
  return ISOLATION_LEVELS.indexOf(level) < ISOLATION_LEVELS.indexOf(other);
}

function stopped(language: Language): Run {
  return unstarted(language, { kind: "our-fault", message: "the run was stopped" });
}
