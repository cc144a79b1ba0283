import { isAsideFolder } from "../choosing/likeliest.ts";
import { isAskedFor, isBuildFile, isCode, roleOfName, type Sought } from "../sought.ts";
import { type Item, isArchive, isBundle } from "../trees/tree.ts";
import { haveRivals, type Look, withoutUnnamed } from "./look.ts";
import { looseHandIns } from "./loose-files.ts";
import { areNumberedParts, idsIn, isPartName, isVersionName, wordsIn } from "./name-clues.ts";

interface Holder {
  readonly name: string;
  readonly roles: readonly string[];
  readonly isBuilt: boolean;
}

/** Whether an item is itself what the course asks for: the file, or a folder with a program's name. */
export function isOwnWork({ kind, name }: Item, sought: Sought): boolean {
  return kind === "folder" ? sought.programs.includes(name.toLowerCase()) : isAskedFor(name, sought);
}

/** The folders and archives that are not named like parts, nor set aside. */
export function othersAmong(items: readonly Item[], sought: Sought): Item[] {
  return items.filter((item) => isBundle(item) && !isPartName(item.name, sought) && !isAsideFolder(item.name));
}

/**
 * Whether a folder's items are one submission rather than a class. It takes evidence: work that lies loose, or in
 * folders named like parts. Two students who each did one problem are never joined.
 */
export async function isOneSubmission(items: readonly Item[], look: Look): Promise<boolean> {
  const { sought } = look;
  const files = items.filter((item) => item.kind === "file" && !isBundle(item));
  const parts = items.filter((item) => isBundle(item) && isPartName(item.name, sought));
  const others = othersAmong(items, sought);
  const hasId = ({ name }: { name: string }): boolean => idsIn(name, sought).length > 0;

  if (items.some((item) => isOwnWork(item, sought))) {
    // The starter may lie beside the class.
    if ((await looseHandIns(files.filter(hasId), look)).isClass) return false;
    const folders = others.filter(({ name }) => !isVersionName(name, sought));
    const holders = folders.length > 1 ? await holdersAmong(folders, look) : [];
    return holders.filter((each) => hasId(each) || withoutUnnamed(each.roles).length > 0).length < 2;
  }
  // A lone parent folder.
  if (parts.length === 0 && others.length < 2 && !files.some(({ name }) => isCode(name, sought))) return false;
  // Beside a Makefile, `grid16.c` and `grid25.c` are modules.
  const isBuilt = sought.programs.length > 0 && files.some(({ name }) => isBuildFile(name));
  const isNamed = ({ name }: Item): boolean => wordsIn(name, sought).some(({ kind }) => kind === "asked");
  if ((await looseHandIns(isBuilt ? files.filter(isNamed) : files, look)).isClass) return false;
  const inOthers = await holdersAmong(others, look);
  if (isBuilt) {
    // A folder of sources may be a module, but not if it builds by itself.
    const roles = inOthers.map((each) => (each.isBuilt ? each.roles : withoutUnnamed(each.roles)));
    return !haveRivals(roles) && inOthers.filter(hasId).length < 2;
  }
  const inLoose = await holdersAmong(
    files.filter(({ name }) => isCode(name, sought)),
    look,
  );
  const inParts = await holdersAmong(parts, look);
  if (inOthers.length > 1) {
    const isEachOnce = !haveRivals([...inOthers, ...inParts].map(({ roles }) => roles));
    return (
      isEachOnce &&
      areNumberedParts(
        inOthers.map(({ name }) => name),
        sought,
      )
    );
  }
  if (inLoose.length + inParts.length === 0) return false;
  const roles = inParts.flatMap((part) => withoutUnnamed(part.roles));
  if (inOthers.length === 0) return roles.length <= new Set(roles).size + 1;
  return inLoose.length === 0 && !inOthers.some((other) => other.roles.some((role) => roles.includes(role)));
}

/** A few are enough to tell a class by. */
const MOST_HOLDERS = 6;

/** The first items that hold work, or might. */
export async function holdersAmong(items: readonly Item[], { sought, rolesOf }: Look): Promise<Holder[]> {
  const holders: Holder[] = [];
  for (const item of items) {
    const inside = item.kind === "folder" ? await item.list().catch(() => []) : [];
    // Names spare us reading every student's `Question1/q1.py`.
    const named = inside.flatMap((each) => (each.kind === "file" ? (roleOfName(each.name, sought) ?? []) : []));
    const roles =
      named.length > 0 ? [...new Set(named)] : ((await rolesOf([item])) ?? [...new Set(sought.names.values())]);
    const isBuilt = isArchive(item) || inside.some(({ name }) => isBuildFile(name));
    if (roles.length > 0 && holders.push({ name: item.name, roles, isBuilt }) === MOST_HOLDERS) break;
  }
  return holders;
}
