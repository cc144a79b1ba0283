import { existsSync, realpathSync } from "node:fs";
import { describeError } from "../files/describe-error.ts";
import { InputError } from "../files/input-error.ts";
import type { Assignment } from "./choosing/choose-source.ts";
import { authorsNamedBy } from "./downloads/author-ids.ts";
import { describeDownload } from "./downloads/describe-download.ts";
import { withAuthorsOnce, withDistinctIds } from "./downloads/distinct-ids.ts";
import { type HandIn, plainHandIn, withFormer } from "./downloads/hand-in.ts";
import { holdersAmong } from "./downloads/layout.ts";
import { lmsHandIns } from "./downloads/lms-hand-ins.ts";
import { haveRivals, type Look, lookFor } from "./downloads/look.ts";
import { hasIdShape, idsIn, isCollectionName, isPartName, isSectionName } from "./downloads/name-clues.ts";
import { outlineOf } from "./downloads/outline.ts";
import { arePartsOfClass, type Opened, withSectionsOpened } from "./downloads/sections.ts";
import { readContents } from "./read-contents.ts";
import { isCode, type Sought, soughtBy } from "./sought.ts";
import type { Layout, Submission } from "./submission.ts";
import { diskItem } from "./trees/disk-tree.ts";
import type { Item } from "./trees/tree.ts";

export interface Intake {
  readonly submissions: Submission[];
  readonly warnings: string[];
  /** How the download was read, in lines for the user. */
  readonly description: string[];
}

/** Finds the submissions in a folder, an archive or an LMS download. `outDir` is never taken for one. */
export async function readClass(
  path: string,
  outDir?: string,
  assignment?: Assignment,
  layout?: Layout,
): Promise<Intake> {
  const root = diskItem(path);
  const look = lookFor(
    soughtBy(assignment),
    outDir !== undefined && existsSync(outDir) ? realpathSync(outDir) : undefined,
  );
  const { handIns, warnings } = await handInsOf(root, look, layout).catch((error) => {
    throw new InputError({ file: path, message: describeError(error) });
  });
  if (handIns.length === 0) {
    const message = "there is no submission here; expected a folder or zip for each, or an LMS download";
    throw new InputError([{ file: path, message }, ...warnings.map((warning) => ({ file: path, message: warning }))]);
  }
  const distinct = withDistinctIds(await withAuthorsOnce(handIns, look, warnings), warnings).sort(
    (a, b) => a.id.localeCompare(b.id, "en", { numeric: true }) || (a.id < b.id ? -1 : 1),
  );
  const doubts = distinct.flatMap(({ id, doubts = [] }) => doubts.map(({ message }) => `${id}: ${message}`));
  return {
    submissions: distinct.map((handIn) => submissionOf(handIn, look.sought)),
    warnings: [...warnings, ...doubts],
    description: describeDownload(path, distinct),
  };
}

function submissionOf(handIn: HandIn, sought: Sought): Submission {
  const { id, name, authors, late, handedIn, doubts = [] } = handIn;
  const opener =
    (item: Item): Submission["open"] =>
    async () => {
      const contents = await readContents(item, sought);
      return contents.kind === "files" ? { ...contents, flags: [...contents.flags, ...doubts] } : contents;
    };
  const items = new Map(handIn.formerly?.map((former) => [former.id, former.item]));
  items.delete(id);
  const formerly = Array.from(items, ([former, item]) => ({ id: former, open: opener(item) }));
  return { id, name, authors, late, ...(handedIn && { handedIn }), open: opener(handIn.item), formerly };
}

async function handInsOf(root: Item, look: Look, layout: Layout | undefined): Promise<Opened> {
  const [own] = (await lmsHandIns([root], look.sought)).handIns;
  const alone = (handIn: HandIn): HandIn[] => [own ?? { ...handIn, form: "alone" }];
  if (layout === "one" || (root.kind === "file" && isCode(root.name, look.sought))) {
    return { handIns: alone(plainHandIn(root)), warnings: [] };
  }
  const outline = await outlineOf(root, look, layout !== undefined);
  const { warnings } = outline;
  if (outline.kind === "none") return { handIns: [], warnings };
  if (outline.kind === "one") {
    const parts = outline.parts.map((part) => plainHandIn(part));
    if (layout === undefined && (await arePartsOfClass(parts, look))) return handInsOf(root, look, "sections");
    const holders = outline.others.length > 1 ? await holdersAmong(outline.others, look) : [];
    const names = holders.map(({ name }) => name).join(" and ");
    // Students may have names that read as versions, and a class taken for one submission is the worse mistake.
    if (layout === undefined && haveRivals(holders.flatMap(({ name, roles }) => (hasIdShape(name) ? [roles] : [])))) {
      const asClass = await handInsOf(root, look, "class");
      const doubt = `${names} are taken for students. If they are versions of one submission, add --layout one`;
      return { ...asClass, warnings: [...asClass.warnings, doubt] };
    }
    const top = plainHandIn(root);
    const handIns = alone(withFormer(loneHandIn(top, outline.within, look.sought), [top, ...outline.within]));
    const doubt = `${names} are taken for one submission. If each is a student's, add --layout class`;
    return { handIns, warnings: holders.length > 1 ? [...warnings, doubt] : warnings };
  }
  if (layout === "class") return outline;
  const opened = await withSectionsOpened(outline.handIns, look, { areAll: layout === "sections" });
  const doubt = layout === undefined ? await mayBeParts(opened.handIns, look) : [];
  return { handIns: opened.handIns, warnings: [...warnings, ...opened.warnings, ...doubt] };
}

/** A class of one is named for its entry. A wrapper such as `submissions/` or `src/` names nobody. */
function loneHandIn(top: HandIn, within: readonly HandIn[], sought: Sought): HandIn {
  if (authorsNamedBy(top.item.name).length > 1) return top;
  const isWrapper = (id: string): boolean => isCollectionName(id) || isSectionName(id) || isPartName(id, sought);
  const candidates = within.filter(({ id }) => id !== top.id && !isWrapper(id));
  const named = [top, ...within].some(({ id, form }) => form === "folders" && !isWrapper(id));
  return candidates.find(({ form, item }) => form === "folders" || item.kind === "file" || !named) ?? top;
}

/** Folders that hold one problem each may be students, or one student's parts. */
async function mayBeParts(handIns: readonly HandIn[], { sought, rolesOf }: Look): Promise<string[]> {
  const isNameless = ({ form, id }: HandIn): boolean => form === "folders" && idsIn(id, sought).length === 0;
  if (handIns.length > 4 || !handIns.every(isNameless)) return [];
  const roles = await Promise.all(handIns.map(async ({ item }) => (await rolesOf([item])) ?? []));
  const ids = handIns.filter((_, at) => roles[at]?.length).map(({ id }) => id);
  if (ids.length < 2 || haveRivals(roles)) return [];
  return [`${ids.join(" and ")} each hold a different part of the work. If they are one submission, add --layout one`];
}
