import { MIB } from "../files/read-text.ts";
import { HEADER_BYTES } from "./protocol.ts";

export interface Received {
  readonly kind: number;
  /** Owns its buffer, so it can be read as words. */
  readonly payload: Buffer;
}

/** The guest sent what no honest guest sends. */
export class ProtocolError extends Error {
  constructor(what: string) {
    super(`The encoder wrote to satgrade's own channel: ${what}.`);
  }
}

const LARGEST_FRAME = 256 * MIB;

/** Cuts an untrusted byte stream into frames. It reads only when asked, so a flood waits in the guest. */
export class FrameReader {
  readonly #chunks: AsyncIterator<Buffer>;
  #rest: Buffer = Buffer.alloc(0);

  constructor(stream: AsyncIterable<Buffer>) {
    this.#chunks = stream[Symbol.asyncIterator]();
  }

  /** Undefined once the stream has ended. */
  async next(expected: readonly number[]): Promise<Received | undefined> {
    const header = await this.#read(HEADER_BYTES);
    if (!header) return undefined;
    const kind = header.readInt32LE(0);
    const size = header.readInt32LE(4);
    if (!expected.includes(kind)) throw new ProtocolError(`a frame of kind ${kind} has no place here`);
    if (size < 0 || size > LARGEST_FRAME) throw new ProtocolError(`a frame claims to have ${size} bytes`);
    const payload = await this.#read(size);
    return payload && { kind, payload };
  }

  async #read(size: number): Promise<Buffer | undefined> {
    const bytes = Buffer.allocUnsafeSlow(size);
    for (let filled = 0; filled < size; ) {
      if (this.#rest.length === 0) {
        const chunk = await this.#chunks.next().catch(() => undefined);
        if (!chunk || chunk.done) return undefined;
        this.#rest = chunk.value;
      }
      const copied = this.#rest.copy(bytes, filled);
      this.#rest = this.#rest.subarray(copied);
      filled += copied;
    }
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
