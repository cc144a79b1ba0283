import { randomUUID } from "node:crypto";
import { realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describeError } from "./describe-error.ts";
import { InputError } from "./input-error.ts";
import { makeFolder } from "./make-folder.ts";

/**
 * Replaces a file in one step, making its folder if need be: a reader sees the old content or the new, never half.
 * write-file-atomic will not do: it takes the short write of a disk that fills up for a whole one.
 */
export function writeWhole(file: string, content: string | Buffer, options: { mode?: number } = {}): void {
  try {
    makeFolder(dirname(file));
    const present = statSync(file, { throwIfNoEntry: false });
    // Such as /dev/stdout, which a rename would replace.
    if (present && !present.isFile()) writeFileSync(file, content);
    else replace(present ? realpathSync(file) : file, content, options.mode ?? present?.mode);
  } catch (error) {
    throw new InputError({ file, message: `cannot write it: ${describeError(error)}` });
  }
}

function replace(file: string, content: string | Buffer, mode: number | undefined): void {
  const draft = join(dirname(file), `.satgrade-${randomUUID()}`);
  try {
    writeFileSync(draft, content, { mode, flush: true });
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}
