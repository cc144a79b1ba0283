import { Allowance } from "../limits.ts";
import { type HandIn, isFromPlatform, withDoubt, withFormer } from "./hand-in.ts";
import { haveRivals, type Look, lookFor } from "./look.ts";
import { folded, idsIn, isCollectionName, isSectionName, isTeamName, mayNameAuthor } from "./name-clues.ts";
import { outlineOf } from "./outline.ts";

/** Year, section and lab group. */
const DEEPEST = 3;
/** Nobody hands in this many versions under names that say nothing of it. */
const MANY = 5;

/** An entry of a class, which may be one submission or a section. It holds no archive open. */
interface Entry {
  readonly handIn: HandIn;
  readonly hasMembers: boolean;
  /** The names within it that hold work, and could be authors'. */
  readonly people: readonly string[];
  /** Two of them fill the same role. */
  readonly isCrowd: boolean;
  readonly isDownload: boolean;
  readonly hasSections: boolean;
}

export interface Opened {
  readonly handIns: HandIn[];
  readonly warnings: string[];
}

/** The hand-ins, with each that is really a section replaced by those within it. `areAll` is the user's word for that. */
export async function withSectionsOpened(
  handIns: readonly HandIn[],
  look: Look,
  { areAll = false, depth = 0 } = {},
): Promise<Opened> {
  const lookInto = (): Look => (look.allowance ? look : lookFor(look.sought, look.skipped, Allowance.forSection()));
  const entries: Entry[] = [];
  for (const handIn of handIns) entries.push(await entryOf(handIn, lookInto(), depth));
  const sections = sectionsAmong(entries, look, depth);
  const areAllNested = entries.every(({ hasMembers }) => hasMembers);
  for (const entry of entries) if (areAll && (areAllNested || entry.isCrowd)) sections.add(entry);

  const opened: Opened = { handIns: [], warnings: [] };
  for (const entry of entries) {
    const { handIn, people, isCrowd } = entry;
    if (sections.has(entry)) {
      const { name } = handIn.item;
      const inner = await membersOf(handIn, lookInto(), depth);
      const members = inner.handIns.map((each) => withFormer(each, inner.handIns.length === 1 ? [handIn] : []));
      opened.handIns.push(...members.map((each) => ({ ...each, section: [name, ...(each.section ?? [])] })));
      opened.warnings.push(...inner.warnings.map((warning) => `${name}: ${warning}`));
    } else if (isCrowd) {
      const message = `${handIn.item.name} is taken for one submission, but has work in ${people.slice(0, MANY).join(" and ")}. If it is a section, add --layout sections.`;
      opened.handIns.push(withDoubt(handIn, { kind: "several-submissions", message }));
    } else opened.handIns.push(handIn);
  }
  return opened;
}

/** Whether a download has a folder for each problem, and the class within each of those. */
export async function arePartsOfClass(parts: readonly HandIn[], look: Look): Promise<boolean> {
  const entries = await Promise.all(parts.map((part) => entryOf(part, look, 0)));
  const crowds = entries.filter(({ isCrowd }) => isCrowd);
  return crowds.length > 1 || crowds.some((entry) => entry.isDownload || idCount(entry, look) > 1);
}

/** The hand-ins that this one holds, if it is a section. */
async function membersOf({ item }: HandIn, look: Look, depth: number): Promise<Opened> {
  const outline = await outlineOf(item, look);
  const { warnings } = outline;
  if (outline.kind === "several") {
    const inner = await withSectionsOpened(outline.handIns, look, { depth: depth + 1 });
    return { handIns: inner.handIns, warnings: [...warnings, ...inner.warnings] };
  }
  const isAuthor = ({ id }: HandIn): boolean => mayNameAuthor(id, look.sought, item.name) && !isSectionName(id);
  return { handIns: outline.kind === "one" ? outline.within.filter(isAuthor).slice(0, 1) : [], warnings };
}

