import { decodeText } from "../../files/read-text.ts";
import type { Author } from "../../results/author.ts";
import { isTester } from "../choosing/likeliest.ts";
import { imports, isSource, withoutCopySuffix } from "../choosing/source-text.ts";
import { LIMITS } from "../limits.ts";
import { isCode, mayHoldWork, type Sought, UNNAMED_PROGRAM } from "../sought.ts";
import { type Item, isBundle, withoutArchiveEnding } from "../trees/tree.ts";
import { authorsNamedBy } from "./author-ids.ts";
import { type HandIn, plainHandIn, withFormer } from "./hand-in.ts";
import { haveRivals, type Look } from "./look.ts";
import { folded, isOwn, type Word, wordsIn } from "./name-clues.ts";

interface Named {
  readonly item: Item;
  readonly stem: string;
  readonly ending: string;
  readonly words: readonly Word[];
  readonly asked: string | undefined;
  /** The stretches of the name that may say whose it is. */
  readonly runs: readonly string[];
  readonly ids: readonly string[];
}

interface Work extends Named {
  readonly roles: readonly string[];
}

export interface LooseFiles {
  readonly handIns: HandIn[];
  readonly rest: Item[];
  /** Whether they are the work of several: two ids, or two names that fill one role. */
  readonly isClass: boolean;
}

/** Gathers files by the author in their names, wherever it stands: `s01_q1.py`, `q2-s01.py`, `s01_rules.py`. */
export async function looseHandIns(items: readonly Item[], look: Look): Promise<LooseFiles> {
  const all = items.map((item) => named(item, look.sought));
  const byOwner = groupByOwner(await workAmong(all, look));
  const files = new Map([...byOwner].map(([owner, work]): [string, Named[]] => [owner, [...work]]));
  const taken = new Set([...byOwner.values()].flat().map(({ item }) => item));
  const owners = [...byOwner.keys()]
    .sort((a, b) => b.length - a.length)
    .map((owner) => ({ owner, key: folded(owner) }));
  const rest: Item[] = [];
  for (const file of all.filter(({ item }) => !taken.has(item))) {
    const name = isBundle(file.item) ? "" : folded(file.stem);
    const owner = owners.find((each) => name.includes(each.key) && spanOf(each.owner, file))?.owner;
    if (owner === undefined) rest.push(file.item);
    else files.get(owner)?.push(file);
  }
  const groups = [...byOwner.values()];
  const isClass =
    groups.filter(([first]) => first?.ids.length).length > 1 ||
    haveRivals(groups.map((work) => work.flatMap(({ roles }) => roles)));
  const handIns = [...files].map(([owner, own]) => {
    const work = byOwner.get(owner) ?? [];
    return withFormer(
      handInOf(owner, own, look.sought),
      work.length > 1 ? [] : work.map(({ item }) => plainHandIn(item)),
    );
  });
  return { handIns, rest, isClass };
}

function named(item: Item, sought: Sought): Named {
  const whole = withoutCopySuffix(item.name);
  const ending = isBundle(item) ? "" : (/\.[a-z+]\w{0,5}$/i.exec(whole)?.[0] ?? "");
  // `s-01.py` is no copy of `s.py`.
  const stem = withoutArchiveEnding(item.name)
    .replace(/ ?\(\d+\)(?=\.|$)/, "")
    .slice(0, -ending.length || undefined);
  const words = wordsIn(stem, sought);
  const runs = words.flatMap((word, at) => {
    if (!isOwn(word) || isOwn(words[at - 1])) return [];
    return stem.slice(word.start, words.find((_, last) => last >= at && !isOwn(words[last + 1]))?.end);
  });
  const ids = words.flatMap(({ kind, text }) => (kind === "id" ? text : []));
  return { item, stem, ending, words, runs, ids, asked: words.findLast(({ kind }) => kind === "asked")?.text };
}

/** The files that hold an encoder or a program, and have more in their names than what they are. */
async function workAmong(all: readonly Named[], { sought, rolesOf }: Look): Promise<Work[]> {
  const work: Work[] = [];
  for (const file of all) {
    const { item, asked, ids, runs, ending } = file;
    if (runs.length === 0 || isTester(item.name)) continue;
    const role = sought.names.get(folded(asked ?? ""));
    if (isBundle(item)) {
      // `s01_q1.zip` is a submission of its own, unless `s01_q2.zip` is there too.
      const isOtherHalf = (other: Named): boolean =>
        !!other.asked && other.asked !== asked && `${other.ids}` === `${ids}`;
      if (role && ids.length > 0 && all.some(isOtherHalf)) work.push({ ...file, roles: [role] });
    } else if (mayHoldWork({ ...item, name: asked ? asked + ending : item.name }, sought)) {
      const found = role ? [role] : item.kind === "file" ? ((await rolesOf([item])) ?? []) : [];
      // Any source file may be a program, so that alone does not make `parser.c` somebody's.
      const roles = found.filter((each) => each !== UNNAMED_PROGRAM || ids.length > 0);
      if (roles.length > 0) work.push({ ...file, roles });
    }
  }
  return work;
}

