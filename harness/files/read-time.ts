import { type TimeWords, timeWords } from "./time-words.ts";

interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** As much as a text says: it may stop at the day or the minute, and may name no offset. */
export interface WrittenTime extends Day {
  readonly hour?: number;
  readonly minute?: number;
  readonly second?: number;
  /** Minutes east of UTC. */
  readonly offset?: number;
}

const OFFSET = String.raw`(?:\s*(z|utc|gmt)(?!\p{L}))?(?:\s*([+-])(\d\d?)(?::?(\d\d))?(?!\d))?`;
const CLOCKS = [
  new RegExp(String.raw`(?<![\d:])(\d\d?)(?::| ?h ?|[時时시] ?)(\d\d)(?::(\d\d)(?:[.,]\d+)?)?(?!\d)${OFFSET}`, "u"),
  /(?<![\d.])(\d\d?)\.(\d\d)(?![\d.])/,
];
/** Such as CST, which is three zones. */
const ZONE_LETTERS = /\b(?!GMT|SAT|OCT|OKT|SEPT)[A-Z]{2,3}T\b/;

/** Every time that a text can mean, in any language: two for `3/2/2026 9:30`, and none for what is no date. */
export function timesIn(written: string): WrittenTime[] {
  const text = written.normalize("NFKC").toLowerCase();
  if (ZONE_LETTERS.test(written)) return [];
  const clock = CLOCKS.map((pattern) => pattern.exec(text)).find((match) => match !== null);
  if (!clock) return daysIn(text);
  const [before, after] = [text.slice(0, clock.index), text.slice(clock.index + clock[0].length)];
  const [, hours, minutes, seconds, utc, sign, offsetHours, offsetMinutes = 0] = clock;
  const half = Number(hours) <= 12 ? halfBeside(before, after) : undefined;
  const time = {
    hour: half === undefined ? Number(hours) : (Number(hours) % 12) + 12 * half,
    minute: Number(minutes),
    second: seconds === undefined ? undefined : Number(seconds),
    offset: sign ? Number(`${sign}1`) * (60 * Number(offsetHours) + Number(offsetMinutes)) : utc ? 0 : undefined,
  };
  if (time.hour > 24 || time.minute > 59 || (time.second ?? 0) > 59) return [];
  return daysIn(`${before} ${after}`).map((day) => ({ ...day, ...time }));
}

/** 0 before noon, and 1 after. The word follows the clock, or in East Asia stands before it. */
function halfBeside(before: string, after: string): number | undefined {
  const bare = (word: string): string => word.replace(/[\s.]/g, "");
  const next = bare(/^\s*([ap]\. m|[\p{L}\p{M}.]+)/u.exec(after)?.[1] ?? "");
  if (next === "" && !/[^\p{ASCII}]\s*$/u.test(before)) return undefined;
  const fits = (word: string): boolean =>
    next === bare(word) || (/^[^\p{ASCII}]{2,}$/u.test(word) && before.trimEnd().endsWith(word));
  return timeWords()
    .map(({ halves }) => halves.findIndex((word) => word !== "" && fits(word)))
    .find((half) => half >= 0);
}

function daysIn(text: string): Day[] {
  const numbers = text.match(/\d+/g) ?? [];
  const days = (numbers.length === 3 ? numbered(text, numbers) : numbers.length === 2 ? named(text, numbers) : [])
    .map((day) => ({ ...day, year: day.year < 100 ? 2000 + day.year : day.year }))
    .filter(({ year, month, day }) => {
      const date = new Date(Date.UTC(year, month - 1, day));
      return year >= 2000 && year < 2100 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
    });
  const distinct = [...new Map(days.map((each) => [`${each.month} ${each.day}`, each])).values()];
  if (distinct.length < 2) return distinct;
  const onItsWeekday = distinct.filter(({ year, month, day }) => {
    const weekday = new Date(Date.UTC(year, month - 1, day)).getUTCDay();
    return timeWords().some(({ weekdays }) => hasWord(text, weekdays[weekday] ?? ""));
  });
  return onItsWeekday.length > 0 ? onItsWeekday : distinct;
}

function numbered(text: string, numbers: readonly string[]): Day[] {
  const [first = 0, second = 0, third = 0] = numbers.map(Number);
  if (numbers[0]?.length === 4) return [{ year: first, month: second, day: third }];
  const dayFirst = { year: third, month: second, day: first };
  // Nobody who writes dates with dots puts the month first.
  return /\d\. ?\d+\./.test(text) ? [dayFirst] : [dayFirst, { year: third, month: first, day: second }];
}

function named(text: string, numbers: readonly string[]): Day[] {
  const [day = 0, year = 0] = (numbers[0]?.length === 4 ? numbers.toReversed() : numbers).map(Number);
  // "March 12" has two numbers once a bare hour follows it, and no year.
  if (year < 100 && !/\d[-/]\p{L}+\.?[-/]\d\d/u.test(text)) return [];
  const monthsBy = (names: (words: TimeWords) => TimeWords["months"]): number[] =>
    timeWords().flatMap((words) =>
      names(words).flatMap((forms, month) => (forms.some((form) => hasWord(text, form)) ? month + 1 : [])),
    );
  const long = monthsBy(({ months }) => months);
  return (long.length > 0 ? long : monthsBy(({ shortMonths }) => shortMonths)).map((month) => ({ year, month, day }));
}

function hasWord(text: string, word: string): boolean {
  if (!/\p{L}/u.test(word)) return false;
  const parts = text.split(word);
  return parts.some(
    (part, at) => at > 0 && !/^[\p{L}\p{M}]/u.test(part) && !/[\p{L}\p{M}]$/u.test(parts[at - 1] ?? ""),
  );
}
