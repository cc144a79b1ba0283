import { createHash } from "node:crypto";
import { existsSync, realpathSync } from "node:fs";
import { describeError } from "../files/describe-error.ts";
import { InputError } from "../files/input-error.ts";
import { authorsNamedBy } from "./author-ids.ts";
import type { Assignment } from "./choose-source.ts";
import { diskItem } from "./disk-tree.ts";
import { type HandIn, lmsHandIns, plainHandIn } from "./hand-ins.ts";
import { isBundle, isOneSubmission, isPartName, problemsIn } from "./layout.ts";
import { Allowance, LIMITS } from "./limits.ts";
import { closedFormat, ENVIRONMENT_NAME, isGradeOutput, withoutLitter } from "./litter.ts";
import { openArchive } from "./open-archive.ts";
import { readContents } from "./read-contents.ts";
import { type Sought, soughtBy } from "./sought.ts";
import { isExpectedName, isSource } from "./source-text.ts";
import type { Submission } from "./submission.ts";
import type { FileItem, FolderItem, Item } from "./tree.ts";

export interface Intake {
  readonly submissions: Submission[];
  readonly warnings: string[];
}

const COLLECTION = /(^|[ _-])(submissions|class|students|downloads?)$/i;
const COURSE_FOLDER = /^(test_?cases|cases|reports|docs|input|output|env)$/i;
const COURSE_FILE = /\.(md|txt|json|csv|tsv|xlsx?|ods|html|xml|ya?ml|toml|log)$|^(readme|licen[cs]e|makefile)/i;

/** Finds the submissions in a folder, a zip or an LMS download. `outDir` is never taken for one. */
export async function readClass(path: string, outDir?: string, assignment?: Assignment): Promise<Intake> {
  const sought = soughtBy(assignment);
  const root = diskItem(path);
  const skipped = outDir !== undefined && existsSync(outDir) ? realpathSync(outDir) : undefined;
  const warnings: string[] = [];
  let handIns: HandIn[];
  try {
    handIns = await handInsOf(root, skipped, warnings, sought);
  } catch (error) {
    throw new InputError({ file: path, message: describeError(error) });
  }
  if (handIns.length === 0) {
    const message = "there is no submission here; expected a folder or zip for each, or an LMS download";
    throw new InputError([{ file: path, message }, ...warnings.map((warning) => ({ file: path, message: warning }))]);
  }
  const submissions = withDistinctIds(handIns, warnings)
    .sort((a, b) => a.id.localeCompare(b.id, "en", { numeric: true }) || (a.id < b.id ? -1 : 1))
    .map(({ longId: _, item, handedInAt: time, ...whose }) => ({
      ...whose,
      ...(time && { handedIn: { time, source: "Blackboard" } }),
      open: () => readContents(item, sought),
    }));
  return { submissions, warnings };
}

/** Goes down through lone folders and zips until it meets a class, or finds that there is just one submission. */
async function handInsOf(
  root: FileItem | FolderItem,
  skipped: string | undefined,
  warnings: string[],
  sought: Sought,
): Promise<HandIn[]> {
  const { handIns: own } = await lmsHandIns([root]);
  if (root.kind === "file" && isSource(root.name)) return own.length > 0 ? own : [plainHandIn(root, "")];
  const chain: Item[] = [root];
  let folder = await opened(root);
  while (chain.length <= LIMITS.folderDepth) {
    const items = await candidatesIn(folder, skipped);
    const { handIns, rest } = await lmsHandIns(items);
    if (handIns.length === 0 && (await isOneSubmission(items, sought))) break;
    const entries = await entriesAmong(rest, warnings);
    const [lone] = entries;
    if (handIns.length > 0 || entries.length > 1) {
      return [...handIns, ...entries.map((entry) => plainHandIn(entry, folder.name))];
    }
    if (!lone && chain.length === 1) return [];
    if (!lone) break;
    chain.push(lone);
    if (
      authorsNamedBy(lone.name).length > 1 ||
      chain.filter((item) => item.kind === "file").length > LIMITS.archiveDepth
    ) {
      break;
    }
    const inner = await opened(lone).catch(() => undefined);
    if (!inner) break;
    folder = inner;
  }
  return own.length > 0 ? own : [loneHandIn(root, chain)];
}

async function opened(item: Item): Promise<FolderItem> {
  if (item.kind === "file") return openArchive(item, Allowance.forClass());
  if (item.kind !== "folder") throw new Error("it is neither a folder nor a zip");
  await item.list();
  return item;
}

/** A class of one is named for its entry. A wrapper such as `submissions/` or `src/` names nobody. */
function loneHandIn(root: Item, chain: readonly Item[]): HandIn {
  const handIns = chain.map((item, depth) => plainHandIn(item, chain[depth - 1]?.name ?? ""));
  const top = plainHandIn(root, "");
  if (authorsNamedBy(root.name).length > 1) return top;
  return handIns.find(({ id }) => id !== top.id && !COLLECTION.test(id) && !isPartName(id)) ?? top;
}

async function candidatesIn(folder: FolderItem, skipped: string | undefined): Promise<Item[]> {
  const kept: Item[] = [];
  for (const item of withoutLitter(folder.name, await folder.list())) {
    if (item.kind === "folder") {
      if (skipped !== undefined && item.diskPath === skipped) continue;
      const inside = await item.list().catch(() => []);
      if (isGradeOutput(inside)) continue;
      const isForCourse = COURSE_FOLDER.test(item.name) || ENVIRONMENT_NAME.test(item.name);
      if (isForCourse && (await problemsIn([item])).length === 0) continue;
    }
    kept.push(item);
  }
  return kept;
}

/** The items that are somebody's submission. Of the others, any that might be is named in a warning. */
async function entriesAmong(items: readonly Item[], warnings: string[]): Promise<Item[]> {
  const entries: Item[] = [];
  for (const item of items) {
    if (item.kind === "refused" && item.name.includes("/")) {
      warnings.push(`${item.name} was not read: ${item.cause}`);
    } else if (isBundle(item) || closedFormat(item.name)) {
      entries.push(item);
    } else if (!COURSE_FILE.test(item.name)) {
      const isOwnFile = isSource(item.name) && !isExpectedName(item.name) && (await problemsIn([item])).length > 0;
      if (item.kind !== "file" || isOwnFile) entries.push(item);
      else warnings.push(`${item.name} lies outside every submission, and was left out`);
    }
  }
  return entries;
}

/** Ids name files, so they must differ in more than letter case. No id depends on the order of the entries. */
function withDistinctIds(handIns: readonly HandIn[], warnings: string[]): HandIn[] {
  const hashed = ({ longId, item }: HandIn): string =>
    `${longId}-${createHash("sha256").update(`${longId}/${item.kind}`).digest("hex").slice(0, 6)}`;
  let current = [...handIns];
  const renamings = [(handIn: HandIn) => handIn.longId, hashed, (handIn: HandIn, at: number) => `${handIn.id}-${at}`];
  for (const rename of renamings) {
    const counts = new Map<string, number>();
    for (const { id } of current) counts.set(folded(id), (counts.get(folded(id)) ?? 0) + 1);
    current = current.map((one, at) => (counts.get(folded(one.id)) === 1 ? one : { ...one, id: rename(one, at) }));
  }
  for (const [at, { id }] of current.entries()) {
    const wanted = handIns[at]?.id;
    if (id !== wanted) warnings.push(`several submissions would have the id "${wanted}", so one has the id "${id}"`);
  }
  return current;
}

function folded(id: string): string {
  return id.normalize("NFKC").toUpperCase().toLowerCase();
}
