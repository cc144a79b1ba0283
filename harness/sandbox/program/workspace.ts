import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  type Stats,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { MIB } from "../../files/read-text.ts";
import { SCRATCH_MIB } from "../bubblewrap.ts";
import { SCRATCH } from "../launch.ts";
import { LimitMet, type Load, MOST_FILES, PRODUCTS_MIB, SUBMISSION, shellWord } from "./call.ts";

/** By absolute path. */
type Listing = Map<string, Stats>;

/** A full disk leaves a little unused, and must count as full all the same. */
const MOST_BYTES = (SCRATCH_MIB - 2) * MIB;
const BLOCK_BYTES = 4096;
const INTERMEDIATE = /\.(o|obj|d|a|gch|rlib|rmeta|hi)$|\/(incremental|CMakeFiles|deps)\//;

/** The guest's folders. Programs may write what they like there, and each call finds them as they first were. */
export class Workspace {
  readonly root = process.cwd();
  readonly #roots: readonly string[];
  readonly #files = new Map<string, { readonly bytes: Buffer; readonly time: number }>();
  #mounted: ReadonlySet<string> = new Set();
  #clean: Listing = new Map();
  #latest: Listing = new Map();

  constructor({ files, minisat, solvers, alsoWritable }: Load) {
    this.#roots = [this.root, ...alsoWritable];
    for (const [path, data, time] of files) {
      this.#files.set(this.at(path), { bytes: inScript(Buffer.from(data, "base64"), SCRATCH, this.root), time });
    }
    const solver = Buffer.from(minisat.replace(SCRATCH, () => shellWord(this.root)));
    for (const path of solvers) this.#files.set(this.at(path), { bytes: solver, time: Date.now() / 1000 });
    for (const folder of [SUBMISSION, "io"]) mkdirSync(this.at(folder));
    for (const path of this.#files.keys()) this.#lay(path);
  }

  at(path: string): string {
    return join(this.root, path);
  }

  /** What is here now is what `restore` goes back to. What a runtime needs may be mounted in /tmp, and is left out. */
  settle(): void {
    this.#mounted = new Set(this.#roots.slice(1).flatMap((root) => readdirSync(root).map((name) => join(root, name))));
    this.#clean = this.#latest = this.#list();
  }

  /** Throws if the disk is full. */
  check(): Listing {
    const listing = this.#list();
    let bytes = 0;
    for (const { size } of listing.values()) bytes += Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES;
    if (bytes > MOST_BYTES || listing.size > MOST_FILES) throw new LimitMet("disk");
    return listing;
  }

  /** The files of the scratch folder that were made or changed since this was last asked. */
  written(): string[] {
    const before = this.#latest;
    this.#latest = this.check();
    const changed = [...this.#latest].filter(([path, now]) => now.isFile() && !isSame(before.get(path), now));
    return changed.flatMap(([path]) => (path.startsWith(`${this.root}/`) ? path.slice(this.root.length + 1) : []));
  }

  /** What a build added to the submission. A link becomes a copy, and intermediate files go if room is short. */
  products(): [string, string][] {
    const top = `${this.at(SUBMISSION)}/`;
    const made = [...this.#latest].filter(([path, now]) => path.startsWith(top) && !isSame(this.#clean.get(path), now));
    const sizes = new Map(made.map(([path]) => [path, sizeOfFile(path)]));
    const all = [...sizes.keys()].filter((path) => sizes.get(path) !== undefined);
    const fits = (paths: string[]): boolean =>
      paths.reduce((sum, path) => sum + (sizes.get(path) ?? 0), 0) <= PRODUCTS_MIB * MIB;
    const kept = [all, all.filter((path) => !INTERMEDIATE.test(path))].find(fits);
    if (!kept) throw new LimitMet("products");
    const empty = made.filter(([path, now]) => now.isDirectory() && readdirSync(path).length === 0);
    return [
      ...kept.map((path): [string, string] => [
        path.slice(top.length),
        inScript(readFileSync(path), this.root, SCRATCH).toString("base64"),
      ]),
      ...empty.map(([path]): [string, string] => [`${path.slice(top.length)}/.keep`, ""]),
    ];
  }

  /** False if that is beyond us, and a new guest is needed. */
  restore(): boolean {
    try {
      const listing = this.#list();
      for (const [path, now] of listing) {
        if (!isSame(this.#clean.get(path), now)) rmSync(path, { recursive: true, force: true });
      }
      for (const [path, clean] of this.#clean) {
        if (isSame(clean, listing.get(path))) continue;
        if (!this.#files.has(path)) return false;
        this.#lay(path);
        this.#clean.set(path, lstatSync(path));
      }
      this.#latest = this.#clean;
      return true;
    } catch {
      return false;
    }
  }

  /** Archives lose the run bit, so every file gets it. */
  #lay(path: string): void {
    const { bytes, time } = this.#files.get(path) as { bytes: Buffer; time: number };
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes, { mode: 0o755 });
    utimesSync(path, time, time);
  }

  #list(): Listing {
    const listing: Listing = new Map();
    const folders = [...this.#roots];
    for (const folder of folders) {
      for (const name of namesIn(folder)) {
        const path = `${folder}/${name}`;
        const stats = this.#mounted.has(path) ? undefined : statsOf(path, lstatSync);
        if (stats) listing.set(path, stats);
        if (stats?.isDirectory()) folders.push(path);
        if (listing.size > MOST_FILES) return listing;
      }
    }
    return listing;
  }
}

/** A Makefile may write its own folder into a wrapper script, and the next guest may have another. */
function inScript(bytes: Buffer, old: string, now: string): Buffer {
  if (bytes.toString("latin1", 0, 2) !== "#!" || !bytes.includes(`${old}/${SUBMISSION}`)) return bytes;
  return Buffer.from(bytes.toString().replaceAll(`${old}/${SUBMISSION}`, () => `${now}/${SUBMISSION}`));
}

/** Undefined for anything but a plain file, since reading a pipe would never end. */
export function sizeOfFile(path: string): number | undefined {
  const stats = statsOf(path, statSync);
  return stats?.isFile() ? stats.size : undefined;
}

function isSame(first: Stats | undefined, second: Stats | undefined): boolean {
  if (!first || !second || first.ino !== second.ino || first.mode !== second.mode) return false;
  return !first.isFile() || (first.mtimeMs === second.mtimeMs && first.ctimeMs === second.ctimeMs);
}

/** A running program may remove a file while we look. */
function statsOf(path: string, ask: (path: string) => Stats): Stats | undefined {
  try {
    return ask(path);
  } catch {
    return undefined;
  }
}

/** A folder that a program has locked would hide what it holds, so it is unlocked. */
function namesIn(folder: string, unlock = true): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if (!unlock || (error as NodeJS.ErrnoException).code !== "EACCES") return [];
    chmodSync(folder, 0o755);
    return namesIn(folder, false);
  }
}
