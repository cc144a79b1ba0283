import { existsSync, openSync, readSync } from "node:fs";

const FILE = "/proc/thread-self/schedstat";
/** Each thread loads this module for itself, and Node closes a thread's files when it ends. */
const descriptor = existsSync(FILE) ? openSync(FILE, "r") : undefined;
const buffer = Buffer.alloc(32);

/** This thread's CPU time where Linux tells it, and the clock elsewhere. */
export function threadSeconds(): number {
  if (descriptor === undefined) return performance.now() / 1000;
  const length = readSync(descriptor, buffer, 0, buffer.length, 0);
  return Number.parseInt(buffer.toString("latin1", 0, length), 10) / 1e9;
}
