import { Header, type HeaderData, Pax } from "tar";
import type { Tree } from "./folder.ts";

const BLOCK = 512;

/** A tar of these files, and then of bare headers, such as links. Paths are written as given, even `../x`. */
export function tarOf(files: Tree, headers: readonly HeaderData[] = []): Buffer {
  const entry = (data: HeaderData, body = Buffer.alloc(0)): Buffer[] => {
    const header = new Header({ type: "File", mode: 0o644, size: body.length, mtime: new Date(0), ...data });
    const extended = header.encode() ? [new Pax({ path: data.path }).encode()] : [];
    return [...extended, header.block as Buffer, body, Buffer.alloc((BLOCK - (body.length % BLOCK)) % BLOCK)];
  };
  return Buffer.concat([
    ...Object.entries(files).flatMap(([path, content]) => entry({ path }, Buffer.from(content))),
    ...headers.flatMap((data) => entry(data)),
    Buffer.alloc(2 * BLOCK),
  ]);
}
