import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { hostname } from "node:os";
import { basename } from "node:path";
import { LRUCache } from "lru-cache";
import type { Config } from "../../config/config.ts";
import { buildName, digest } from "../../files/digest.ts";
import { InputError } from "../../files/input-error.ts";
import type { IsolationLevel } from "../../results/results.ts";
import type { EncoderSource } from "../../sandbox/encoder-source.ts";
import { outsideSolverIdentity } from "../../sat/outside-solver.ts";
import { openLocalRunner } from "../local-runner.ts";
import type { Runner } from "../run.ts";
import { connect, promptly } from "./connect.ts";
import {
  type Announcement,
  HEARTBEAT_MS,
  type Job,
  type JobResult,
  type JobSettings,
  Key,
  type WireEncoder,
} from "./wire.ts";

/** A solver runs outside the sandbox, so a job may name only these, or the one in the worker's own config. */
const WELL_KNOWN_SOLVERS = ["embedded", "minisat", "cadical", "kissat", "cryptominisat5", "picosat"];

interface ServeOptions {
  readonly jobs?: number;
  readonly signal: AbortSignal;
  onReady(announcement: Announcement, address: string): void;
  onWarning(message: string): void;
}

/** Runs the queue's jobs until the signal aborts. Jobs that it leaves unfinished go to another worker. */
export async function serveQueue(url: string, config: Config, options: ServeOptions): Promise<void> {
  const announcement = await describeWorker(config, options.jobs);
  const { bull, redis, address } = await connect(url);
  const runners = new Runners(config, announcement.width);
  const encoders = new LRUCache<string, EncoderSource>({
    max: 4 * announcement.width,
    ignoreFetchAbort: true,
    async fetchMethod(key) {
      const wire: WireEncoder | null = JSON.parse((await redis.get(Key.encoder(key))) ?? "null");
      if (!wire) throw new Error("the submission's files are no longer in Redis");
      return { ...wire, files: new Map(wire.files.map(([path, data]) => [path, Buffer.from(data, "base64")])) };
    },
  });
  const work = async ({ data }: { data: Job }): Promise<JobResult> => {
    const encoder = await encoders.forceFetch(data.encoder);
    const result = await runners.use(data.settings, async (runner) => ({
      isolation: runner.isolation,
      runs: await runner.run(encoder, data.tasks),
    }));
    // Runs that our own stopping cut short must not pass for results.
    return options.signal.aborted ? new Promise(() => {}) : result;
  };
  const timing = { lockDuration: 10_000, stalledInterval: 3000, maxStalledCount: 5 };
  const worker = new bull.Worker<Job, JobResult>(Key.queue(), work, {
    connection: redis,
    concurrency: announcement.width + 1,
    ...timing,
  });
  worker.on("error", () => {});
  redis.on("ready", () => redis.once("reconnecting", lost)).once("reconnecting", lost);
  function lost(): void {
    options.onWarning(`lost Redis at ${address}; trying again every second`);
  }

  const id = randomUUID();
  const announce = (): Promise<unknown> =>
    redis
      .multi()
      .set(Key.worker(id), JSON.stringify(announcement), "PX", 5 * HEARTBEAT_MS)
      .sadd(Key.workers, id)
      .exec();
  await announce();
  const heartbeat = setInterval(() => redis.status === "ready" && announce().catch(() => {}), HEARTBEAT_MS);
  options.onReady(announcement, address);

  if (!options.signal.aborted) await once(options.signal, "abort");
  clearInterval(heartbeat);
  await promptly(Promise.all([redis.del(Key.worker(id)), worker.close(true)]), 2000).catch(() => {});
  await runners.close();
  redis.disconnect();
}

async function describeWorker(config: Config, jobs: number | undefined): Promise<Announcement> {
  const runner = await openLocalRunner({ ...config, contract: {} }, { jobs });
  if (runner.isolation === "limits") {
    throw new InputError({
      file: config.file,
      message: "a worker needs isolation runtime or better, or student code could reach Redis",
    });
  }
  const solvers = WELL_KNOWN_SOLVERS.map(outsideSolverIdentity);
  const environments = {
    python: digest([await runner.environment("python"), ...solvers]),
    javascript: digest([await runner.environment("javascript"), ...solvers]),
    program: digest([await runner.environment("program"), ...solvers]),
  };
  await runner.close();
  return {
    name: `${hostname()}/${process.pid}`,
    build: buildName(),
    width: runner.width,
    isolation: runner.isolation,
    environments,
  };
}

/** A local runner for each course's settings. One that no job is using is closed when other settings arrive. */
class Runners {
  readonly #open = new Map<string, { readonly runner: Promise<Runner>; users: number }>();
  readonly #config: Config;
  readonly #jobs: number;

  constructor(config: Config, jobs: number) {
    this.#config = config;
    this.#jobs = jobs;
  }

  async use<T>(settings: JobSettings, work: (runner: Runner) => Promise<T>): Promise<T> {
    const key = JSON.stringify(settings);
    const entry = this.#open.get(key) ?? { runner: this.#start(settings), users: 0 };
    entry.users++;
    this.#open.set(key, entry);
    void this.close((users) => users === 0);
    try {
      return await work(await entry.runner);
    } finally {
      entry.users--;
    }
  }

  async close(when: (users: number) => boolean = () => true): Promise<void> {
    const closing = [...this.#open].filter(([, { users }]) => when(users));
    for (const [key] of closing) this.#open.delete(key);
    await Promise.allSettled(closing.map(async ([, { runner }]) => (await runner).close()));
  }

  async #start({ limits, solver, seed, packages, minimumIsolation }: JobSettings): Promise<Runner> {
    const own = this.#config;
    const isOwn = solver === basename(own.solver);
    if (!isOwn && !WELL_KNOWN_SOLVERS.includes(solver)) throw new Error(`its config must name the solver ${solver}`);
    const minimum: IsolationLevel = minimumIsolation === "bubblewrap" ? minimumIsolation : "runtime";
    const course = { limits, seed, contract: {}, solver: isOwn ? own.solver : solver };
    const machine = { python: { ...own.python, packages }, isolation: { ...own.isolation, minimum } };
    return openLocalRunner({ ...own, ...course, ...machine }, { jobs: this.#jobs });
  }
}
