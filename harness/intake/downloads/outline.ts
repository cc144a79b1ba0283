import { Allowance, LIMITS } from "../limits.ts";
import { closedFormat, ENVIRONMENT_NAME, isGradeOutput, withoutLitter } from "../litter.ts";
import { isCode, UNNAMED_PROGRAM } from "../sought.ts";
import { openArchive } from "../trees/open-archive.ts";
import { type FolderItem, type Item, isBundle } from "../trees/tree.ts";
import { authorsNamedBy } from "./author-ids.ts";
import { gradescopeHandIns } from "./gradescope-metadata.ts";
import { type HandIn, plainHandIn } from "./hand-in.ts";
import { holdersAmong, isOneSubmission, isOwnWork, othersAmong } from "./layout.ts";
import { lmsHandIns } from "./lms-hand-ins.ts";
import type { Look } from "./look.ts";
import { looseHandIns } from "./loose-files.ts";
import { idsIn, isPartName, isVersionName } from "./name-clues.ts";

/** What a folder or archive holds, below its lone parent folders. */
export type Outline =
  | { readonly kind: "several"; readonly handIns: HandIn[]; readonly warnings: string[] }
  | {
      readonly kind: "one";
      /** The same work under each name that it has further down: of a lone folder, or in its files' names. */
      readonly within: HandIn[];
      /** Its folders that are named like parts. */
      readonly parts: Item[];
      /** Its other folders, which are taken for versions or parts too. */
      readonly others: Item[];
      readonly warnings: string[];
    }
  | { readonly kind: "none"; readonly warnings: string[] };

const COURSE_FOLDER = /^(test_?cases|cases|reports|docs|input|output|env)$/i;
const COURSE_FILE = /\.(md|txt|json|csv|tsv|xlsx?|ods|html|xml|ya?ml|toml|log)$|^(readme|licen[cs]e|makefile)/i;

/** Goes down until it meets several hand-ins, or finds that there is just one. `isClass` is the user's word for it. */
export async function outlineOf(root: Item, look: Look, isClass = false): Promise<Outline> {
  const { sought } = look;
  const within: HandIn[] = [];
  const warnings: string[] = [];
  let archives = Number(root.kind === "file");
  let folder: FolderItem | undefined = await opened(root, look);
  while (folder && within.length < LIMITS.folderDepth) {
    const name: string = folder.name;
    const items = await candidatesIn(folder, look);
    const exported = await gradescopeHandIns(items, warnings);
    const lms = await lmsHandIns(exported.rest, sought);
    const named = [...exported.handIns, ...lms.handIns];
    const isNamed = named.length > 1 || (named.length > 0 && !lms.rest.some((item) => isOwnWork(item, sought)));
    const others = othersAmong(items, sought);
    // The starter may lie beside the class.
    const isStated =
      isClass &&
      items.filter(isBundle).length !== 1 &&
      (!items.some((item) => isOwnWork(item, sought)) || (await holdersAmong(others, look)).length > 1);
    if (!isNamed && !isStated && (await isOneSubmission(items, look))) {
      const parts = items.filter((item) => isBundle(item) && isPartName(item.name, sought));
      return { kind: "one", within: [...within, ...(await soleOwner(items, look))], parts, others, warnings };
    }
    const loose = await looseHandIns(lms.rest, look);
    const entries = (await entriesAmong(loose.rest, look, warnings)).map((entry) => plainHandIn(entry, name));
    const handIns = [...named, ...loose.handIns, ...entries];
    const [lone] = handIns;
    if (isNamed || (handIns.length > 1 && (isClass || !areVersions(handIns, name, look)))) {
      return { kind: "several", handIns, warnings };
    }
    if (!lone && within.length === 0) return { kind: "none", warnings };
    if (!lone || handIns.length > 1) return { kind: "one", within, parts: [], others, warnings };
    within.push(lone);
    archives += Number(lone.item.kind === "file");
    if (lone.form !== "folders" || authorsNamedBy(lone.item.name).length > 1 || archives > LIMITS.archiveDepth) break;
    folder = await opened(lone.item, look).catch(() => undefined);
  }
  return { kind: "one", within, parts: [], others: [], warnings };
}

async function opened(item: Item, { allowance }: Look): Promise<FolderItem> {
  if (item.kind === "file") return openArchive(item, allowance ?? Allowance.forClass());
  if (item.kind !== "folder") throw new Error("it is neither a folder nor a zip");
  await item.list();
  return item;
}

async function soleOwner(items: readonly Item[], look: Look): Promise<HandIn[]> {
  if (items.some((item) => isBundle(item) || isOwnWork(item, look.sought))) return [];
  const { handIns } = await looseHandIns(items, look);
  return handIns.length === 1 ? handIns.filter(({ id }) => idsIn(id, look.sought).length > 0) : [];
}

/** As `v1` and `v2` are in `s01`. */
function areVersions(handIns: readonly HandIn[], folder: string, { sought }: Look): boolean {
  return idsIn(folder, sought).join("_") === folder && handIns.every(({ id }) => isVersionName(id, sought));
}

async function candidatesIn(folder: FolderItem, { skipped, rolesOf }: Look): Promise<Item[]> {
  const kept: Item[] = [];
  for (const item of withoutLitter(folder.name, await folder.list())) {
    if (item.kind === "folder") {
      if (skipped !== undefined && item.diskPath === skipped) continue;
      const inside = await item.list().catch(() => []);
      if (isGradeOutput(inside)) continue;
      const isForCourse = COURSE_FOLDER.test(item.name) || ENVIRONMENT_NAME.test(item.name);
      if (isForCourse && (await rolesOf([item]))?.length === 0) continue;
    }
    kept.push(item);
  }
  return kept;
}

/** The items that are somebody's submission. Of the others, any that might be is named in a warning. */
async function entriesAmong(items: readonly Item[], { sought, rolesOf }: Look, warnings: string[]): Promise<Item[]> {
  const entries: Item[] = [];
  for (const item of items) {
    if (item.kind === "refused" && item.name.includes("/")) {
      warnings.push(`${item.name} was not read: ${item.cause}`);
    } else if (isBundle(item) || closedFormat(item.name)) {
      entries.push(item);
    } else if (!COURSE_FILE.test(item.name)) {
      const mayBeWork = isCode(item.name, sought) && !isOwnWork(item, sought);
      const isWork = mayBeWork && (await rolesOf([item]))?.every((role) => role === UNNAMED_PROGRAM) !== true;
      if (item.kind !== "file" || isWork) entries.push(item);
      else warnings.push(`${item.name} lies outside every submission, and was left out`);
    }
  }
  return entries;
}
