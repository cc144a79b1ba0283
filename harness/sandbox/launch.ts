import { existsSync, readFileSync } from "node:fs";
import type { Isolation } from "./isolation.ts";
import { HEADER_BYTES } from "./protocol.ts";

/** Stands for the guest's scratch folder in a command or environment, until the guest is started. */
export const SCRATCH = "<scratch>";

/** How to start a guest for one encoder. Plain data, so that it can go to another thread. */
export interface Launch {
  readonly isolation: Isolation;
  /** The language and its version, for messages. */
  readonly runtime: string;
  readonly command: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
  /** What the runtime needs beyond the system's folders. */
  readonly readable: readonly string[];
  /** Under bubblewrap, at most two of the system's programs, each with the script that takes its place. */
  readonly covers?: readonly (readonly [string, string])[];
  /** Written to the channel first. It ends with the `load` frame. */
  readonly opening: Uint8Array;
}

/** Node's own files. One from conda or Homebrew keeps its libraries beside it rather than in the system's folders. */
export function nodeFiles(): string[] {
  const maps = existsSync("/proc/self/maps") ? readFileSync("/proc/self/maps", "utf8") : "";
  const libraries = Array.from(maps.matchAll(/ (\/.*)\/lib[^/\n]*\.so[.\d]*$/gm), (match) => match[1] as string);
  return [...new Set([process.execPath, ...libraries])];
}

export function frameOf(kind: number, payload: string | Uint8Array): Buffer {
  const body = typeof payload === "string" ? Buffer.from(payload) : payload;
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeInt32LE(kind, 0);
  header.writeInt32LE(body.length, 4);
  return Buffer.concat([header, body]);
}
