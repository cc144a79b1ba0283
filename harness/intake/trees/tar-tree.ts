import { createReadStream } from "node:fs";
import { posix } from "node:path";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { Parser, type ReadEntry } from "tar";
import { MIB } from "../../files/read-text.ts";
import { type Allowance, inMiB, LIMITS, OverLimit } from "../limits.ts";
import { isDocument, isLitterPath } from "../litter.ts";
import { ArchiveTree } from "./archive-tree.ts";
import { type FileItem, type FolderItem, type Item, withoutArchiveEnding } from "./tree.ts";

interface Packed {
  /** A path on disk, or the bytes. */
  readonly from: string | Buffer;
  readonly isGzipped: boolean;
}

/** A tar has no table of contents, so a pass keeps this much of what it goes by. Any other file takes another pass. */
const KEPT_BYTES = 256 * MIB;
/** A class may unpack to any size, but not to this many times its own. Source code packs to about a tenth. */
const MOST_GROWTH = 100;
const CORRUPT = "the archive is corrupt or cut short, or it is not a tar archive at all";
const PLAIN_FILE = /^(Old|Contiguous)?File$/;

/** Reads a tar archive through once, and stops at the first header that passes a limit. */
export async function openTar(
  file: FileItem,
  packed: Packed,
  allowance: Allowance,
  keptBytes = KEPT_BYTES,
): Promise<FolderItem> {
  const root = new ArchiveTree(allowance);
  const mostBytes = Math.max(LIMITS.unpackedBytes, MOST_GROWTH * file.size);
  const files = new Map<string, { size: number; read(): Promise<Buffer> }>();
  let kept = new Map<number, Buffer>();

  /** One pass, which keeps the file `needed` and as many as fit of those that are likely to be read after it. */
  async function pass(needed: number, onEntry?: (entry: ReadEntry, index: number) => void): Promise<typeof kept> {
    const contents = new Map<number, Buffer>();
    let room = keptBytes;
    await scan(packed, mostBytes, (entry, index) => {
      onEntry?.(entry, index);
      const isLikely = index > needed && entry.size <= room && !isLitterPath(entry.path) && !isDocument(entry.path);
      if (index !== needed && !isLikely) return;
      room -= entry.size;
      const chunks: Buffer[] = [];
      entry.on("data", (chunk) => chunks.push(chunk)).on("end", () => contents.set(index, Buffer.concat(chunks)));
    });
    kept = contents;
    return contents;
  }

  async function read(index: number): Promise<Buffer> {
    const bytes = kept.get(index) ?? (await pass(index)).get(index);
    if (!bytes) throw new Error("the archive changed while it was being read");
    return bytes;
  }

  function itemOf({ type, path, size, linkpath = "" }: ReadEntry, index: number, name: string): Item {
    if (type === "SymbolicLink") return { kind: "link", name, target: async () => linkpath.normalize("NFC") };
    const content = PLAIN_FILE.test(type) ? { size, read: () => read(index) } : undefined;
    // A hard link names an earlier entry, from the archive's top.
    const linked = type === "Link" ? files.get(posix.normalize(linkpath)) : undefined;
    // The parser turns bytes that are not UTF-8 into one mark, so two authors' names may have become the same.
    if (path.includes("\uFFFD") && files.has(posix.normalize(path))) {
      throw new Error(
        `two names in the archive are not UTF-8, and both read as ${path}; unpack it, and grade the folder`,
      );
    }
    const found = content ?? linked;
    if (!found)
      return {
        kind: "refused",
        name,
        cause: `it is ${type === "Link" ? "a link to no file of the archive" : "not a plain file"}`,
      };
    if (linked) allowance.spend(0, linked.size);
    files.set(posix.normalize(path), found);
    return { kind: "file", name, ...found };
  }

  await pass(-1, (entry, index) => {
    allowance.spend(1, entry.size);
    root.place(/Directory|DumpDir/.test(entry.type) ? `${entry.path}/` : entry.path, (name) =>
      itemOf(entry, index, name),
    );
  });
  return root.asFolder(withoutArchiveEnding(file.name));
}

/** Shows each entry in turn. What `onEntry` throws ends the scan. */
async function scan(
  { from, isGzipped }: Packed,
  mostBytes: number,
  onEntry: (entry: ReadEntry, index: number) => void,
): Promise<void> {
  const raw = typeof from === "string" ? createReadStream(from) : Readable.from([from]);
  const stream: Readable = isGzipped ? pipeline(raw, createGunzip({ chunkSize: 2 ** 16 }), () => {}) : raw;
  const parser = new Parser({ strict: true });
  let [count, bytes, zeroBlocks] = [0, 0, 0];
  let failure: unknown;
  const show = (entry: ReadEntry): void => {
    try {
      if (zeroBlocks === 1) throw new Error(CORRUPT);
      if (!failure && !entry.meta && zeroBlocks === 0) onEntry(entry, count++);
    } catch (error) {
      failure = error;
    }
    entry.resume();
  };
  parser.on("entry", show).on("ignoredEntry", show);
  // Two blocks of zeros end an archive. Some writers leave one out, but none goes on after one.
  parser.on("nullBlock", () => zeroBlocks++).on("eof", () => zeroBlocks++);
  parser.on("error", (cause) => {
    if (zeroBlocks < 2) failure ??= new Error(CORRUPT, { cause });
  });
  try {
    // To the very end, where gzip keeps its checksum.
    for await (const chunk of stream) {
      bytes += chunk.length;
      if (bytes > mostBytes) failure = new OverLimit(`it unpacks to more than the limit of ${inMiB(mostBytes)}`);
      else if (zeroBlocks < 2) parser.write(chunk);
      if (failure) break;
    }
  } catch (cause) {
    failure ??= (cause as NodeJS.ErrnoException).syscall ? cause : new Error(CORRUPT, { cause });
  }
  if (failure) throw failure;
  if (zeroBlocks === 0) throw new Error(CORRUPT);
}
