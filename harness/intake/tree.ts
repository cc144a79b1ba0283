/** What a folder or a zip holds, seen alike. Nothing is read until it is asked for, and no link is followed. */
export type Item = FileItem | FolderItem | LinkItem | RefusedItem;

export interface FileItem {
  readonly kind: "file";
  readonly name: string;
  readonly size: number;
  /** Present for a file on disk, so that a large zip need not be read whole. */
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

export function isZip(item: Item): item is FileItem & { readonly name: `${string}.${string}` } {
  return item.kind === "file" && /\.zip$/i.test(item.name);
}

export function folderOf(name: string, items: readonly Item[]): FolderItem {
  return { kind: "folder", name, list: async () => [...items] };
}

/** An order that is the same in every locale. */
export function byName(a: { readonly name: string }, b: { readonly name: string }): number {
  return Number(a.name > b.name) - Number(a.name < b.name);
}
