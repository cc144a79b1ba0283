import { describeError } from "../files/describe-error.ts";
import { Allowance, LIMITS, OverLimit } from "./limits.ts";
import { closedFormat, isGradeOutput, withoutLitter } from "./litter.ts";
import type { Unread } from "./submission.ts";
import { openArchive } from "./trees/open-archive.ts";
import { type FileItem, type FolderItem, type Item, isArchive, type LinkItem } from "./trees/tree.ts";

/** Everything in one submission, by path, with each archive seen as a folder. No file's content has been read yet. */
export interface Survey {
  readonly files: Map<string, FileItem>;
  readonly links: Map<string, LinkItem>;
  readonly unread: Unread[];
  /** Each ends in `/`. */
  readonly emptyFolders: string[];
}

interface Place {
  /** Empty, or ending in `/`. */
  readonly prefix: string;
  readonly folderDepth: number;
  readonly archiveDepth: number;
}

/** Walks what was handed in. Throws OverLimit as soon as a limit is passed. */
export async function survey(top: FolderItem, { forBuild = false, allowance = new Allowance() } = {}): Promise<Survey> {
  const found: Survey = { files: new Map(), links: new Map(), unread: [], emptyFolders: [] };

  async function walk(folder: FolderItem, place: Place): Promise<void> {
    if (place.folderDepth > LIMITS.folderDepth) {
      throw new OverLimit(`its folders are nested deeper than the limit of ${LIMITS.folderDepth}`);
    }
    const all = await folder.list();
    if (place.archiveDepth === 0) allowance.spend(all.length, 0);
    if (place.prefix !== "" && isGradeOutput(all)) return;
    const items = withoutLitter(folder.name, all, { forBuild });
    if (items.length === 0 && place.prefix !== "") found.emptyFolders.push(place.prefix);
    const names = new Set(items.map((item) => item.name));
    for (const item of items) {
      try {
        await visit(item, place, names);
      } catch (error) {
        if (error instanceof OverLimit) throw error;
        found.unread.push({ path: place.prefix + item.name, cause: describeError(error) });
      }
    }
  }

  async function visit(item: Item, place: Place, neighbours: ReadonlySet<string>): Promise<void> {
    const path = place.prefix + item.name;
    const inside = (name: string): Place => {
      return { ...place, prefix: `${place.prefix}${name}/`, folderDepth: place.folderDepth + 1 };
    };
    if (isArchive(item)) {
      if (place.archiveDepth >= LIMITS.archiveDepth) {
        throw new OverLimit(`its archives are nested deeper than the limit of ${LIMITS.archiveDepth}`);
      }
      const archive = await openArchive(item, allowance);
      const before = countOf(found);
      const name = neighbours.has(archive.name) ? item.name : archive.name;
      await walk(archive, { ...inside(name), archiveDepth: place.archiveDepth + 1 });
      if (countOf(found) === before) found.unread.push({ path, cause: "the archive is empty" });
    } else if (item.kind === "folder") {
      await walk(item, inside(item.name));
    } else if (item.kind === "link") {
      found.links.set(path, item);
    } else if (item.kind === "refused") {
      found.unread.push({ path, cause: item.cause });
    } else {
      const cause = closedFormat(item.name);
      if (cause) found.unread.push({ path, cause });
      else found.files.set(path, item);
    }
  }

  await walk(top, { prefix: "", folderDepth: 0, archiveDepth: 0 });
  return found;
}

function countOf({ files, links, unread }: Survey): number {
  return files.size + links.size + unread.length;
}