/** An id goes before a name. What every file has, such as the course's number, says nothing of the owner. */
function groupByOwner(work: readonly Work[]): Map<string, Work[]> {
  const telling = (of: (file: Work) => readonly string[]): ((file: Work) => readonly string[]) => {
    const shared = work
      .slice(0, 1)
      .flatMap((first) => of(first).filter((text) => work.every((file) => of(file).includes(text))));
    const own = (file: Work): string[] => of(file).filter((text) => !shared.includes(text));
    return work.every((file) => own(file).length > 0) ? own : of;
  };
  const [idsOf, runsOf] = [telling(({ ids }) => ids), telling(({ runs }) => runs)];
  const runOf = (file: Work): string => runsOf(file)[0] ?? "";
  const byId = grouped(work, (file) => idsOf(file).join("_") || runOf(file));
  // `cs101_one_q1.py` and `cs101_two_q1.py` share an id, but not an owner.
  return new Map(
    [...byId].flatMap(([owner, files]) => {
      const byRun = grouped(files, runOf);
      const roles = [...byRun.values()].map((own) => own.flatMap((file) => (file.asked ? file.roles : [])));
      return haveRivals(roles) ? [...byRun] : [[owner, files] as const];
    }),
  );
}

/** Keys that differ only in letter case or in separators are one, spelt as the first. */
function grouped(work: readonly Work[], keyOf: (file: Work) => string): Map<string, Work[]> {
  const groups = new Map<string, [string, Work[]]>();
  for (const file of work) {
    const key = folded(keyOf(file)).replace(/[ _.,-]+/g, " ");
    const [spelt, files] = groups.get(key) ?? [keyOf(file), []];
    groups.set(key, [spelt, [...files, file]]);
  }
  return new Map(groups.values());
}

/** Where the owner stands in a file's name, as whole words. */
function spanOf(owner: string, { stem, words }: Named): { start: number; end: number } | undefined {
  const start = words.find(
    (word) => folded(stem.slice(word.start, word.start + owner.length)) === folded(owner),
  )?.start;
  const end = (start ?? 0) + owner.length;
  return start !== undefined && words.some((word) => word.end === end) ? { start, end } : undefined;
}

function handInOf(owner: string, files: readonly Named[], sought: Sought): HandIn {
  const [first] = files;
  const ids = first?.ids.filter((id) => owner.split("_").includes(id)) ?? [];
  const isIds = ids.join("_") === owner;
  const isWhole = first && files.length === 1 && !first.asked;
  if (isWhole && (!isIds || first.stem === owner || authorsNamedBy(first.stem).length > 0))
    return plainHandIn(first.item);
  // `Student One_4711_q1.py` gives a name beside the id.
  const beside = first?.runs.find((run) => run.includes(owner))?.replace(owner, "");
  const name = (isIds && /\p{L}{2,}(,? \p{L}[\p{L}\p{M}'-]*)+/u.exec(beside ?? "")?.[0]) || owner;
  const authors: Author[] = isIds ? ids.map((id) => ({ name: ids.length > 1 ? id : name, studentId: id })) : [{ name }];
  const item: Item = { kind: "folder", name: "", list: () => withOwnNames(owner, files, sought) };
  return { id: owner, longId: first?.item.name ?? owner, name, authors, late: false, form: "files", item };
}

/** Each file without its owner's name, unless the code asks for it with that, or two would then be one. */
async function withOwnNames(owner: string, files: readonly Named[], sought: Sought): Promise<Item[]> {
  const texts: string[] = [];
  for (const { item } of files) {
    const isText = item.kind === "file" && isCode(item.name, sought) && item.size <= LIMITS.dataFileBytes;
    if (isText) texts.push(decodeText(await item.read()));
  }
  const names = files.map((file) => {
    const { item, stem, ending, asked } = file;
    const quoted = (text: string): boolean => text.includes(`"${item.name}"`) || text.includes(`'${item.name}'`);
    const isUsed = texts.some((text) => (isSource(item.name) ? imports(text, item.name) : quoted(text)));
    if (isUsed || isBundle(item)) return item.name;
    if (asked && !isTester(item.name) && !/test/i.test(stem.replace(owner, ""))) return asked + ending;
    const { start = 0, end = 0 } = spanOf(owner, file) ?? {};
    const own = stem.slice(end).replace(/^[ _.-]+/, "") || stem.slice(0, start).replace(/[ _.-]+$/, "");
    return own ? own + ending : item.name;
  });
  return files.map(({ item }, at) => {
    const name = names[at] ?? item.name;
    return names.indexOf(name) === names.lastIndexOf(name) ? { ...item, name } : item;
  });
}
