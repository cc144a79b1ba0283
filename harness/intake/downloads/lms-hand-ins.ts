import type { Author } from "../../results/author.ts";
import type { Flag } from "../../results/results.ts";
import { withoutCopySuffix } from "../choosing/source-text.ts";
import { isAskedFor, isCode, mayHoldWork, type Sought } from "../sought.ts";
import { type FolderItem, folderOf, type Item, isArchive, isBundle } from "../trees/tree.ts";
import { authorsNamedBy } from "./author-ids.ts";
import { type Attempt, readAttempts } from "./blackboard-names.ts";
import { type CanvasName, readCanvasNames } from "./canvas-names.ts";
import { type HandIn, plainHandIn } from "./hand-in.ts";

/** One entry of an LMS download. An author may have several. */
interface Part extends Omit<HandIn, "authors" | "item"> {
  readonly author: Author;
  /** Absent for typed text. */
  readonly upload?: Item;
  /** Goes before the upload's name if another upload has the same. */
  readonly tag: string;
  /** Sorts an author's attempts, where the download has them all. */
  readonly attempt?: string;
  /** As it lies in the download. */
  readonly entry?: Item;
  readonly firstUserId?: string;
}

const MOODLE = /^(.*?)(?:_(\d*))?_assignsubmission_(file|onlinetext)(?:_(.*)|(\.zip|\.tar|\.tar\.gz|\.tgz))?$/s;
const TYPED_ONLY: Item = { kind: "refused", name: "The online text", cause: "text or a link was sent, and no file" };

/** Splits a folder's items into the hand-ins that an LMS named, and the rest. */
export async function lmsHandIns(items: readonly Item[], sought: Sought): Promise<{ handIns: HandIn[]; rest: Item[] }> {
  const others = items.filter(({ name }) => !MOODLE.test(name));
  const blackboard = await readAttempts(others);
  const canvas = canvasNamesAmong(
    others.filter(({ name }) => !blackboard.has(name)),
    sought,
  );
  const byAuthor = new Map<string, [Part, ...Part[]]>();
  const rest: Item[] = [];
  for (const item of items) {
    const [inCanvas, attempt] = [canvas.get(item.name), blackboard.get(item.name)];
    const part = attempt ? blackboardPart(item, attempt) : inCanvas ? canvasPart(item, inCanvas) : moodlePart(item);
    if (part) byAuthor.set(part.longId, [...(byAuthor.get(part.longId) ?? []), { ...part, entry: item }]);
    else rest.push(item);
  }
  return { handIns: await Promise.all([...byAuthor.values()].map((parts) => joined(parts, sought))), rest };
}

/** `board_4_4_easy.txt` and `check_9_9_grids.py` fit Canvas's pattern too, but have neither its long numbers nor work. */
function canvasNamesAmong(items: readonly Item[], sought: Sought): Map<string, CanvasName> {
  const names = readCanvasNames(items.map(({ name }) => name));
  const isTelling = (item: Item): boolean => {
    const { upload, userId = "000" } = names.get(item.name) ?? {};
    if (!upload) return names.has(item.name);
    const own = { ...item, name: upload.name };
    if (isAskedFor(own.name, sought) || isBundle(own)) return true;
    return userId.length >= 3 && upload.id.length >= 4 && mayHoldWork(own, sought);
  };
  const isOtherWork = (item: Item): boolean => !names.has(item.name) && mayHoldWork(item, sought);
  return items.some(isTelling) || !items.some(isOtherWork) ? names : new Map();
}

function moodlePart(item: Item): Part | undefined {
  const [, name, number, plugin, file, zip] = MOODLE.exec(item.name) ?? [];
  if (name === undefined || item.name.includes("/")) return undefined;
  const author: Author = { name, lms: "moodle", ...(number ? { lmsId: number } : {}) };
  const part = { id: number || name || "submission", longId: `${number ?? ""} ${name}`.trim(), name, author };
  const upload = { ...item, name: file || (item.kind === "folder" ? "" : `upload${zip ?? ""}`) };
  const tag = file === undefined ? "a" : "b";
  return { ...part, form: "Moodle", late: false, tag, ...(plugin === "file" ? { upload } : {}) };
}

