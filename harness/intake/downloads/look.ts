import type { Allowance } from "../limits.ts";
import { readContents } from "../read-contents.ts";
import { rolesIn, type Sought, UNNAMED_PROGRAM } from "../sought.ts";
import { folderOf, type Item } from "../trees/tree.ts";

/** What it takes to look into a download, before any submission of it is opened for grading. */
export interface Look {
  readonly sought: Sought;
  /** The real path of the reports' folder, which is never a submission. */
  readonly skipped: string | undefined;
  /** Shared by all that is opened within one entry of a class, so that looking costs little more than grading. */
  readonly allowance?: Allowance;
  /** The roles that these items fill, or might. Undefined if they cannot be read. */
  rolesOf(items: readonly Item[]): Promise<string[] | undefined>;
}

export function lookFor(sought: Sought, skipped: string | undefined, allowance?: Allowance): Look {
  async function rolesOf(items: readonly Item[]): Promise<string[] | undefined> {
    const contents = await readContents(folderOf("", items), sought, allowance);
    return contents.kind === "files" ? rolesIn(contents.files, sought) : undefined;
  }
  return { sought, skipped, allowance, rolesOf };
}

/** Whether two of these fill the same role, as two students' work does, and the parts of one student's do not. */
export function haveRivals(roles: readonly (readonly string[])[]): boolean {
  const all = roles.flatMap((own) => [...new Set(own)]);
  return new Set(all).size < all.length;
}

export function withoutUnnamed(roles: readonly string[]): string[] {
  return roles.filter((role) => role !== UNNAMED_PROGRAM);
}
