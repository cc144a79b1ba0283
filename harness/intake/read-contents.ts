import { posix } from "node:path";
import { describeError } from "../files/describe-error.ts";
import { inMiB, LIMITS, OverLimit } from "./limits.ts";
import { isDocument } from "./litter.ts";
import { imports, isSource, occursIn, sourceTexts, withoutCopySuffix, wordsOf } from "./source-text.ts";
import type { Contents } from "./submission.ts";
import { type Survey, survey } from "./survey.ts";
import { type FileItem, type FolderItem, folderOf, type Item } from "./tree.ts";

/** Reads one submission into memory. Whatever goes wrong is told in the result, and touches no other submission. */
export async function readContents(item: Item): Promise<Contents> {
  try {
    const top: FolderItem = item.kind === "folder" ? item : folderOf("", [item]);
    const found = await survey(top);
    await resolveLinks(found);
    const sources = await readSources(found);
    if (sources.size === 0 && found.unread.length > 0) {
      const causes = found.unread.slice(0, 5).map(({ path, cause }) => `${path} could not be read: ${cause}.`);
      return { kind: "unreadable", cause: causes.join(" ") };
    }
    const texts = [...sourceTexts(sources).values()];
    const all = new Map([...sources, ...(await readData(found, wordsOf(texts.join("\n"))))]);
    const skip = sharedFolders([...all.keys()]).length;
    const files = new Map([...all].map(([path, bytes]) => [restoredName(path, all, texts).slice(skip), bytes]));
    const flags = found.unread.slice(0, 10).map(({ path, cause }) => {
      return { kind: "file-not-read", message: `${path} was not read: ${cause}.` };
    });
    return { kind: "files", files, unread: found.unread, flags };
  } catch (error) {
    return { kind: "unreadable", cause: `The submission could not be read: ${describeError(error)}.` };
  }
}

/** A link stands for its target only if that is a file of the same submission. The disk is never asked. */
async function resolveLinks({ files, links, unread }: Survey): Promise<void> {
  for (const [path, link] of links) {
    const target = await link.target();
    const file = posix.isAbsolute(target) ? undefined : files.get(posix.join(posix.dirname(path), target));
    if (file) files.set(path, file);
    else if (!isDocument(path)) unread.push({ path, cause: "it is a link that leads to no file of this submission" });
  }
}

async function read(path: string, file: FileItem): Promise<Uint8Array> {
  try {
    return await file.read();
  } catch (error) {
    throw new Error(`${path}: ${describeError(error)}`, { cause: error });
  }
}

async function readSources({ files }: Survey): Promise<Map<string, Uint8Array>> {
  const sources = [...files].filter(([path]) => isSource(path));
  if (sources.length > LIMITS.sourceFiles) {
    throw new OverLimit(`it has ${sources.length} source files, and the limit is ${LIMITS.sourceFiles}`);
  }
  const size = sources.reduce((sum, [, file]) => sum + file.size, 0);
  if (size > LIMITS.sourceBytes) {
    throw new OverLimit(`its source files come to ${inMiB(size)}, and the limit is ${inMiB(LIMITS.sourceBytes)}`);
  }
  const contents = new Map<string, Uint8Array>();
  for (const [path, file] of sources) contents.set(path, await read(path, file));
  return contents;
}

/** Files that the code names come first, then the smallest, for as long as there is room. */
async function readData({ files }: Survey, words: ReadonlySet<string>): Promise<Map<string, Uint8Array>> {
  const candidates = [...files]
    .filter(([path]) => !isSource(path) && !isDocument(path))
    .map(([path, file]) => ({ path, file, wanted: occursIn(words, posix.basename(withoutCopySuffix(path))) }))
    .filter(({ file, wanted }) => wanted || file.size <= LIMITS.dataFileBytes)
    .sort((a, b) => Number(b.wanted) - Number(a.wanted) || a.file.size - b.file.size);
  const contents = new Map<string, Uint8Array>();
  let room = LIMITS.dataBytes;
  for (const { path, file } of candidates.slice(0, LIMITS.dataFiles)) {
    if (file.size > room) continue;
    room -= file.size;
    contents.set(path, await read(path, file));
  }
  return contents;
}

/** The parent folders that all paths have in common, such as `project/src/`. */
function sharedFolders(paths: readonly string[]): string {
  let shared = paths[0]?.replace(/[^/]*$/, "") ?? "";
  while (!paths.every((path) => path.startsWith(shared))) shared = shared.replace(/[^/]*\/$/, "");
  return shared;
}

/** An LMS renames `rules.py` to `rules-1.py` on a second upload, but the code still imports `rules`. */
function restoredName(path: string, files: ReadonlyMap<string, unknown>, texts: readonly string[]): string {
  const original = withoutCopySuffix(path);
  const isUsed = (name: string): boolean =>
    texts.some((text) => (isSource(name) ? imports(text, name) : text.includes(posix.basename(name))));
  if (original === path || files.has(original) || !isUsed(original) || isUsed(path)) return path;
  const copies = [...files.keys()].filter((other) => withoutCopySuffix(other) === original);
  return copies.length === 1 ? original : path;
}
