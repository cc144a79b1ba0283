import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { describeError } from "../../files/describe-error.ts";
import { InputError } from "../../files/input-error.ts";

const ANSWER_MS = 10_000;

export interface Connection {
  readonly bull: typeof import("bullmq");
  readonly redis: Redis;
  /** The address without its password, for messages. */
  readonly address: string;
}

/** BullMQ and its Redis client are loaded here and nowhere else, so local grading works without them. */
export async function connect(url: string): Promise<Connection> {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed?.hostname || !/^rediss?:$/.test(parsed.protocol)) {
    throw new InputError("--queue needs an address like redis://HOST or redis://:PASSWORD@HOST:PORT");
  }
  const address = `${parsed.protocol}//${parsed.host}`;
  const [bull, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]).catch(() => {
    throw new InputError(
      "--queue needs two more packages. Where satgrade is installed, run: npm install bullmq@6 ioredis@6",
    );
  });
  const redis = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null, retryStrategy: () => 1000 });
  const failure = new Promise<never>((_, reject) => redis.on("error", reject));
  try {
    await promptly(Promise.race([failure, redis.connect().then(() => redis.ping())]));
  } catch (error) {
    redis.disconnect();
    const cause = describeError(error) || (error as NodeJS.ErrnoException).code;
    throw new InputError(`cannot reach Redis at ${address}: ${cause}`);
  }
  return { bull, redis, address };
}

/** The client waits for a lost server for ever. This gives up instead. */
export function promptly<T>(answer: Promise<T>, milliseconds = ANSWER_MS): Promise<T> {
  const silence = sleep(milliseconds, undefined, { ref: false }).then(() => {
    throw new Error(`no answer in ${milliseconds / 1000} s`);
  });
  return Promise.race([answer, silence]);
}
