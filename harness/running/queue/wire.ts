import type { Limits } from "../../config/config.ts";
import { buildName } from "../../files/digest.ts";
import type { IsolationLevel } from "../../results/results.ts";
import type { EncoderSource, Language } from "../../sandbox/encoder-source.ts";
import type { Run, Task } from "../run.ts";

/** What `grade` and its workers keep in Redis. Each build has its own queue, so no other version can take a job. */
export const Key = {
  queue: (): string => `satgrade-${buildName().replace(/\W/g, "-")}`,
  /** A set of worker ids. */
  workers: "satgrade:workers",
  /** An `Announcement`, which expires unless its worker renews it. */
  worker: (id: string): string => `satgrade:worker:${id}`,
  /** A `WireEncoder`, by its digest. */
  encoder: (digest: string): string => `satgrade:encoder:${digest}`,
  /** Present while Redis still holds this grading's data. */
  grading: (id: string): string => `satgrade:grading:${id}`,
};

export const HEARTBEAT_MS = 2000;

/** How long submitted code and finished jobs stay in Redis if nobody removes them. */
export const KEPT_SECONDS = 24 * 3600;

export interface Announcement {
  readonly name: string;
  readonly build: string;
  readonly width: number;
  readonly isolation: IsolationLevel;
  /** Names the worker's runtimes, packages and solvers, for the cache. */
  readonly environments: Readonly<Record<Language, string>>;
}

export interface WireEncoder extends Omit<EncoderSource, "files"> {
  readonly files: readonly (readonly [string, string])[];
}

/** The part of the course's config that decides a run. The interpreter and the sandbox are each worker's own. */
export interface JobSettings {
  readonly limits: Limits;
  readonly solver: string;
  readonly seed: number;
  readonly packages: readonly string[];
  readonly minimumIsolation: IsolationLevel;
}

export interface Job {
  readonly settings: JobSettings;
  readonly encoder: string;
  readonly tasks: readonly Task[];
}

export interface JobResult {
  readonly isolation: IsolationLevel;
  readonly runs: readonly Run[];
}
