import { closeSync, openSync, readSync } from "node:fs";
import zlib from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { describeError } from "../../files/describe-error.ts";
import { type Allowance, OverLimit } from "../limits.ts";
import { ArchiveTree } from "./archive-tree.ts";
import { decodeName } from "./decode-name.ts";
import { type FileItem, type FolderItem, type Item, withoutArchiveEnding } from "./tree.ts";

const UNICODE_PATH_FIELD = 0x7075;
const DEFLATED = 8;
const BLOCK = 2 ** 16;

/** Reads a zip's table of contents only. Throws the cause if the zip is damaged, encrypted or too large. */
export async function openZip(file: FileItem, allowance: Allowance): Promise<FolderItem> {
  const source = new Source(file.diskPath ?? (await file.read()));
  const root = new ArchiveTree(allowance);
  let encrypted = false;
  try {
    const options = { decodeStrings: false, autoClose: false };
    const zip = await yauzl.fromRandomAccessReaderPromise(source, file.size, options);
    allowance.spend(zip.entryCount, 0);
    for await (const entry of zip.eachEntry()) {
      allowance.spend(0, entry.uncompressedSize);
      encrypted ||= entry.isEncrypted();
      root.place(pathOf(entry), (name) => itemOf(entry, name, () => unpack(zip, source, entry)));
    }
  } catch (error) {
    if (error instanceof OverLimit || (error as NodeJS.ErrnoException).code) throw error;
    encrypted ||= /encryption/.test(describeError(error));
    if (!encrypted) throw new Error("the zip is corrupt or cut short, or it is not a zip at all", { cause: error });
  }
  if (encrypted) throw new Error("the zip is encrypted with a password");
  return root.asFolder(withoutArchiveEnding(file.name));
}

/** Bytes in memory or on disk. It holds no file open, so a class of any size needs no closing. */
class Source extends yauzl.RandomAccessReader {
  readonly #from: string | Buffer;
  #block = Buffer.alloc(0);
  #blockStart = 0;

  constructor(from: string | Buffer) {
    super();
    this.#from = from;
  }

  slice(start: number, length: number): Buffer {
    if (typeof this.#from !== "string") return this.#from.subarray(start, start + length);
    const offset = start - this.#blockStart;
    if (offset >= 0 && offset + length <= this.#block.length) return this.#block.subarray(offset, offset + length);
    const descriptor = openSync(this.#from, "r");
    try {
      const buffer = Buffer.allocUnsafe(Math.max(length, BLOCK));
      const bytes = buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, start));
      if (length <= BLOCK) [this.#block, this.#blockStart] = [bytes, start];
      return bytes.subarray(0, length);
    } finally {
      closeSync(descriptor);
    }
  }

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    callback: (error: Error | null, bytesRead?: number) => void,
  ): void {
    try {
      const bytesRead = this.slice(position, length).copy(buffer, offset);
      queueMicrotask(() => callback(null, bytesRead));
    } catch (error) {
      queueMicrotask(() => callback(error as Error));
    }
  }
}

function pathOf(entry: Entry): string {
  return entry.extraFields.some((field) => field.id === UNICODE_PATH_FIELD)
    ? yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false)
    : decodeName(entry.fileNameRaw);
}

function itemOf(entry: Entry, name: string, read: () => Promise<Buffer>): Item {
  const size = entry.uncompressedSize;
  const isLink = entry.externalFileAttributes >>> 28 === 0xa && size <= 4096;
  return isLink
    ? { kind: "link", name, target: async () => decodeName(await read()) }
    : { kind: "file", name, size, read };
}

async function unpack(zip: ZipFile, source: Source, entry: Entry): Promise<Buffer> {
  if (!entry.canDecodeFileData()) {
    throw new Error(`the zip uses compression method ${entry.compressionMethod}; unpack it and zip it again plainly`);
  }
  try {
    const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
    const packed = source.slice(fileDataStart, entry.compressedSize);
    const bytes =
      entry.compressionMethod === DEFLATED && packed.length > 0
        ? zlib.inflateRawSync(packed, { maxOutputLength: entry.uncompressedSize + 1 })
        : Buffer.from(packed);
    if (bytes.length === entry.uncompressedSize && checksum(bytes) === entry.crc32) return bytes;
  } catch (error) {
    throw new Error("the zip is corrupt: this entry does not unpack", { cause: error });
  }
  throw new Error("the zip is corrupt: this entry fails its checksum");
}

/** Node has `crc32` from 20.15. Before that, the same sum is at the end of a gzip stream. */
function checksum(bytes: Buffer): number {
  return zlib.crc32?.(bytes) ?? zlib.gzipSync(bytes, { level: 0 }).subarray(-8).readUInt32LE();
}
