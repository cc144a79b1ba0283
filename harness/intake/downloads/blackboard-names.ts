import { decodeText } from "../../files/read-text.ts";
import { timesIn } from "../../files/read-time.ts";
import { OR } from "../../results/lateness.ts";
import { LIMITS } from "../limits.ts";
import type { Item } from "../trees/tree.ts";

/** One file of a Blackboard download, which is named `<assignment>_<user>_attempt_<time>_<file>`. */
export interface Attempt {
  readonly assignment: string;
  readonly user: string;
  /** The full name on a receipt, or else the user. */
  readonly name: string;
  /** The time in the file's name, as in `2026-03-02T09:30:00`. */
  readonly begun: string;
  /** The receipt's time, or else `begun`; both, if the receipt has one that we cannot make out. */
  readonly time: string;
  /** Absent for the receipt, which Blackboard writes for each attempt. Empty for a folder named for the attempt alone. */
  readonly file?: string;
}

interface Named {
  readonly item: Item;
  /** `<assignment>_<user>`. Both may hold `_`. */
  readonly head: string;
  /** For an attempt, in the site's language. */
  readonly word: string;
  readonly begun: string;
  readonly file?: string;
}

const NAME =
  /^(.+?_.+?)_(\p{L}[\p{L}\p{M}' -]*)_(\d{4}-\d\d-\d\d)-(\d\d-\d\d-\d\d)(?:_(.+)|(\.txt)|(\.(?:zip|tar|tar\.gz|tgz)))?$/su;
const RECEIPT_AUTHOR = /^[^:：]{1,40}[:：]\s*(.*?)\s*[(（]([^()（）]+)[)）]$/;

/** By each item's name. The items are read together, since all share the assignment and its word for an attempt. */
export async function readAttempts(items: readonly Item[]): Promise<Map<string, Attempt>> {
  const own = blackboardsOwn(items.flatMap(namedBy));
  const authors = new Map<string, { name: string; user: string }>();
  const times = new Map<string, string>();
  for (const { item, head, begun, file } of own) {
    if (file !== undefined || item.kind === "folder") continue;
    const isReadable = item.kind === "file" && item.size <= LIMITS.dataFileBytes;
    const text = isReadable ? await item.read().then(decodeText, () => undefined) : undefined;
    if (text === undefined) {
      times.set(`${head} ${begun}`, `${begun}${OR}what its unreadable receipt says`);
      continue;
    }
    // The author, the assignment and the time come first. Further down is what the student typed.
    const [author = "", , third = "", fourth = ""] = text.split(/[\r\n]+/).flatMap((line) => line.trim() || []);
    // A group's receipt may have a line more.
    const submitted = [third, fourth].find((line) => /^[^:：]+[:：].*\p{Nd}{4}/u.test(line)) ?? third;
    const [, name, user] = RECEIPT_AUTHOR.exec(author) ?? [];
    if (name && user && head.endsWith(`_${user}`)) authors.set(head, { name, user });
    times.set(`${head} ${begun}`, timeOnReceipt(submitted, begun));
  }
  const assignments = [...new Set([...authors].map(([head, { user }]) => head.slice(0, -user.length)))];
  // Where no receipt tells, the shortest name has a user without `_`.
  const guesses = [...new Set(own.map(({ head }) => head.replace(/[^_]*$/, "")))].sort((a, b) => a.length - b.length);
  return new Map(
    own.map(({ item, head, begun, file }) => {
      const prefix = [...assignments, ...guesses].find((each) => head.startsWith(each)) ?? "";
      const { name, user } = authors.get(head) ?? { name: head.slice(prefix.length), user: head.slice(prefix.length) };
      const time = times.get(`${head} ${begun}`) ?? begun;
      return [item.name, { assignment: head.slice(0, -user.length - 1), user, name, begun, time, file }];
    }),
  );
}

function namedBy(item: Item): Named[] {
  const [, head, word = "", day, clock = "", file, receipt, archive] = NAME.exec(item.name) ?? [];
  const begun = `${day}T${clock.replaceAll("-", ":")}`;
  if (head === undefined || head.endsWith("_")) return [];
  return [{ item, head, word, begun, file: receipt ? undefined : (file ?? (archive ? `upload${archive}` : "")) }];
}

/** Without the English word, it takes a receipt or a second user to tell these from names that merely hold a time. */
function blackboardsOwn(names: readonly Named[]): Named[] {
  const words = new Set(["attempt"]);
  const heads = new Map<string, string>();
  for (const { head, word, file } of names) {
    if (file === undefined || (heads.get(word) ?? head) !== head) words.add(word);
    heads.set(word, head);
  }
  return names.filter(({ word }) => words.has(word));
}

/** A draft may have been begun long before it was handed in. A zone's letters stand for the site's own clock. */
function timeOnReceipt(line: string, begun: string): string {
  const written = line.replace(/^[^:：]*[:：]|o'clock|\b(?!GMT|SAT|OCT|OKT|SEPT)[A-Z]{2,3}T$/g, "");
  const two = (number = 0): string => String(number).padStart(2, "0");
  const readings = timesIn(written).flatMap(({ year, month, day, hour, minute, second, offset }) => {
    const toMinute = `${year}-${two(month)}-${two(day)}T${two(hour)}:${two(minute)}`;
    const wall = second === undefined && begun.startsWith(toMinute) ? begun : `${toMinute}:${two(second)}`;
    return hour === undefined || wall < begun ? [] : wall + (offset === 0 ? "Z" : "");
  });
  // Of 3/2 and 2/3, the one that is nearer to the name.
  const [nearest] = readings.sort();
  if (nearest !== undefined || !/\p{N}/u.test(written) || agrees(written, begun)) return nearest ?? begun;
  // Where that may change the days, the rule for late work takes nothing off, and asks staff.
  return `${begun}${OR}${written.trim().slice(0, 80)}`;
}

/** Whether a time in words that we do not know has the year, the day and the clock's time of the file's name. */
function agrees(written: string, begun: string): boolean {
  const [year, , day, hour = 0, minute] = begun.split(/\D/).map(Number);
  const [clock = "", hours, minutes] = /(?<![\d.])(\d\d?)[:.](\d\d)([:.]\d\d)?(?![\d.])/.exec(written) ?? [];
  const numbers: (number | undefined)[] = written.replace(clock, " ").match(/\d+/g)?.map(Number) ?? [];
  return Number(hours) === hour && Number(minutes) === minute && numbers.includes(year) && numbers.includes(day);
}
