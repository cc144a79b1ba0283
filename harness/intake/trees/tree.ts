/** What a folder or an archive holds, seen alike. Nothing is read until it is asked for, and no link is followed. */
export type Item = FileItem | FolderItem | LinkItem | RefusedItem;

export interface FileItem {
  readonly kind: "file";
  readonly name: string;
  readonly size: number;
  /** Present for a file on disk, so that a large archive need not be read whole. */
  readonly diskPath?: string;
  read(): Promise<Buffer>;
}

export interface FolderItem {
  readonly kind: "folder";
  readonly name: string;
  readonly diskPath?: string;
  list(): Promise<Item[]>;
}

export interface LinkItem {
  readonly kind: "link";
  readonly name: string;
  /** From the link's own folder, with `/` separators. */
  target(): Promise<string>;
}

interface RefusedItem {
  readonly kind: "refused";
  readonly name: string;
  readonly cause: string;
}

/** A second download of `work.tar.gz` may be named `work.tar (1).gz`. */
const ARCHIVE_ENDING = /\.(zip|tgz|tar|tar(-\d+| ?\(\d+\))?\.gz)$/i;

export function isArchive(item: Item): item is FileItem & { readonly name: `${string}.${string}` } {
  return item.kind === "file" && ARCHIVE_ENDING.test(item.name);
}

export function isBundle(item: Item): boolean {
  return item.kind === "folder" || isArchive(item);
}

export function withoutArchiveEnding(name: string): string {
  return name.replace(ARCHIVE_ENDING, "");
}

export function folderOf(name: string, items: readonly Item[]): FolderItem {
  return { kind: "folder", name, list: async () => [...items] };
}

/** An order that is the same in every locale. */
export function byName(a: { readonly name: string }, b: { readonly name: string }): number {
  return Number(a.name > b.name) - Number(a.name < b.name);
}
