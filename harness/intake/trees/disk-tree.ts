import { lstatSync, readdirSync, readFileSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";
import { describeError } from "../../files/describe-error.ts";
import { InputError } from "../../files/input-error.ts";
import { decodeName } from "./decode-name.ts";
import { byName, type FileItem, type FolderItem, type Item } from "./tree.ts";

/** The file or folder that the user named. This is the only link that is ever followed. */
export function diskItem(path: string): FileItem | FolderItem {
  try {
    const item = itemAt(Buffer.from(realpathSync(path)), basename(resolve(path)).normalize("NFC"), statSync(path));
    if (item.kind === "file" || item.kind === "folder") return item;
    throw new Error("this is neither a plain file nor a folder");
  } catch (error) {
    throw new InputError({ file: path, message: describeError(error) });
  }
}

/** Paths are bytes, because an unpacked zip may leave names that are not UTF-8. */
function itemAt(path: Buffer, name: string, stats: Stats): Item {
  const text = path.toString();
  const known = path.equals(Buffer.from(text)) ? { diskPath: text } : {};
  if (stats.isFile()) return { kind: "file", name, size: stats.size, ...known, read: async () => readFileSync(path) };
  if (stats.isDirectory()) return { kind: "folder", name, ...known, list: async () => itemsIn(path) };
  if (!stats.isSymbolicLink()) return { kind: "refused", name, cause: "it is not a plain file" };
  const target = async (): Promise<string> =>
    relative(dirname(text), resolve(dirname(text), readlinkSync(path))).replaceAll(sep, "/");
  return { kind: "link", name, target };
}

function itemsIn(folder: Buffer): Item[] {
  const items = readdirSync(folder, "buffer").map((raw): Item => {
    const path = Buffer.concat([folder, Buffer.from(sep), raw]);
    const name = decodeName(raw);
    try {
      return itemAt(path, name, lstatSync(path));
    } catch (error) {
      return { kind: "refused", name, cause: describeError(error) };
    }
  });
  return items.sort(byName);
}
