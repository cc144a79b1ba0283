import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { describeError } from "./describe-error.ts";
import { InputError } from "./input-error.ts";

export const MIB = 2 ** 20;

export type TextEncoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** By byte-order mark, else by the zero bytes of UTF-16. Whatever else is not UTF-8 is guessed to be Windows-1252. */
export function encodingOf(bytes: Uint8Array): TextEncoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length >= 4 && bytes[0] !== 0 && bytes[1] === 0 && bytes[3] === 0) return "utf-16le";
  if (bytes.length >= 4 && bytes[1] !== 0 && bytes[0] === 0 && bytes[2] === 0) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** Text as any editor saved it: without byte-order mark or DOS end mark, and with `\n` ending each line. */
export function decodeText(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .replace(/^\uFEFF+/, "")
    .replace(/\r*\n|\r/g, "\n");
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

export function readBytes(file: string, maxBytes: number): Buffer {
  try {
    const { size } = statSync(file);
    if (size <= maxBytes) return readFileSync(file);
    throw new Error(`the file is ${(size / MIB).toFixed(1)} MiB, and the limit is ${maxBytes / MIB} MiB`);
  } catch (error) {
    throw new InputError({ file, message: describeError(error) });
  }
}

/** The one way to read a text file of the user's. Turn `guess` off where a wrong code page would garble names. */
export function readText(file: string, maxBytes: number, { guess = true } = {}): string {
  const bytes = readBytes(file, maxBytes);
  const text = decodeText(bytes);
  if (text.includes("\0")) throw new InputError({ file, message: "this is a binary file; save it as plain text" });
  if (!guess && encodingOf(bytes) === "windows-1252") {
    const line = bytes.toString().split("\uFFFD", 1).join().split("\n").length;
    throw new InputError({ file, line, message: "this is not UTF-8; save the file as UTF-8" });
  }
  return text;
}
