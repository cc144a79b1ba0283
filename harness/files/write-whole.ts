import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { describeError } from "./describe-error.ts";
import { InputError } from "./input-error.ts";

/** Replaces a file in one step, making its folder if need be: a reader sees the old content or the new, never half. */
export function writeWhole(file: string, content: string | Buffer, options: { mode?: number } = {}): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileAtomic.sync(file, content, { ...options });
  } catch (error) {
    throw new InputError({ file, message: `cannot write it: ${describeError(error)}` });
  }
}
