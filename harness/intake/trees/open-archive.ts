import { closeSync, openSync, readSync } from "node:fs";
import { type Allowance, inMiB, LIMITS, OverLimit } from "../limits.ts";
import type { FileItem, FolderItem } from "./tree.ts";
import { openZip } from "./zip-tree.ts";

const BLOCK = 512;

/**
 * A zip or tar archive as a folder. Its first bytes say which it is, since browsers unpack `.tar.gz` to `.tar` without
 * renaming it, and students rename one kind to the other. Throws the cause if it is damaged, encrypted or too large.
 */
export async function openArchive(file: FileItem, allowance: Allowance): Promise<FolderItem> {
  const isNamedZip = /\.zip$/i.test(file.name);
  if (file.size === 0) throw new Error(`the ${isNamedZip ? "zip" : "archive"} is empty (0 bytes)`);
  if (file.diskPath === undefined && file.size > LIMITS.innerArchiveBytes) {
    throw new OverLimit(
      `${file.name} is over the limit of ${inMiB(LIMITS.innerArchiveBytes)} for an archive inside another`,
    );
  }
  const from = file.diskPath ?? (await file.read());
  const start = startOf(from).toString("latin1");
  const isGzipped = start.startsWith("\x1f\x8b");
  if (isGzipped || start.startsWith("ustar", 257) || !(isNamedZip || start.startsWith("PK\x03\x04"))) {
    // Slow to load, and seldom needed.
    const { openTar } = await import("./tar-tree.ts");
    return openTar(file, { from, isGzipped }, allowance);
  }
  return openZip(typeof from === "string" ? file : { ...file, read: async () => from }, allowance);
}

function startOf(from: string | Buffer): Buffer {
  if (typeof from !== "string") return from.subarray(0, BLOCK);
  const [descriptor, start] = [openSync(from, "r"), Buffer.alloc(BLOCK)];
  try {
    return start.subarray(0, readSync(descriptor, start));
  } finally {
    closeSync(descriptor);
  }
}
