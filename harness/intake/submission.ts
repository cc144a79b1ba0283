import type { Author } from "../results/author.ts";
import type { HandIn } from "../results/marks.ts";
import type { Flag } from "../results/results.ts";
import type { Files } from "../sandbox/encoder-source.ts";

export interface Submission {
  /** The folder's name, or the LMS's id for the author. Unique in a class, and the same after a resubmission. */
  readonly id: string;
  readonly name: string;
  readonly authors: readonly Author[];
  readonly late: boolean;
  /**
   * When the graded attempt was handed in, where the download says so, and never by a file's own date. The time is
   * ISO 8601. One without an offset is by the platform's clock, whose zone is unknown.
   */
  readonly handedIn?: HandIn;
  /** Reads the files afresh on each call, so that a large class is never in memory at once. */
  open(): Promise<Contents>;
  /** The same work under the other ids that release 0.1.0 may have given it, which stored files may still use. */
  readonly formerly?: readonly Pick<Submission, "id" | "open">[];
}

/** The user's word on what a download is: one submission, one for each entry, or a section for each entry. */
export const LAYOUTS = ["one", "class", "sections"] as const;
export type Layout = (typeof LAYOUTS)[number];

export type Contents =
  /** Source and small data files, or all that a build may need: no litter, virtual environment, node_modules or .git. */
  | {
      readonly kind: "files";
      readonly files: Files;
      readonly unread: readonly Unread[];
      readonly flags: readonly Flag[];
    }
  | { readonly kind: "unreadable"; readonly cause: string };

/** Something handed in that could hold an encoder, and that we could not or would not read. */
export interface Unread {
  readonly path: string;
  readonly cause: string;
}

/** Which of a submission's files is its encoder for one problem. */
export type EncoderChoice =
  /** `others` define the function too. */
  | { readonly kind: "found"; readonly entry: string; readonly others: readonly string[] }
  | { readonly kind: "missing"; readonly reason: string }
  /** Several files are equally likely, or the pinned one is not there: a person must decide. */
  | { readonly kind: "undecided"; readonly reason: string };
