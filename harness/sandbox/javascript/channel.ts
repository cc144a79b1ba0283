import { readSync, writeSync } from "node:fs";
import { CHANNEL, HEADER_BYTES } from "../protocol.ts";

export function send(kind: number, payload: Uint8Array = new Uint8Array()): void {
  const header = new Uint8Array(Int32Array.of(kind, payload.length).buffer);
  writeAll(CHANNEL, Buffer.concat([header, payload]));
}

export function sendJson(kind: number, value: unknown): void {
  send(kind, Buffer.from(JSON.stringify(value)));
}

/** The next frame's payload. The order of frames is fixed, so its kind is known. */
export function receive(): Buffer {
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
