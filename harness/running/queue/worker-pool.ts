import { setTimeout as sleep } from "node:timers/promises";
import { describeError } from "../../files/describe-error.ts";
import { buildName } from "../../files/digest.ts";
import { InputError } from "../../files/input-error.ts";
import { type Connection, promptly } from "./connect.ts";
import { type Announcement, Key } from "./wire.ts";

/** Long enough for a worker to start or restart. */
const PATIENCE_MS = 15_000;

/** The grading side's view of the workers. */
export class WorkerPool {
  readonly #connection: Connection;
  readonly #warn: (message: string) => void;
  readonly #refused = new Set<string>();

  constructor(connection: Connection, warn: (message: string) => void) {
    this.#connection = connection;
    this.#warn = warn;
  }

  /** The workers of this build. Waits a little for one, then throws; so it does if Redis has gone. */
  async present(): Promise<Announcement[]> {
    const { address } = this.#connection;
    for (let waited = 0; ; waited += 250) {
      const all = await promptly(this.#announcements()).catch((error: unknown) => {
        throw new InputError(
          `lost Redis at ${address}: ${describeError(error)}. The same command carries on from here`,
        );
      });
      for (const { name, build } of all.filter((worker) => worker.build !== buildName())) {
        if (!this.#refused.has(name))
          this.#warn(`refused worker ${name}: its version is ${build}, and ours is ${buildName()}`);
        this.#refused.add(name);
      }
      const usable = all.filter((worker) => worker.build === buildName());
      if (usable.length > 0) return usable;
      if (waited >= PATIENCE_MS) {
        const which = all.length > 0 ? " of this version" : "";
        throw new InputError(
          `no worker${which} is connected to ${address}. Start one with: satgrade worker --queue ${address}`,
        );
      }
      await sleep(250);
    }
  }

  async #announcements(): Promise<Announcement[]> {
    const { redis } = this.#connection;
    const found: Announcement[] = [];
    for (const id of await redis.smembers(Key.workers)) {
      const text = await redis.get(Key.worker(id));
      if (text === null) await redis.srem(Key.workers, id);
      else found.push(JSON.parse(text));
    }
    return found;
  }
}
