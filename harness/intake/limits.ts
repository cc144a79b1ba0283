import { MIB } from "../files/read-text.ts";

/** For one submission. A zipped virtual environment with numpy and python-sat is far inside the first three. */
export const LIMITS = {
  entries: 100_000,
  unpackedBytes: 2048 * MIB,
  folderDepth: 40,
  archiveDepth: 4,
  /** An archive inside another is held in memory. */
  innerArchiveBytes: 512 * MIB,
  sourceFiles: 5000,
  sourceBytes: 64 * MIB,
  /** For a data file that no source file names. */
  dataFileBytes: MIB,
  dataFiles: 1000,
  dataBytes: 16 * MIB,
  /** In place of the three above, where programs are built: any file may be needed. */
  buildFiles: 5000,
  buildBytes: 64 * MIB,
} as const;

/** The whole submission is refused. */
export class OverLimit extends Error {}

export function inMiB(bytes: number): string {
  return `${Math.ceil(bytes / MIB)} MiB`;
}

/** Counts what a submission's folders and archives hold, so that many small ones cannot add up past a limit. */
export class Allowance {
  readonly #maxEntries: number;
  readonly #maxBytes: number;
  #entries = 0;
  #bytes = 0;

  constructor(maxEntries: number = LIMITS.entries, maxBytes: number = LIMITS.unpackedBytes) {
    this.#maxEntries = maxEntries;
    this.#maxBytes = maxBytes;
  }

  /** For the archive of a whole class, whose submissions are each held to their own limits later. */
  static forClass(): Allowance {
    return new Allowance(20 * LIMITS.entries, Number.POSITIVE_INFINITY);
  }

  /** For looking into an entry of a class, which may be a section or one hostile submission. */
  static forSection(): Allowance {
    return new Allowance(20 * LIMITS.entries, 8 * LIMITS.unpackedBytes);
  }

  spend(entries: number, bytes: number): void {
    this.#entries += entries;
    this.#bytes += bytes;
    if (this.#entries > this.#maxEntries) {
      throw new OverLimit(`it holds more than the limit of ${this.#maxEntries} files and folders`);
    }
    if (this.#bytes > this.#maxBytes) {
      throw new OverLimit(`it unpacks to more than the limit of ${inMiB(this.#maxBytes)}`);
    }
  }
}
