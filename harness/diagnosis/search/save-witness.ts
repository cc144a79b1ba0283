import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { makeFolder } from "../../files/make-folder.ts";
import type { Finding } from "../../results/results.ts";

/** Writes a witness as a case file, and gives its path. It replaces nothing: a name that is taken gets a number. */
export function saveWitness(folder: string, { problem, kind, witness }: Finding): string {
  const text = `${witness.puzzle.trimEnd()}\n`;
  makeFolder(folder);
  for (let number = 1; ; number++) {
    const file = join(folder, `${problem}-${kind}${number > 1 ? `-${number}` : ""}.txt`);
    try {
      writeFileSync(file, text, { flag: "wx" });
      return file;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      if (holds(file, text)) return file;
    }
  }
}

function holds(file: string, text: string): boolean {
  const found = statSync(file, { throwIfNoEntry: false });
  return found?.isFile() === true && found.size === Buffer.byteLength(text) && readFileSync(file, "utf8") === text;
}
