import { buffer } from "node:stream/consumers";
import { ZipFile } from "yazl";
import type { Tree } from "./folder.ts";

/**
 * A zip of these files. A value may be another zip, and a path that ends in `/` is an empty folder.
 * Paths are written as given, even ones that a careful zipper refuses, such as `../x` and `a\b`.
 */
export async function zipOf(files: Tree, options: { compress?: boolean; links?: Record<string, string> } = {}) {
  const zip = new ZipFile();
  const mtime = new Date(2020, 0, 1);
  const standIns = new Map<string, string>();
  const accepted = (path: string) => {
    const standIn = path.replace(/^\/|\\|:|\.(?=\.[/\\])/g, "\x7f");
    if (standIn !== path) standIns.set(standIn, path);
    return standIn;
  };
  for (const [path, content] of Object.entries(files)) {
    if (path.endsWith("/")) zip.addEmptyDirectory(path, { mtime });
    else zip.addBuffer(Buffer.from(content), accepted(path), { mtime, compress: options.compress ?? true });
  }
  for (const [path, target] of Object.entries(options.links ?? {})) {
    zip.addBuffer(Buffer.from(target), path, { mtime, mode: 0o120777 });
  }
  zip.end();
  let bytes: Buffer = await buffer(zip.outputStream);
  for (const [standIn, path] of standIns) bytes = replaceBytes(bytes, standIn, path);
  return bytes;
}

/** A copy with every `from` overwritten by `to`, which has as many bytes. */
export function replaceBytes(bytes: Buffer, from: string, to: string | Buffer): Buffer {
  const copy = Buffer.from(bytes);
  for (let at = copy.indexOf(from); at >= 0; at = copy.indexOf(from, at + 1)) Buffer.from(to).copy(copy, at);
  return copy;
}

/** The same files inside a folder. */
export function under(folder: string, files: Tree): Tree {
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));
}
