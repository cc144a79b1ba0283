/** One file of a Canvas bulk download, which is named `<name>[_LATE]_<user id>_<file id>_<file>`. */
export interface CanvasName {
  readonly author: string;
  /** Absent under anonymous grading, where `author` is `anon_<token>`. */
  readonly userId?: string;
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
  const firsts = [...readings.values()].flatMap((list) => list.slice(0, 1));
  const usual = { user: median(certain.map((name) => name.userId)), file: median(certain.map((n) => n.upload?.id)) };
  const oddness = (reading: CanvasName): number => {
    const { author, userId = "", upload } = reading;
    // No two files share an id, and no two authors do.
    const clashes = (other: CanvasName): boolean =>
      other !== reading && other.userId === userId && (other.author !== author || other.upload?.id === upload?.id);
    const unusual =
      usual.user === undefined || usual.file === undefined
        ? Number(userId.length <= 2)
        : Math.abs(userId.length - usual.user) + Math.abs((upload?.id.length ?? 0) - usual.file);
    return (firsts.some(clashes) ? 100 : 0) + unusual;
  };
  const chosen = new Map<string, CanvasName>();
  for (const [name, list] of readings) {
    const [best] = list.length > 1 ? [...list].sort((a, b) => oddness(a) - oddness(b)) : list;
    if (best) chosen.set(name, best);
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
    return [{ author, userId, late, upload: { id, name: file } }];
  });
}

/** Canvas writes names in lower case. Digits alone are the start of `<id1>_<id2>_<id3>_assignment1.zip`. */
function isAuthor(name: string): boolean {
  return /^[\p{L}\p{M}\p{N}_]*$/u.test(name) && name === name.toLowerCase() && !/^\d[\d_]*$/.test(name);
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
  const bundles = names.filter(({ upload }) => upload && /^[^.]*$|\.(zip|tar|tgz|gz)$/i.test(upload.name));
  return authors.size === 1 && bundles.length > 1 && !bundles.some(({ upload }) => /^q\D*\d/i.test(upload?.name ?? ""));
}
