import { closeSync, openSync, readSync } from "node:fs";
import { describeError } from "../files/describe-error.ts";
import { InputError } from "../files/input-error.ts";
import { encodingOf } from "../files/read-text.ts";

const MAX_LINE_LENGTH = 20_000;
const HEAD_BYTES = 2 ** 16;
/** A line that is kept keeps its whole piece in memory. */
const PIECE_BYTES = 2048;

/** The lines of `readText`, without holding the file. Its first part decides the encoding. */
export function* streamLines(file: string): Generator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let [rest, count] = ["", 0];
  const checked = (text: string): string => {
    // XML may have no line breaks at all.
    if (text.length > MAX_LINE_LENGTH && text.split(">").some((part) => part.length > MAX_LINE_LENGTH)) {
      const message = `the line is over the limit of ${MAX_LINE_LENGTH} characters`;
      throw new InputError({ file, line: count + 1, message });
    }
    return count === 0 ? text.replace(/^\uFEFF+/, "") : text;
  };
  for (const block of blocksOf(file)) {
    const wholeLines = block.length < HEAD_BYTES ? block : block.subarray(0, block.lastIndexOf("\n") + 1 || undefined);
    decoder ??= new TextDecoder(encodingOf(wholeLines));
    for (let at = 0; at < block.length; at += PIECE_BYTES) {
      const piece = decoder.decode(block.subarray(at, at + PIECE_BYTES), { stream: true });
      if (piece.includes("\0")) throw new InputError({ file, message: "this is a binary file; save it as plain text" });
      if (!/[\r\n]/.test(piece)) {
        rest += piece;
        continue;
      }
      // Returns at a piece's end may yet be followed by their newline.
      const lines = (rest + piece).split(/\r*\n|\r(?!\r*$)/);
      rest = lines.pop() ?? "";
      for (const line of lines) {
        yield checked(line);
        count++;
      }
    }
    checked(rest);
  }
  yield* checked(rest.endsWith("\x1a") ? rest.slice(0, -1) : rest).split("\r");
}

/** Each block is only valid until the next is asked for. */
function* blocksOf(file: string): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(HEAD_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer)) {
      yield buffer.subarray(0, size);
    }
  } catch (error) {
    throw new InputError({ file, message: describeError(error) });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The whole lines that make up about `length` characters, and whether the file ends there. */
export function headOf(file: string, length: number): { text: string; whole: boolean } {
  const lines: string[] = [];
  let taken = 0;
  for (const line of streamLines(file)) {
    if (taken > length) return { text: lines.join("\n"), whole: false };
    lines.push(line);
    taken += line.length + 1;
  }
  return { text: lines.join("\n"), whole: true };
}
