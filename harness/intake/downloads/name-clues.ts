import { isAsideFolder } from "../choosing/likeliest.ts";
import type { Sought } from "../sought.ts";
import { withoutArchiveEnding } from "../trees/tree.ts";

// What a folder holds counts for more than what it is called. These words only settle what the contents leave open.

function anyOf(words: string, ending = String.raw`\d{0,2}`): RegExp {
  return new RegExp(`^(${words.trim().split(/\s+/).join("|")})(${ending})$`, "u");
}

const VERSION = anyOf(`v\\d ver versi[oó]n rev attempt try versuch intento copy kopie copia copie backup bak old new alt
  neu final draft first second last latest fixed updated resubmission original minimal efficient extended optimi[sz]ed
  naive basic fast slow bonus python py java cpp js ts javascript typescript \\d+x`);
const GENERIC = anyOf(`my main master sat solver solution work project projekt projet proyecto assignment assign
  homework hw lab blatt tp submission abgabe entrega files test tests tester`);
const PART = anyOf(
  `q ques question problem part task exercise aufgabe src source code lib include common enc encoders? dec decoders?`,
  "0?\\d?|(?<=part)[ab]",
);
const TEAM = anyOf("team group grp gruppe groupe grupo gruppo groep grupp [eé]quipe equipo pair", "\\d*");
const PERSON = anyOf("stud.* estudiante [eé]tudiante? [eé]l[eè]ve alumn[oa] alun[oa] user sub.* 学生 學生 학생", "");
const SECTION = anyOf(
  `sec sect section sektion secci[oó]n se[cç][aã]o sezione classe clase klasse kurs cohort turma tut tutorial tutorium
  recitation seminar [uü]bung .?班 .?組 クラス 분반`,
  "\\d*|[a-h]",
);
/** These name a section only where they stand first: `s01_late` is a student's. */
const OCCASION = anyOf("late class morning afternoon evening (mon|tues|wednes|thurs|fri)day");
const COLLECTION = /(^|[ _-])(submissions|class|students|downloads?)$/i;
const DATE = /(?<![\p{L}\d])20\d\d([-_.]?)(0\d|1[0-2])\1[0-3]\d([T _-]?\d\d[-_.:]?\d\d([-_.:]?\d\d)?)?(?!\d)/gu;
const WORD = /[\p{L}\p{M}\p{N}]+/gu;

/** One word of a name. */
export interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** `asked` is a name that the course asks for. `version` and `work` say what a thing is, and not whose. */
  readonly kind: "asked" | "version" | "work" | "id" | "other";
}

export function wordsIn(name: string, sought: Sought): Word[] {
  const asked = [...sought.names.keys()].sort((a, b) => b.length - a.length).map((each) => each.replace(/\W/g, "."));
  const words: Word[] = [];
  let rest = name;
  const take = (pattern: RegExp, kindOf: (text: string) => Word["kind"]): void => {
    rest = rest.replace(pattern, (text: string, ...more: unknown[]) => {
      const start = more.find((each) => typeof each === "number") ?? 0;
      words.push({ text, start, end: start + text.length, kind: kindOf(text) });
      return " ".repeat(text.length);
    });
  };
  if (asked.length > 0) take(new RegExp(`(${asked.join("|")})(?![\\p{L}\\d])`, "giu"), () => "asked");
  // A student's number may look like a date, so digits alone are one only beside another name.
  const isAlone = (date: string): boolean =>
    /^\d{8}$/.test(date) &&
    (rest.replace(date, "").match(WORD) ?? []).every((word) => !isOwn({ kind: kindOfWord(word, sought) }));
  take(DATE, (text) => (isAlone(text) ? "id" : "version"));
  take(WORD, (text) => kindOfWord(text, sought));
  words.sort((a, b) => a.start - b.start);
  // The 2 of `version 2` or `q1 (2)` is no person's, but the 17 of `q1_17` may be.
  return words.map((word, at) => {
    const before = words[at - 1]?.kind;
    const isCount =
      before === "asked" ? /^\d$/ : before === "work" || before === "version" ? /^(\d\d?|[a-d])$/i : undefined;
    return isCount?.test(word.text) ? { ...word, kind: before === "work" ? "work" : "version" } : word;
  });
}

/** Whether a word may be part of an author's name or id. */
export function isOwn(word: Pick<Word, "kind"> | undefined): boolean {
  return word?.kind === "id" || word?.kind === "other";
}

