import type { Readable } from "node:stream";
import { MIB } from "../files/read-text.ts";
import { HEADER_BYTES } from "./protocol.ts";

export interface Received {
  readonly kind: number;
  /** Aligned, so it can be read as words. */
  readonly payload: Buffer;
}

/** The guest sent what no honest guest sends. */
export class ProtocolError extends Error {
  constructor(what: string) {
    super(`The encoder wrote to satgrade's own channel: ${what}.`);
  }
}

const LARGEST_FRAME = 256 * MIB;
/** More than this, unasked for, waits in the guest. */
const READ_AHEAD = MIB;

/** Cuts an untrusted byte stream into frames. */
export class FrameReader {
  readonly #stream: Readable;
  readonly #chunks: Buffer[] = [];
  #held = 0;
  #wanted = 0;
  #ended = false;
  #wake = (): void => {};

  constructor(stream: Readable) {
    this.#stream = stream;
    stream.on("data", (chunk: Buffer) => {
      this.#chunks.push(chunk);
      this.#held += chunk.length;
      if (this.#held >= this.#wanted + READ_AHEAD) stream.pause();
      if (this.#held >= this.#wanted) this.#wake();
    });
    stream.on("close", () => {
      this.#ended = true;
      this.#wake();
    });
  }

  /** Undefined once the stream has ended. */
  async next(expected: readonly number[]): Promise<Received | undefined> {
    if (this.#held < HEADER_BYTES && !(await this.#arrival(HEADER_BYTES))) return undefined;
    const header = this.#take(HEADER_BYTES);
    const kind = header.readInt32LE(0);
    const size = header.readInt32LE(4);
    if (!expected.includes(kind)) throw new ProtocolError(`a frame of kind ${kind} has no place here`);
    if (size < 0 || size > LARGEST_FRAME) throw new ProtocolError(`a frame claims to have ${size} bytes`);
    if (this.#held < size && !(await this.#arrival(size))) return undefined;
    return { kind, payload: this.#take(size) };
  }

  /** Whether so many bytes come together before the stream ends. */
  async #arrival(size: number): Promise<boolean> {
    this.#wanted = size;
    this.#stream.resume();
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      if (this.#ended) resolve();
    });
    this.#wanted = 0;
    return this.#held >= size;
  }

  #take(size: number): Buffer {
    const bytes = Buffer.allocUnsafe(size);
    let used = 0;
    for (let filled = 0; filled < size; ) {
      const chunk = this.#chunks[used] as Buffer;
      const copied = chunk.copy(bytes, filled);
      filled += copied;
      if (copied === chunk.length) used++;
      else this.#chunks[used] = chunk.subarray(copied);
    }
    this.#chunks.splice(0, used);
    this.#held -= size;
    return bytes;
  }
}

export function wordsOf({ payload }: Received): Int32Array {
  if (payload.length % 4 !== 0) throw new ProtocolError(`${payload.length} bytes are no whole number of words`);
  return new Int32Array(payload.buffer, payload.byteOffset, payload.length / 4);
}

/** A JSON object whose fields are still to be checked. */
export function objectOf({ payload }: Received): Record<string, unknown> {
  try {
    const value: unknown = payload.length <= 64 * MIB ? JSON.parse(payload.toString()) : undefined;
    if (typeof value === "object" && value !== null) return value as Record<string, unknown>;
  } catch {
    // Reported below, like any other value that is no object.
  }
  throw new ProtocolError("a frame holds no JSON object");
}
