import type { Flag } from "../../results/results.ts";
import type { Submission } from "../submission.ts";
import { type Item, isBundle, withoutArchiveEnding } from "../trees/tree.ts";
import { authorsNamedBy } from "./author-ids.ts";

/** The platforms name each author themselves. In the other forms, ids come from the names of folders or of files. */
export type Form = "Moodle" | "Canvas" | "Blackboard" | "Gradescope" | "folders" | "files" | "alone";

/** Who handed in what. Ids may still collide. */
export interface HandIn extends Omit<Submission, "open" | "formerly"> {
  /** Tells this hand-in from others with the same id, and survives a resubmission. */
  readonly longId: string;
  readonly form: Form;
  /** The folders or archives that lie between the class and this, from the outermost. */
  readonly section?: readonly string[];
  /** What staff should know of how it was read. */
  readonly doubts?: readonly Flag[];
  readonly item: Item;
  /** How release 0.1.0 may have read it. Work that it took for several submissions has none: no id meant all of it. */
  readonly formerly?: readonly Pick<HandIn, "id" | "item">[];
}

export function isFromPlatform({ form }: HandIn): boolean {
  return form !== "folders" && form !== "files" && form !== "alone";
}

/** A hand-in that is all there is in these, each of which was once taken for the submission. */
export function withFormer(handIn: HandIn, former: readonly HandIn[]): HandIn {
  return { ...handIn, formerly: [...(handIn.formerly ?? []), ...former] };
}

export function withDoubt(handIn: HandIn, doubt: Flag): HandIn {
  return { ...handIn, doubts: [...(handIn.doubts ?? []), doubt] };
}

/** A folder, zip or file that is named for its author. `parent` is the name of the folder that it lies in. */
export function plainHandIn(item: Item, parent = ""): HandIn {
  const stem = isBundle(item) ? withoutEnding(item) : item.name.replace(/(\.tar)?\.\w+$/i, "");
  const id = stem.trim() || "submission";
  // GitHub Classroom clones to <assignment>-submissions/<assignment>-<login>.
  const prefix = /^(.+-)submissions$/.exec(parent)?.[1];
  const login = prefix && id.startsWith(prefix) ? id.slice(prefix.length) : "";
  const listed = login ? [{ name: login, studentId: login }] : authorsNamedBy(item.name);
  return {
    id,
    longId: item.name,
    name: login || id,
    authors: listed.length ? listed : [{ name: id }],
    late: false,
    form: isBundle(item) ? "folders" : "files",
    item,
  };
}

function withoutEnding({ kind, name }: Item): string {
  return kind === "folder" ? name : withoutArchiveEnding(name);
}
