import { basename, dirname } from "node:path";
import { describeError } from "../files/describe-error.ts";
import { InputError } from "../files/input-error.ts";
import { decodeText, readBytes } from "../files/read-text.ts";
import type { Files } from "../sandbox/encoder-source.ts";
import type { Assignment } from "./choosing/choose-source.ts";
import { isSource, occursIn, stemOf, wordsOf } from "./choosing/source-text.ts";
import { LIMITS } from "./limits.ts";
import { isDocument, withoutLitter } from "./litter.ts";
import { isNotebook, sourcesInNotebook } from "./notebooks/notebook.ts";
import { readContents } from "./read-contents.ts";
import { isAskedFor, isBuildFile, isCode, type Sought, soughtBy } from "./sought.ts";
import { diskItem } from "./trees/disk-tree.ts";
import { type Item, isArchive } from "./trees/tree.ts";

const FOLDER_ENTRY = /^(__init__\.py|index\.[cm]?[jt]s|package\.json)$/;

/** One author's work: a folder, a zip, or a source file with what it may import. `entry` is that file's key. */
export async function readOne(path: string, assignment?: Assignment): Promise<{ files: Files; entry?: string }> {
  const sought = soughtBy(assignment);
  const item = diskItem(path);
  if (item.kind === "folder" || isArchive(item)) {
    const contents = await readContents(item, sought);
    if (contents.kind === "unreadable") throw new InputError({ file: path, message: contents.cause });
    return { files: contents.files };
  }
  const real = item.diskPath ?? path;
  const entry = basename(real).normalize("NFC");
  if (!isSource(entry) && !isNotebook(entry) && sought.programs.length === 0) {
    throw new InputError({
      file: path,
      message: "an encoder is a .ts, .js, .mjs, .cjs, .py or .ipynb file, a folder or an archive",
    });
  }
  const bytes = readBytes(path, LIMITS.sourceBytes);
  if (isNotebook(entry)) return readNotebook(path, entry, bytes, sought);
  return { files: await withNeighbours(diskItem(dirname(real)), entry, bytes, sought), entry };
}

async function readNotebook(path: string, name: string, bytes: Uint8Array, sought: Sought): ReturnType<typeof readOne> {
  try {
    const sources = sourcesInNotebook(name, bytes, () => false);
    const paths = [...sources.keys()];
    const entry = paths.find((each) => isAskedFor(each, sought)) ?? paths.at(-1) ?? name;
    const neighbours = await withNeighbours(
      diskItem(dirname(path)),
      entry,
      Buffer.concat([...sources.values()]),
      sought,
    );
    return { files: new Map([...[...neighbours].filter(([each]) => !isNotebook(each)), ...sources]), entry };
  } catch (error) {
    throw new InputError({ file: path, message: describeError(error) });
  }
}

/**
 * The file may lie in a home or download folder, so we take only neighbours whose names occur in it, then those whose
 * names occur in them, and so on.
 */
async function withNeighbours(folder: Item, entry: string, bytes: Uint8Array, sought: Sought): Promise<Files> {
  const files = new Map([[entry, bytes]]);
  const words = wordsOf(decodeText(bytes));
  const waiting = new Map<string, Item>();
  let room = LIMITS.sourceBytes - bytes.length;

  async function take(path: string, item: Item): Promise<void> {
    if (item.kind === "folder") {
      const inside = withoutLitter(item.name, await item.list());
      for (const child of inside) waiting.set(path === "" ? child.name : `${path}/${child.name}`, child);
    } else if (item.kind === "file" && !files.has(path) && item.size <= room && files.size < LIMITS.sourceFiles) {
      const content = await item.read();
      files.set(path, content);
      room -= content.length;
      if (isCode(path, sought) || isAskedFor(path, sought))
        for (const word of wordsOf(decodeText(content))) words.add(word);
    }
  }
  const isForBuild = (path: string, name: string): boolean =>
    // A Makefile may name its sources by a pattern.
    isBuildFile(name) ||
    sought.programs.includes(stemOf(name).toLowerCase()) ||
    (isCode(name, sought) && (path !== name || words.has("wildcard")));
  const isWanted = ([path, { name }]: [string, Item]): boolean =>
    FOLDER_ENTRY.test(name) ||
    (sought.programs.length > 0 && isForBuild(path, name)) ||
    (!isDocument(name) && occursIn(words, isCode(name, sought) ? stemOf(name) : name));

  for (let wanted: [string, Item][] = [["", folder]]; wanted.length > 0; wanted = [...waiting].filter(isWanted)) {
    for (const [path, item] of wanted) {
      waiting.delete(path);
      // A neighbour that we may not read is as good as absent: if the encoder needs it, its import says so.
      await take(path, item).catch(() => undefined);
    }
  }
  return files;
}
