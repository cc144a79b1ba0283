import type { Author } from "../../results/author.ts";
import { withoutCopySuffix } from "../choosing/source-text.ts";
import { withoutArchiveEnding } from "../trees/tree.ts";

const WITH_ASSIGNMENT = /^([a-z0-9]+(?:_[a-z0-9]+){0,5}?)_(assignment|assign|homework|hw|lab|project)[ _-]?\d*$/i;
const ONLY_NUMBERS = /^[a-z]{0,4}\d[a-z\d]{4,}(_[a-z]{0,4}\d[a-z\d]{4,}){1,5}$/i;

/** The authors that a name such as `<id1>_<id2>_assignment1.zip` lists. None for any other name. */
export function authorsNamedBy(entryName: string): Author[] {
  const stem = withoutCopySuffix(`${withoutArchiveEnding(entryName)}.zip`).replace(/(\.zip)+$/i, "");
  const ids = WITH_ASSIGNMENT.exec(stem)?.[1] ?? ONLY_NUMBERS.exec(stem)?.[0];
  return [...new Set(ids?.split("_"))].map((id) => ({ name: id, studentId: id }));
}
