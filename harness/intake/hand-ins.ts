import { decodeText } from "../files/read-text.ts";
import type { Author } from "../results/author.ts";
import { authorsNamedBy } from "./author-ids.ts";
import { authorOnReceipt, type BlackboardName, readBlackboardNames } from "./blackboard-names.ts";
import { type CanvasName, readCanvasNames } from "./canvas-names.ts";
import { LIMITS } from "./limits.ts";
import { isExpectedName, isSource, withoutCopySuffix } from "./source-text.ts";
import { type FolderItem, folderOf, type Item, isArchive, withoutArchiveEnding } from "./tree.ts";

/** Who handed in what. Ids may still collide. */
export interface HandIn {
  readonly id: string;
  /** Tells this hand-in from others with the same id, and survives a resubmission. */
  readonly longId: string;
  readonly name: string;
  readonly authors: readonly Author[];
  readonly late: boolean;
  readonly handedInAt?: string;
  readonly item: Item;
}

/** One entry of an LMS download. An author may have several. */
interface Part extends Omit<HandIn, "authors" | "item"> {
  readonly author: Author;
  /** Absent for typed text. */
  readonly upload?: Item;
  /** Goes before the upload's name if another upload has the same. */
  readonly tag: string;
}

const MOODLE = /^(.*?)(?:_(\d*))?_assignsubmission_(file|onlinetext)(?:_(.*)|(\.zip|\.tar|\.tar\.gz|\.tgz))?$/s;
const TYPED_ONLY: Item = { kind: "refused", name: "The online text", cause: "text or a link was sent, and no file" };

/** Splits a folder's items into the hand-ins that an LMS named, and the rest. */
export async function lmsHandIns(items: readonly Item[]): Promise<{ handIns: HandIn[]; rest: Item[] }> {
  const names = items.map((item) => item.name).filter((name) => !MOODLE.test(name));
  const blackboard = readBlackboardNames(names);
  const canvas = readCanvasNames(names.filter((name) => !blackboard.has(name)));
  const receipts = await readReceipts(items, blackboard);
  const byAuthor = new Map<string, [Part, ...Part[]]>();
  const rest: Item[] = [];
  for (const item of items) {
    const [inCanvas, attempt] = [canvas.get(item.name), blackboard.get(item.name)];
    const part = attempt
      ? blackboardPart(item, attempt, receipts)
      : inCanvas
        ? canvasPart(item, inCanvas)
        : moodlePart(item);
    if (part) byAuthor.set(part.longId, [...(byAuthor.get(part.longId) ?? []), part]);
    else rest.push(item);
  }
  return { handIns: await Promise.all([...byAuthor.values()].map(joined)), rest };
}

/** A folder, zip or file that is named for its author. `parent` is the name of the folder that it lies in. */
export function plainHandIn(item: Item, parent: string): HandIn {
  const stem =
    item.kind === "folder"
      ? item.name
      : isArchive(item)
        ? withoutArchiveEnding(item.name)
        : item.name.replace(/(\.tar)?\.\w+$/i, "");
  const id = stem.trim() || "submission";
  // GitHub Classroom clones to <assignment>-submissions/<assignment>-<login>.
  const prefix = /^(.+-)submissions$/.exec(parent)?.[1];
  const login = prefix && id.startsWith(prefix) ? id.slice(prefix.length) : "";
  const listed = login ? [{ name: login, studentId: login }] : authorsNamedBy(item.name);
  return {
    id,
    longId: item.name,
    name: login || id,
    authors: listed.length ? listed : [{ name: id }],
    late: false,
    item,
  };
}

function moodlePart(item: Item): Part | undefined {
  const [, name, number, plugin, file, zip] = MOODLE.exec(item.name) ?? [];
  if (name === undefined || item.name.includes("/")) return undefined;
  const author: Author = { name, lms: "moodle", ...(number ? { lmsId: number } : {}) };
  const part = { id: number || name || "submission", longId: `${number ?? ""} ${name}`.trim(), name, author };
  const upload = { ...item, name: file || (item.kind === "folder" ? "" : `upload${zip ?? ""}`) };
  return { ...part, late: false, tag: file === undefined ? "a" : "b", ...(plugin === "file" ? { upload } : {}) };
}

