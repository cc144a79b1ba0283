import type { Allowance } from "../limits.ts";
import { byName, type FolderItem, type Item } from "./tree.ts";

/** A folder being built from an archive's entries. They need not list their folders, and of two with one name the later counts. */
export class ArchiveTree {
  readonly #branches = new Map<string, ArchiveTree>();
  readonly #leaves = new Map<string, Item>();
  readonly #allowance: Allowance;

  constructor(allowance: Allowance) {
    this.#allowance = allowance;
  }

  /** A path that ends in `/` is a folder. One that leads outside is kept as refused, where it would have left. */
  place(rawPath: string, itemNamed: (name: string) => Item): void {
    const path = rawPath.normalize("NFC").replaceAll("\\", "/").replaceAll("\0", "\uFFFD");
    const parts = path.split("/").filter((part) => part !== "" && part !== ".");
    const name = parts.at(-1);
    if (name === undefined) return;
    const absolute = /^(\/|[a-z]:\/)/i.test(path);
    if (absolute || parts.includes("..")) {
      if (path.endsWith("/")) return;
      const safe = absolute ? 0 : parts.indexOf("..");
      const rest = absolute ? path : parts.slice(safe).join("/");
      const cause = "its path leads outside its folder";
      this.#at(parts.slice(0, safe)).#leaves.set(rest, { kind: "refused", name: rest, cause });
    } else if (path.endsWith("/")) {
      const branches = this.#at(parts.slice(0, -1)).#branches;
      if (!branches.has(name)) branches.set(name, new ArchiveTree(this.#allowance));
    } else {
      this.#at(parts.slice(0, -1)).#leaves.set(name, itemNamed(name));
    }
  }

  asFolder(name: string): FolderItem {
    const list = async (): Promise<Item[]> => {
      const folders = [...this.#branches].map(([child, branch]) => branch.asFolder(child));
      const others = [...this.#leaves.values()].filter((leaf) => !this.#branches.has(leaf.name));
      return [...folders, ...others].sort(byName);
    };
    return { kind: "folder", name, list };
  }

  /** Folders that have no entry of their own count against the allowance too. */
  #at(path: readonly string[]): ArchiveTree {
    let branch: ArchiveTree = this;
    for (const name of path) {
      if (!branch.#branches.has(name)) this.#allowance.spend(1, 0);
      const next = branch.#branches.get(name) ?? new ArchiveTree(this.#allowance);
      branch.#branches.set(name, next);
      branch = next;
    }
    return branch;
  }
}
