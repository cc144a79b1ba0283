import { posix } from "node:path";
import { describeError } from "../files/describe-error.ts";
import { decodeText } from "../files/read-text.ts";
import { imports, isSource, occursIn, stemOf, withoutCopySuffix, wordsOf } from "./choosing/source-text.ts";
import { type Allowance, inMiB, LIMITS, OverLimit } from "./limits.ts";
import { isDocument } from "./litter.ts";
import { isNotebook, sourcesInNotebook } from "./notebooks/notebook.ts";
import { isAskedFor, isBuildFile, isCode, type Sought, soughtBy } from "./sought.ts";
import type { Contents } from "./submission.ts";
import { type Survey, survey } from "./survey.ts";
import { type FileItem, type FolderItem, folderOf, type Item } from "./trees/tree.ts";

/** Reads one submission into memory. Whatever goes wrong is told in the result, and touches no other submission. */
export async function readContents(item: Item, sought: Sought = soughtBy(), allowance?: Allowance): Promise<Contents> {
  const forBuild = sought.programs.length > 0;
  try {
    const top: FolderItem = item.kind === "folder" ? item : folderOf("", [item]);
    const found = await survey(top, { forBuild, allowance });
    await resolveLinks(found);
    await convertNotebooks(found);
    const sources = await readSources(found, sought);
    const hasWork = sources.size > 0 || [...found.files.keys()].some((path) => isAskedFor(path, sought));
    if (!hasWork && found.unread.length > 0) {
      const causes = found.unread.slice(0, 5).map(({ path, cause }) => `${path} could not be read: ${cause}.`);
      return { kind: "unreadable", cause: causes.join(" ") };
    }
    const texts = [...sources.values()].map(decodeText);
    const all = new Map([...sources, ...(await readData(found, wordsOf(texts.join("\n")), sought))]);
    const shared = sharedFolders([...all.keys()], sought);
    // A build may count on an empty folder, such as `obj/`, and only a file can carry one.
    for (const folder of forBuild && all.size > 0 ? found.emptyFolders : []) {
      if (folder.startsWith(shared)) all.set(`${folder}.keep`, new Uint8Array());
    }
    const keyOf = (path: string): string => restoredName(path, all, texts, sought).slice(shared.length);
    const files = new Map([...all].map(([path, bytes]) => [keyOf(path), bytes]));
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

/** A file that was handed in goes before one of its name that a cell would write. */
async function convertNotebooks({ files, unread }: Survey): Promise<void> {
  for (const [path, file] of [...files].filter(([name]) => isNotebook(name))) {
    files.delete(path);
    try {
      if (file.size > LIMITS.sourceBytes)
        throw new Error(`it is over the limit of ${inMiB(LIMITS.sourceBytes)}; clear its outputs`);
      for (const [name, bytes] of sourcesInNotebook(path, await file.read(), (name) => files.has(name))) {
        files.set(name, { kind: "file", name, size: bytes.length, read: async () => bytes });
      }
    } catch (error) {
      unread.push({ path, cause: describeError(error) });
    }
  }
}

async function read(path: string, file: FileItem): Promise<Uint8Array> {
  try {
    return await file.read();
  } catch (error) {
    throw new Error(`${path}: ${describeError(error)}`, { cause: error });
  }
}

async function readSources({ files }: Survey, sought: Sought): Promise<Map<string, Uint8Array>> {
  const sources = [...files].filter(([path]) => isCode(path, sought));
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
async function readData(
  { files, unread }: Survey,
  words: ReadonlySet<string>,
  sought: Sought,
): Promise<Map<string, Uint8Array>> {
  const forBuild = sought.programs.length > 0;
  const candidates = [...files]
    .filter(([path]) => !isCode(path, sought))
    .map(([path, file]) => ({
      path,
      file,
      wanted: isAskedFor(path, sought) || occursIn(words, posix.basename(withoutCopySuffix(path))),
    }))
    .filter(({ path, file, wanted }) =>
      isDocument(path) ? forBuild && wanted : forBuild || wanted || file.size <= LIMITS.dataFileBytes,
    )
    .sort((a, b) => Number(b.wanted) - Number(a.wanted) || a.file.size - b.file.size);
  const contents = new Map<string, Uint8Array>();
  let room = forBuild ? LIMITS.buildBytes : LIMITS.dataBytes;
  for (const [at, { path, file, wanted }] of candidates.entries()) {
    if (file.size <= room && at < (forBuild ? LIMITS.buildFiles : LIMITS.dataFiles)) {
      room -= file.size;
      contents.set(path, await read(path, file));
    } else if (forBuild && wanted) {
      unread.push({ path, cause: `it does not fit in the limit of ${inMiB(LIMITS.buildBytes)} for a build's files` });
    }
  }
  return contents;
}

/** The parent folders that all paths have in common, such as `project/src/`, above any that is a program. */
function sharedFolders(paths: readonly string[], { programs }: Sought): string {
  let shared = paths[0]?.replace(/[^/]*$/, "") ?? "";
  while (!paths.every((path) => path.startsWith(shared))) shared = shared.replace(/[^/]*\/$/, "");
  const folders = shared.split("/");
  const program = folders.findLastIndex((name) => programs.includes(name.toLowerCase()));
  const isFileToo = paths.some((path) => stemOf(path).toLowerCase() === folders[program]?.toLowerCase());
  return program < 0 || isFileToo ? shared : [...folders.slice(0, program), ""].join("/");
}

/** An LMS renames `rules.py` to `rules-1.py` on a second upload, but the code still imports `rules`. */
function restoredName(
  path: string,
  files: ReadonlyMap<string, unknown>,
  texts: readonly string[],
  sought: Sought,
): string {
  const forBuild = sought.programs.length > 0;
  const originalOf = (name: string): string =>
    forBuild && posix.extname(name) === "" ? withoutCopySuffix(`${name}.x`).slice(0, -2) : withoutCopySuffix(name);
  const original = originalOf(path);
  // A compiler finds a Java class by its file's name, and `make` its Makefile.
  const isBuilt = (name: string): boolean =>
    name === original && (isBuildFile(name) || /\.java$/.test(name) || isAskedFor(name, sought));
  const names = (text: string, name: string): boolean =>
    (isSource(name) && imports(text, name)) || ((forBuild || !isSource(name)) && text.includes(posix.basename(name)));
  const isUsed = (name: string): boolean => (forBuild && isBuilt(name)) || texts.some((text) => names(text, name));
  if (original === path || files.has(original) || !isUsed(original) || isUsed(path)) return path;
  const copies = [...files.keys()].filter((other) => originalOf(other) === original);
  return copies.length === 1 ? original : path;
}
