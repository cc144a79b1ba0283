import { inspect } from "node:util";
import { Frame } from "../protocol.ts";
import { send } from "./channel.ts";

const CHUNK_WORDS = 1 << 16;
let words = new Int32Array(CHUNK_WORDS);

/** Streams clauses to the host in chunks, so that it stops an endless generator. Throws on a malformed clause. */
export function sendClauses(clauses: Iterable<unknown>): void {
  send(Frame.reset);
  let length = 0;
  let count = 0;
  for (const given of clauses) {
    count++;
    const clause = Array.isArray(given) ? given : listOf(given, count);
    const size = clause.length;
    if (length + size >= words.length) {
      send(Frame.clauses, new Uint8Array(words.buffer, 0, 4 * length));
      length = 0;
      if (size >= words.length) words = new Int32Array(size + 1);
    }
    words[length++] = size;
    for (let at = 0; at < size; at++) {
      const literal: unknown = clause[at];
      if (typeof literal !== "number" || (literal | 0) !== literal || literal === 0 || literal === -(2 ** 31)) {
        const rule = "a literal is a whole number from 1 to 2147483647, or its negative";
        throw new TypeError(`clause ${count}, ${show(clause)}, holds ${show(literal)}: ${rule}`);
      }
      words[length++] = literal;
    }
  }
  send(Frame.clauses, new Uint8Array(words.buffer, 0, 4 * length));
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

function listOf(clause: unknown, count: number): unknown[] {
  if (isIterable(clause)) return [...clause];
  throw new TypeError(`clause ${count} is ${show(clause)}, not an array of literals`);
}

export function show(value: unknown): string {
  return inspect(value, { depth: 1, maxArrayLength: 8, maxStringLength: 40, breakLength: Number.POSITIVE_INFINITY });
}
