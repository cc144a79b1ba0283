import { createHash } from "node:crypto";
import { groupBy } from "./group-by.ts";

const ORDINARY = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_ .,'()@+&=-]*$/u;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(\.|$)/i;
const MAX_BYTES = 200;

/** `<id>.html` for an ordinary id. Any other gets a name that is safe on every file system, and that no other id gets. */
export function pageFileName(id: string): string {
  const ordinary = ORDINARY.test(id) && !WINDOWS_DEVICE.test(id) && Buffer.byteLength(id) <= MAX_BYTES;
  return ordinary ? `${id}.html` : digestName(id);
}

/** `pageFileName` for a class, by id. Ids that a file system could confuse, such as `S1` and `s1`, are kept apart. */
export function pageFileNames(ids: readonly string[]): Map<string, string> {
  const alike = groupBy(ids, (id) => id.normalize("NFKD").toLowerCase().toUpperCase());
  return new Map(
    [...alike.values()].flatMap((group) => group.map((id) => [id, (group.length > 1 ? digestName : pageFileName)(id)])),
  );
}

/** No ordinary id has a `~`. */
function digestName(id: string): string {
  const stem = id.replace(/[^A-Za-z0-9]+/g, "-").replace(/^-|-$/g, "") || "page";
  return `${stem.slice(0, 40)}~${createHash("sha256").update(id, "utf16le").digest("hex").slice(0, 12)}.html`;
}
