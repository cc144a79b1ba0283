import { createHash } from "node:crypto";
import { digest } from "../../files/digest.ts";
import { listFiles } from "../../sandbox/encoder-source.ts";
import { readContents } from "../read-contents.ts";
import { rolesIn } from "../sought.ts";
import { folderOf, withoutArchiveEnding } from "../trees/tree.ts";
import { type HandIn, isFromPlatform, withDoubt } from "./hand-in.ts";
import { haveRivals, type Look } from "./look.ts";
import { folded, idsIn, isPartName, isTeamName } from "./name-clues.ts";

/**
 * An author may be in two sections, or in a download for each problem. The same work counts once, and work on different
 * problems is joined. Of different work on one problem both are graded, since only staff can say which counts.
 */
export async function withAuthorsOnce(handIns: readonly HandIn[], look: Look, warnings: string[]): Promise<HandIn[]> {
  const byAuthor = new Map<string, [HandIn, ...HandIn[]]>();
  for (const handIn of handIns) {
    const { form, id, name } = handIn;
    const key = JSON.stringify(isFromPlatform(handIn) ? [form, id, form === "Blackboard" || name] : id);
    byAuthor.set(key, [...(byAuthor.get(key) ?? []), handIn]);
  }
  const settled: HandIn[] = [];
  for (const twins of byAuthor.values()) {
    const isOneAuthor = twins.length > 1 && areOneAuthors(twins, look);
    settled.push(...(isOneAuthor ? await settle(twins, look, warnings) : twins));
  }
  return settled;
}

/** Each section may have a `team1`, or an `alex`. */
function areOneAuthors(twins: readonly [HandIn, ...HandIn[]], { sought }: Look): boolean {
  const [first] = twins;
  if (new Set(twins.map(placeOf)).size < twins.length && first.form !== "Blackboard") return false;
  if (twins.every(({ section = [] }) => section.some((name) => isPartName(name, sought)))) return true;
  if (first.form === "Moodle") return first.id !== first.name;
  return isFromPlatform(first) || (idsIn(first.id, sought).length > 0 && !isTeamName(first.id));
}

function placeOf({ section, form, longId }: HandIn): string {
  return section?.join("/") ?? (form === "folders" ? "a folder" : longId);
}

async function settle(twins: readonly [HandIn, ...HandIn[]], { sought }: Look, warnings: string[]): Promise<HandIn[]> {
  const contents = await Promise.all(twins.map(({ item }) => readContents(item, sought)));
  const files = contents.flatMap((each) => (each.kind === "files" ? [each.files] : []));
  const timeOf = ({ handedIn, late }: HandIn): string => `${Number(late)} ${handedIn?.time}`;
  const [earliest = twins[0], ...later] = twins.toSorted((a, b) => timeOf(a).localeCompare(timeOf(b), "en"));
  const where = `${earliest.id} is in ${twins.map(placeOf).join(" and in ")}`;
  if (files.length === twins.length && new Set(files.map((own) => digest(listFiles(own).flat()))).size === 1) {
    warnings.push(`${where} with the same files, and is graded once`);
    return [earliest];
  }
  if (files.length === twins.length && !haveRivals(files.map((own) => rolesIn(own, sought)))) {
    const parts = twins.map((twin) =>
      folderOf(withoutArchiveEnding(placeOf(twin)).replaceAll("/", "-"), [unwrapped(twin)]),
    );
    const doubts = twins.flatMap((twin) => twin.doubts ?? []);
    return [{ ...(later.at(-1) ?? earliest), doubts, formerly: [], item: folderOf("", parts) }];
  }
  const message = `${where} with different files. Each is graded, and staff must say which counts.`;
  return twins.map((twin) => withDoubt(twin, { kind: "handed-in-twice", message }));
}

function unwrapped({ item, id }: HandIn): HandIn["item"] {
  return { ...item, name: item.name || id.replaceAll("/", "-") };
}

/** Ids name files, so they must differ in more than letter case. No id depends on the order of the entries. */
export function withDistinctIds(handIns: readonly HandIn[], warnings: string[]): HandIn[] {
  const inSection = ({ id, section }: HandIn): string =>
    section ? `${id}@${section.map(withoutArchiveEnding).join("-")}` : id;
  const long = (handIn: HandIn): string => inSection({ ...handIn, id: handIn.longId });
  const hashed = (handIn: HandIn): string =>
    `${long(handIn)}-${createHash("sha256")
      .update(`${long(handIn)}/${handIn.item.kind}`)
      .digest("hex")
      .slice(0, 6)}`;
  let current = [...handIns];
  for (const rename of [inSection, long, hashed, (handIn: HandIn, at: number) => `${handIn.id}-${at}`]) {
    const counts = new Map<string, number>();
    for (const { id } of current) counts.set(folded(id), (counts.get(folded(id)) ?? 0) + 1);
    current = current.map((one, at) => (counts.get(folded(one.id)) === 1 ? one : { ...one, id: rename(one, at) }));
  }
  for (const [at, { id }] of current.entries()) {
    const wanted = handIns[at]?.id;
    if (id !== wanted) warnings.push(`several submissions would have the id "${wanted}", so one has the id "${id}"`);
  }
  return current;
}