async function entryOf(handIn: HandIn, look: Look, depth: number): Promise<Entry> {
  // What cannot be opened is one submission, whose page gives the cause.
  const isOpen = handIn.form === "folders" && depth < DEEPEST;
  const members = (isOpen && (await membersOf(handIn, look, depth).catch(() => undefined))?.handIns) || [];
  const plain = {
    handIn,
    hasMembers: members.length > 0,
    people: [],
    isCrowd: false,
    isDownload: false,
    hasSections: false,
  };
  const named = members.filter(isFromPlatform);
  // A student's own `lab_1_2_q1.py` reads as Canvas's.
  if (named.length === 1 && named.some(({ form, id }) => form === "Canvas" && id.length < 3)) return plain;
  if (named.length > 0)
    return { ...plain, people: named.map(({ id }) => id), isCrowd: named.length > 1, isDownload: true };

  const people: string[] = [];
  const roles: (string[] | undefined)[] = [];
  const isAuthor = ({ id }: HandIn): boolean => isSectionName(handIn.id) || mayNameAuthor(id, look.sought, handIn.id);
  const authors = members.filter(isAuthor);
  // With nobody to be a rival of, it need not be read.
  if (members.length === 1) return { ...plain, people: authors.map(({ id }) => id) };
  for (const { id, item } of authors) {
    const own = people.length < 2 * MANY ? await look.rolesOf([item]) : undefined;
    if (own?.length === 0) continue;
    people.push(id);
    roles.push(own);
  }
  const known = roles.filter((own) => own !== undefined);
  if (known.length === 0 && !isSectionName(handIn.id)) return plain;
  const isCrowd = haveRivals(known) || (known.length > 0 && known.length < roles.length);
  return { ...plain, people, isCrowd, hasSections: members.some(({ section }) => section) };
}

function idCount({ people }: Entry, { sought }: Look): number {
  return new Set(people.map((name) => idsIn(name, sought).join()).filter((ids) => ids !== "")).size;
}

/**
 * `a/{x,y}` is a section of two, or one student's two versions. Some entries show which by themselves, and the others
 * go by their neighbours: a class is seldom half the one and half the other.
 */
function sectionsAmong(entries: readonly Entry[], look: Look, depth: number): Set<Entry> {
  const { sought } = look;
  const shapeOf = ({ handIn }: Entry): string => folded(handIn.id).replace(/\d+/g, "0");
  const plain = entries.filter(({ handIn, people }) => people.length === 0 && !isFromPlatform(handIn));
  const studentShapes = new Set(plain.filter(({ handIn }) => idsIn(handIn.id, sought).length > 0).map(shapeOf));
  const hasId = ({ handIn }: Entry): boolean => idsIn(handIn.id, sought).length > 0 && !isSectionName(handIn.id);
  const open = entries.filter(
    (entry) => entry.people.length > 0 && !(hasId(entry) && studentShapes.has(shapeOf(entry))),
  );

  const isSure = (entry: Entry): boolean => {
    const { handIn, people, isCrowd, isDownload, hasSections } = entry;
    if (hasSections || isSectionName(handIn.id)) return true;
    const ids = hasId(entry) || isTeamName(handIn.id) ? 0 : idCount(entry, look);
    if (ids > 1 || (ids > 0 && /^\p{Lu}$/u.test(handIn.id))) return true;
    const namesNobody = depth === 0 && (isCollectionName(handIn.id) || !mayNameAuthor(handIn.id, sought));
    const areNamed = idCount(entry, look) > 1 || people.every(isTeamName);
    return isCrowd && (isDownload || areNamed || people.length >= MANY || namesNobody);
  };
  const sections = new Set(open.filter(isSure));

  // Every student may have been told to hand in the same folders, but sections have different students.
  const isAllNested = depth === 0 && plain.length === 0 && open.length > 1;
  const crowds = open.filter((entry) => entry.isCrowd && (sections.has(entry) || !hasId(entry) || isAllNested));
  const names = open.flatMap(({ people }) => people.map(folded));
  const areDifferent = new Set(names).size > Math.max(...open.map(({ people }) => people.length), names.length / 2);
  const areMost = isAllNested ? 2 * crowds.length >= open.length : crowds.length > Math.max(1, plain.length);
  if (areMost && areDifferent) for (const entry of crowds) sections.add(entry);

  const models = [...sections];
  const downloads = open.filter(({ isDownload }) => isDownload);
  const isLike = (entry: Entry, model: Entry): boolean =>
    idCount(model, look) > 0 && !model.isDownload
      ? idCount(entry, look) > 0
      : !hasId(entry) && (entry.isCrowd || models.length > 1 || isAllNested) && models.length > plain.length;
  for (const entry of open) {
    const isKin = (model: Entry): boolean => stemOf(model) !== "" && stemOf(model) === stemOf(entry);
    const follows = entry.isDownload
      ? downloads.length >= plain.length || (models.length > 0 && !hasId(entry))
      : models.some((model) => isLike(entry, model) || isKin(model));
    if (follows) sections.add(entry);
  }
  return sections;
}

/** `Kohorte A` and `Kohorte B` have the same. */
function stemOf({ handIn }: Entry): string {
  return /^(.{2,}?)([ _-]\p{L}|[ _-]?\d\d?)$/u.exec(folded(handIn.id))?.[1] ?? "";
}
