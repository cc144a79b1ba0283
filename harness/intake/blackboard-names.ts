/** One file of a Blackboard download, which is named `<assignment>_<user>_attempt_<time>_<file>`. */
export interface BlackboardName {
  readonly assignment: string;
  readonly user: string;
  /** As in `2026-03-02T09:30:00`. */
  readonly time: string;
  /** Absent for the receipt, which Blackboard writes for each attempt. Empty for a folder named for the attempt alone. */
  readonly file?: string;
}

/** Blackboard writes the word for an attempt in the site's language. */
const NAME = /^(.+?)_(\p{L}[\p{L}\p{M} ]*)_(\d{4}-\d\d-\d\d)-(\d\d-\d\d-\d\d)(?:_(.+)|(\.txt))?$/su;
const RECEIPT_AUTHOR = /^[^:：\n]{1,40}[:：][ \t]*(.*?)[ \t]*[(（]([^()（）\n]+)[)）][ \t]*$/m;

/** Reads a folder's names together: both the assignment and the user may hold `_`, but all share the assignment. */
export function readBlackboardNames(names: readonly string[]): Map<string, BlackboardName> {
  const matches = names.flatMap((name) => {
    const [, head = "", word, day, clock = "", file, receipt] = NAME.exec(name) ?? [];
    const fields = head.split("_");
    if (fields.length < 2) return [];
    return {
      name,
      fields,
      word,
      time: `${day}T${clock.replaceAll("-", ":")}`,
      file: receipt ? undefined : (file ?? ""),
    };
  });
  // Without the English word, only a receipt tells these from names that merely hold a time.
  const words = new Set(["attempt", ...matches.filter(({ file }) => file === undefined).map(({ word }) => word)]);
  const own = matches.filter(({ word }) => words.has(word));
  const shortest = new Map<string | undefined, string[]>();
  for (const { fields } of own) {
    if (fields.length < (shortest.get(fields[0])?.length ?? Number.POSITIVE_INFINITY)) shortest.set(fields[0], fields);
  }
  return new Map(
    own.map(({ name, fields, time, file }) => {
      const shared = shortest.get(fields[0])?.slice(0, -1) ?? [];
      const cut = shared.every((field, at) => fields[at] === field) ? shared.length : fields.length - 1;
      return [name, { assignment: fields.slice(0, cut).join("_"), user: fields.slice(cut).join("_"), time, file }];
    }),
  );
}

/** The author that a receipt's first line gives, as in `Name: Student One (s01)`, in any language. */
export function authorOnReceipt(text: string): { name: string; user: string } | undefined {
  const [, name, user] = RECEIPT_AUTHOR.exec(text.trimStart().split("\n", 1).join()) ?? [];
  return name && user ? { name, user } : undefined;
}