/** An id that may be somebody else's is kept from the author, so that no export sends a grade there. */
function canvasPart(item: Item, { author: name, userId, otherUserId, firstUserId, late, upload }: CanvasName): Part {
  const author: Author = { name, lms: "canvas", ...(userId && !otherUserId ? { lmsId: userId } : {}) };
  const part = { id: userId ?? name, longId: `${userId ?? ""}_${name}`, name: name || (userId ?? ""), author, late };
  const message = `The Canvas user of ${item.name} may be ${userId} or ${otherUserId}, so no export takes either for certain.`;
  return {
    ...part,
    form: "Canvas",
    firstUserId,
    tag: upload?.id ?? "",
    ...(upload && { upload: { ...item, name: upload.name } }),
    ...(otherUserId && { doubts: [{ kind: "unclear-author", message }] }),
  };
}

function blackboardPart(item: Item, { assignment, user, name, begun, time, file }: Attempt): Part {
  return {
    id: user,
    longId: `${assignment}_${user}`,
    name,
    author: { name, studentId: user },
    late: false,
    form: "Blackboard",
    handedIn: { time, source: "Blackboard" },
    attempt: begun,
    tag: "a",
    ...(file !== undefined && { upload: { ...item, name: file } }),
  };
}

async function joined(all: [Part, ...Part[]], sought: Sought): Promise<HandIn> {
  const parts = lastAttempt(all, sought);
  const whose = parts.find(({ doubts }) => !doubts) ?? all[0];
  const { id, longId, name, author, form, handedIn, firstUserId } = whose;
  const uploads = parts.flatMap(({ upload, tag }) => (upload ? [{ upload, tag }] : []));
  // Of two uploads of one file neither keeps the expected name, so neither is chosen without a person.
  const plain = (item: Item): string => (isAskedFor(item.name, sought) ? withoutCopySuffix(item.name) : item.name);
  const items = uploads.map(({ upload, tag }) => {
    const repeated = uploads.some((other) => other.upload !== upload && plain(other.upload) === plain(upload));
    if (repeated) return { ...upload, name: `${tag}_${upload.name}` };
    return upload.name === "" && uploads.length > 1 ? { ...upload, name: "upload" } : upload;
  });
  const [only] = items;
  const item = only?.name === "" ? only : folderOf("", only ? items : [TYPED_ONLY]);
  const authors = [author, ...(item.kind === "folder" ? await partnersIn(item) : [])];
  const doubts = [...(whose.doubts ?? []), ...leftBehind(all, parts, sought)];
  const work = parts.flatMap(({ entry, upload }) => (entry && upload && mayHoldWork(upload, sought) ? entry : []));
  const formerly = [
    ...(firstUserId === undefined ? [] : [{ id: firstUserId, item }]),
    ...(work.length === 1 ? work.map((entry) => plainHandIn(entry)) : []),
  ];
  return { id, longId, name, form, handedIn, authors, late: parts.some((part) => part.late), doubts, item, formerly };
}

/** An attempt with only a comment or a report does not replace the code before it. */
function lastAttempt(all: readonly Part[], sought: Sought): Part[] {
  const withWork = all.filter(({ upload }) => upload && mayHoldWork(upload, sought));
  const last = (withWork.length > 0 ? withWork : all)
    .map(({ attempt }) => attempt)
    .sort()
    .at(-1);
  return all.filter(({ attempt }) => attempt === last);
}

/** A student who mends one file may upload only that one. */
function leftBehind(all: readonly Part[], graded: readonly Part[], sought: Sought): Flag[] {
  const codeIn = (parts: readonly Part[]): string[] =>
    parts.flatMap(({ upload }) => (upload && mayHoldWork(upload, sought) ? withoutCopySuffix(upload.name) : []));
  const kept = codeIn(graded);
  const left = [...new Set(codeIn(all))].filter((name) => !kept.includes(name));
  if (left.length === 0 || !kept.every((name) => isCode(name, sought) || isAskedFor(name, sought))) return [];
  return [
    { kind: "earlier-attempt", message: `The last attempt is graded. An earlier one also had ${left.join(", ")}.` },
  ];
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
