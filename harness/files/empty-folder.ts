import { readdirSync } from "node:fs";
import { describeError } from "./describe-error.ts";
import { InputError } from "./input-error.ts";

/** Throws unless the folder is absent or empty, so that filling it can replace nothing of the user's. */
export function requireEmptyFolder(folder: string): void {
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return;
    throw new InputError({ file: folder, message: describeError(error) });
  }
  if (names.some((name) => name !== ".git" && name !== ".DS_Store")) {
    throw new InputError({ file: folder, message: "this folder is not empty; name a new one, or move it away first" });
  }
}