function canvasPart(item: Item, { author: name, userId, late, upload }: CanvasName): Part {
  const author: Author = { name, lms: "canvas", ...(userId ? { lmsId: userId } : {}) };
  const part = { id: userId ?? name, longId: `${userId ?? ""}_${name}`, name: name || (userId ?? ""), author, late };
  return { ...part, tag: upload?.id ?? "", ...(upload ? { upload: { ...item, name: upload.name } } : {}) };
}

type Receipts = ReadonlyMap<string, { readonly name: string; readonly user: string }>;

/** By `<assignment>_<user>`. A receipt counts only if its user is the one in its name. */
async function readReceipts(items: readonly Item[], names: ReadonlyMap<string, BlackboardName>): Promise<Receipts> {
  const receipts = new Map<string, { name: string; user: string }>();
  for (const item of items) {
    const attempt = names.get(item.name);
    if (!attempt || attempt.file !== undefined || item.kind !== "file" || item.size > LIMITS.dataFileBytes) continue;
    const author = authorOnReceipt(await item.read().then(decodeText, () => ""));
    const head = `${attempt.assignment}_${attempt.user}`;
    if (author && head.endsWith(`_${author.user}`)) receipts.set(head, author);
  }
  return receipts;
}

function blackboardPart(item: Item, { assignment, user: named, time, file }: BlackboardName, receipts: Receipts): Part {
  const { name, user } = receipts.get(`${assignment}_${named}`) ?? { name: named, user: named };
  const part = { id: user, longId: `${assignment}_${named}`, name, author: { name, studentId: user }, late: false };
  return { ...part, handedInAt: time, tag: "a", ...(file === undefined ? {} : { upload: { ...item, name: file } }) };
}

async function joined(all: [Part, ...Part[]]): Promise<HandIn> {
  const [{ id, longId, name, author }] = all;
  // An attempt with no file is a comment on the one before it.
  const attempts = all.some(({ upload }) => upload) ? all.filter(({ upload }) => upload) : all;
  const handedInAt = attempts
    .map((part) => part.handedInAt)
    .sort()
    .at(-1);
  const parts = all.filter((part) => part.handedInAt === handedInAt);
  const uploads = parts.flatMap(({ upload, tag }) => (upload ? [{ upload, tag }] : []));
  // Of two uploads of one file neither keeps the expected name, so neither is chosen without a person.
  const plain = (item: Item): string => {
    const original = withoutCopySuffix(item.name);
    return isSource(original) && isExpectedName(original) ? original : item.name;
  };
  const items = uploads.map(({ upload, tag }) => {
    const repeated = uploads.some((other) => other.upload !== upload && plain(other.upload) === plain(upload));
    if (repeated) return { ...upload, name: `${tag}_${upload.name}` };
    return upload.name === "" && uploads.length > 1 ? { ...upload, name: "upload" } : upload;
  });
  const [only] = items;
  const item = only?.name === "" ? only : folderOf("", only ? items : [TYPED_ONLY]);
  const authors = [author, ...(item.kind === "folder" ? await partnersIn(item) : [])];
  return { id, longId, name, authors, late: parts.some((part) => part.late), ...(handedInAt && { handedInAt }), item };
}

/** One partner uploads `<id1>_<id2>_assignment1.zip` for both. */
async function partnersIn(folder: FolderItem): Promise<Author[]> {
  const items = await folder.list().catch(() => []);
  const lists = items
    .filter((item) => isArchive(item) && !item.name.startsWith("."))
    .map((zip) => authorsNamedBy(zip.name));
  const [authors = [], ...others] = lists.filter((list) => list.length > 1);
  return others.length === 0 && authors.every(({ name }) => /\d/.test(name)) ? authors : [];
}
