import { readSync, writeSync } from "node:fs";
import { CHANNEL, HEADER_BYTES } from "../protocol.ts";

/** Each write wakes the host, which can cost more than a small case does. So frames wait here until an answer is due. */
const waiting = Buffer.alloc(2 ** 17);
let waitingBytes = 0;

export function send(kind: number, payload: Uint8Array = new Uint8Array()): void {
  if (waitingBytes + HEADER_BYTES > waiting.length) flush();
  waiting.writeInt32LE(kind, waitingBytes);
  waiting.writeInt32LE(payload.length, waitingBytes + 4);
  waitingBytes += HEADER_BYTES;
  if (waitingBytes + payload.length <= waiting.length) {
    waiting.set(payload, waitingBytes);
    waitingBytes += payload.length;
  } else {
    flush();
    writeAll(CHANNEL, payload);
  }
}

export function flush(): void {
  const bytes = waiting.subarray(0, waitingBytes);
  waitingBytes = 0;
  writeAll(CHANNEL, bytes);
}

export function sendJson(kind: number, value: unknown): void {
  send(kind, Buffer.from(JSON.stringify(value)));
}

/** The next frame's payload. The order of frames is fixed, so its kind is known. */
export function receive(): Buffer {
  flush();
  return read(read(HEADER_BYTES).readInt32LE(4));
}

export function print(text: string | Uint8Array): void {
  writeAll(1, Buffer.from(text));
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(descriptor, bytes, at);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    }
  }
}

function read(size: number): Buffer {
  const bytes = Buffer.alloc(size);
  for (let at = 0; at < size; ) {
    const count = readSync(CHANNEL, bytes, at, size - at, null);
    if (count === 0) process.exit(0);
    at += count;
  }
  return bytes;
}