function kindOfWord(text: string, { names }: Sought): Word["kind"] {
  const isWork = (word: string): boolean =>
    GENERIC.test(word) || PART.test(word) || names.has(word) || names.has(word.replace(/\d$|solver$|^\d/, ""));
  const readings = [[text], text.split(/(?<=\p{Ll})(?=\p{Lu})/u)].map((pieces) => pieces.map(folded));
  if (readings.some((pieces) => pieces.every((piece) => VERSION.test(piece)))) return "version";
  if (readings.some((pieces) => pieces.every((piece) => isWork(piece) || VERSION.test(piece)))) return "work";
  return hasIdShape(text) && !SECTION.test(folded(text)) ? "id" : "other";
}

/** Such as `4711` and `s01`, but also `v01`, which may be a version. */
export function hasIdShape(text: string): boolean {
  return /\d{3}|\p{L}\d\d/u.test(text);
}

export function folded(text: string): string {
  return text.normalize("NFKC").toUpperCase().toLowerCase();
}

function plainWords(name: string): string[] {
  return folded(withoutArchiveEnding(name)).match(WORD) ?? [];
}

/** The words of a name that look like a student's number or login, such as `s01` and `4711`. */
export function idsIn(name: string, sought: Sought): string[] {
  return wordsIn(name, sought).flatMap(({ kind, text }) => (kind === "id" ? text : []));
}

/** Whether a name could be an author's. `My Project` could not, and neither could `s01_v2` within `s01`. */
export function mayNameAuthor(name: string, sought: Sought, within = ""): boolean {
  const above = plainWords(within);
  const words = wordsIn(withoutArchiveEnding(name), sought);
  const isDated = idsIn(within, sought).length > 0 && name.replace(DATE, "") === "";
  const isNew = (word: Word): boolean => isOwn(word) && !above.includes(folded(word.text));
  return words.some(isNew) && !isDated && !(isAsideFolder(name) && idsIn(name, sought).length === 0);
}

/** Such as `v2`, `final version` or a date. */
export function isVersionName(name: string, sought: Sought): boolean {
  const words = wordsIn(withoutArchiveEnding(name), sought);
  return words.some(({ kind }) => kind === "version") && !mayNameAuthor(name, sought);
}

/** Whether a name is that of a part of one submission, such as `Question 1`, `Q2_Sokoban` or `src`. */
export function isPartName(name: string, sought: Sought): boolean {
  const plain = plainWords(name).join("");
  const rest = [...sought.names.keys()].reduce((left, asked) => left.replace(plainWords(asked).join(""), ""), plain);
  return PART.test(plain) || (rest !== plain && (PART.test(rest) || /^(\d|solver)?$/.test(rest)));
}

/** Whether names count parts in some language, as `Frage 1` and `Frage 2` do, and not people, as `team1` and `team2`. */
export function areNumberedParts(names: readonly string[], sought: Sought): boolean {
  const stems = names.map((name) => {
    const text = plainWords(name)
      .filter((word) => !sought.names.has(word))
      .join(" ");
    const stem = text.replace(/(?<!\d)0?[1-9](?!\d)|(?<= )([a-c]|i{1,3})$|[一二三]/u, "").replaceAll(" ", "");
    return stem.length < text.replaceAll(" ", "").length ? stem : "";
  });
  const [stem = ""] = stems;
  const isWord = /^(\p{L}{3,}|[^\p{ASCII}]+|ex|p)$/u.test(stem) && !TEAM.test(stem) && !PERSON.test(stem);
  return isWord && !SECTION.test(stem) && stems.every((other) => other === stem);
}

/** Such as `CS101 section 2` or `Monday`. What follows the word is a short label, as a login in `tutorial3-login` is not. */
export function isSectionName(name: string): boolean {
  const words = plainWords(name);
  const at = words.findIndex((word, index) => SECTION.test(word) || (index === 0 && OCCASION.test(word)));
  return at >= 0 && words.slice(at + 1).every((word) => /^(\p{L}|\d+(am|pm|h)?|\p{L}\d\d?|one|two)$/u.test(word));
}

export function isTeamName(name: string): boolean {
  return plainWords(name).some((word) => TEAM.test(word));
}

/** Such as `submissions`, which names nobody. */
export function isCollectionName(name: string): boolean {
  return COLLECTION.test(name);
}
