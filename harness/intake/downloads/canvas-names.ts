import { isTeamName } from "./name-clues.ts";

/** One file of a Canvas bulk download, which is named `<name>[_LATE]_<user id>_<file id>_<file>`. */
export interface CanvasName {
  readonly author: string;
  /** Absent under anonymous grading, where `author` is `anon_<token>`. */
  readonly userId?: string;
  /** Present where the name reads just as well with this id. */
  readonly otherUserId?: string;
  /** Present where the first number in the name that could be the user's is taken for part of a group's name. */
  readonly firstUserId?: string;
  readonly late: boolean;
  /** Absent for typed text and for a URL. */
  readonly upload?: { readonly id: string; readonly name: string };
}

const ANONYMOUS = /^(LATE_)?(anon_[A-Za-z0-9]+)_(?:(\d+)_(.+)|(?:text|link)\.html)$/;
const TYPED = /^(.*?)(_LATE)?_([1-9]\d*)_(?:text|link)\.html$/;
const NUMBER = /^[1-9]\d*$/;

/**
 * Reads the names of a folder's entries together, because one alone can be ambiguous: both the author's name and the
 * file's may have numbers in them, as in `team_2_4711_90210_q1.py` and `onestudent_4711_90210_2024_q1.py`.
 */
export function readCanvasNames(names: readonly string[]): Map<string, CanvasName> {
  const readings = new Map(names.map((name) => [name, readingsOf(name)]));
  const certain = [...readings.values()].flatMap((list) => (list.length === 1 ? list : []));
  const unsure = [...readings.values()].flatMap((list) => (list.length > 1 ? list.slice(0, 1) : []));
  const firsts = [...certain, ...unsure];
  const usual = { user: median(certain.map((name) => name.userId)), file: median(certain.map((n) => n.upload?.id)) };
  const users = (list: readonly CanvasName[]): number => new Set(list.map(({ userId }) => userId)).size;

  /** How much speaks against a reading. Less than 1 between two is no reason to trust either. */
  const oddness = (reading: CanvasName): number => {
    const { author, userId = "", upload } = reading;
    if (certain.some((other) => other.author === author && other.userId === userId)) return -100;
    // No two files share an id, and no two authors do.
    const clashes = (other: CanvasName): boolean =>
      other !== reading && other.userId === userId && (other.author !== author || other.upload?.id === upload?.id);
    const fileDigits = upload?.id.length ?? 0;
    const unusual =
      usual.user === undefined || usual.file === undefined
        ? 2 * Number(userId.length <= 2) + Number(fileDigits < userId.length)
        : 2 * (Math.abs(userId.length - usual.user) + Math.abs(fileDigits - usual.file));
    // Groups have short numbers and share a word, where people seldom share a name.
    const groupDigits = /(?:^|_)(\d+)$/.exec(author)?.[1]?.length ?? 0;
    const namesakes = users(unsure.filter((other) => other.author === author));
    const isGroupWord = groupDigits === 0 && (isTeamName(author) || (namesakes > 1 && 2 * namesakes > users(unsure)));
    return (firsts.some(clashes) ? 100 : 0) + unusual + Math.max(0, groupDigits - 3) + 3 * Number(isGroupWord);
  };
  const chosen = new Map<string, CanvasName>();
  for (const [name, list] of readings) {
    // On a tie, a file is less often named with a number first.
    const [best, next] = list.length > 1 ? list.toReversed().sort((a, b) => oddness(a) - oddness(b)) : list;
    if (!best) continue;
    const isUnsure = next && oddness(next) - oddness(best) < 1;
    const first = best !== list[0] && { firstUserId: list[0]?.userId };
    chosen.set(name, { ...best, ...first, ...(isUnsure && { otherUserId: next.userId }) });
  }
  return looksHandNamed([...chosen.values()]) ? new Map() : chosen;
}

function readingsOf(name: string): CanvasName[] {
  const [, anonymousLate, token, fileId, fileName] = ANONYMOUS.exec(name) ?? [];
  // A student called Anon has a user id and a file id where an anonymous one has a token and a file id.
  if (token && !/^anon_\d+_\d+_\d+_/.test(name) && !/^anon_(\d{1,4}|\d{6,}|LATE)$/.test(token)) {
    const upload = fileId && fileName ? { upload: { id: fileId, name: fileName } } : {};
    return [{ author: token, late: !!anonymousLate, ...upload }];
  }
  const [, typist, typedLate, typistId] = TYPED.exec(name) ?? [];
  if (typist !== undefined && typistId && isAuthor(typist)) {
    return [{ author: typist, userId: typistId, late: !!typedLate }];
  }
  const parts = name.split("_");
  return parts.flatMap((userId, at): CanvasName[] => {
    const id = parts[at + 1] ?? "";
    const late = parts[at - 1] === "LATE";
    const author = parts.slice(0, late ? at - 1 : at).join("_");
    const file = parts.slice(at + 2).join("_");
    if (at === 0 || !NUMBER.test(userId) || !NUMBER.test(id) || file === "" || !isAuthor(author)) return [];
    // `<id1>_<id2>_<id3>_assignment1.zip` starts with digits too, but a group's number is shorter than a user's.
    if (/^\d+$/.test(author) && author.length >= Math.min(4, userId.length)) return [];
    return [{ author, userId, late, upload: { id, name: file } }];
  });
}

/** Canvas writes names in lower case, and takes the underscores from around a number within one. */
function isAuthor(name: string): boolean {
  return /^[\p{L}\p{M}\p{N}_]*$/u.test(name) && name === name.toLowerCase() && !/_\d+_|^\d+_\d+$/.test(name);
}

/** The usual number of digits. */
function median(numbers: readonly (string | undefined)[]): number | undefined {
  const lengths = numbers.flatMap((number) => number?.length ?? []).sort((a, b) => a - b);
  return lengths[lengths.length >> 1];
}

/** `lab_1_101_one.zip` and `lab_1_102_two.zip` fit the pattern, but are not two uploads by a student called Lab. */
function looksHandNamed(names: readonly CanvasName[]): boolean {
  const authors = new Set(names.map((name) => name.userId ?? name.author));
  // Nor does `s01_2024_12_final.zip` hold a user id, if `s02_2024_12_final.zip` holds the same.
  if (new Set(names.map(({ author, userId }) => `${author} ${userId}`)).size >= 2 * authors.size) return true;
  // Canvas renames a user's second `q1.py`, so `hw_1_4711_q1.py` and `hw_1_4712_q1.py` are not one user's.
  const uploads = names.flatMap(({ upload }) => upload?.name ?? []);
  if (authors.size === 1 && new Set(uploads).size < uploads.length) return true;
  const bundles = names.filter(({ upload }) => upload && /^[^.]*$|\.(zip|tar|tgz|gz)$/i.test(upload.name));
  return authors.size === 1 && bundles.length > 1 && !bundles.some(({ upload }) => /^q\D*\d/i.test(upload?.name ?? ""));
}
