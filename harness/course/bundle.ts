import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import Handlebars from "handlebars";
import { ZipFile } from "yazl";
import { listFiles } from "../bank/list-files.ts";
import { requireEmptyFolder } from "../files/empty-folder.ts";
import { packagePath } from "../files/package.ts";
import { MIB, readBytes } from "../files/read-text.ts";
import { writeWhole } from "../files/write-whole.ts";

/** Files to be written, by their paths with `/` separators. */
export type Bundle = Record<string, string | Buffer>;

export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** A file under harness/. One that ends in `.hbs` is a template of plain text, and gets `values`. */
export function asset(path: string, values: object = {}): string {
  const text = readFileSync(packagePath("harness", path), "utf8");
  return path.endsWith(".hbs") ? filled(text, values) : text;
}

export function filled(template: string, values: object): string {
  return Handlebars.compile(template, { noEscape: true })(values);
}

export function under(folder: string, bundle: Bundle): Bundle {
  return Object.fromEntries(Object.entries(bundle).map(([path, content]) => [`${folder}/${path}`, content]));
}

export function readFolder(folder: string): Bundle {
  return Object.fromEntries(listFiles(folder).map((path) => [path, readBytes(join(folder, path), 1024 * MIB)]));
}

function modeOf(content: string | Buffer): number {
  return content.slice(0, 2).toString() === "#!" ? 0o755 : 0o644;
}

export function writeFolder(folder: string, bundle: Bundle): void {
  requireEmptyFolder(folder);
  for (const [path, content] of Object.entries(bundle))
    writeWhole(join(folder, path), content, { mode: modeOf(content) });
}

export async function writeZip(file: string, bundle: Bundle): Promise<void> {
  const zip = new ZipFile();
  for (const [path, content] of Object.entries(bundle)) {
    zip.addBuffer(Buffer.from(content), path, { mode: 0o100000 | modeOf(content) });
  }
  zip.end();
  writeWhole(file, await buffer(zip.outputStream));
}
