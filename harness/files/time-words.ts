/** What one language calls months (January first), weekdays (Sunday first), and the halves of a day. */
export interface TimeWords {
  readonly months: readonly (readonly string[])[];
  readonly shortMonths: readonly (readonly string[])[];
  readonly weekdays: readonly string[];
  readonly halves: readonly string[];
}

const LANGUAGES =
  `en af ar ar-SY be bg bn bs ca cs cy da de de-AT el es et eu fa fi fil fr ga gl he hi hr hu hy id is it ja ka kk
  ko lt lv mk ms nb nl nn pl pt ro ru sk sl sq sr sr-Latn sv sw ta th tr uk ur uz vi zh zh-TW`.split(/\s+/);

let known: TimeWords[] | undefined;

/** From the runtime's own calendars, in lower case. */
export function timeWords(): readonly TimeWords[] {
  known ??= LANGUAGES.map(wordsOf);
  return known;
}

function wordsOf(language: string): TimeWords {
  const names = (type: string, options: Intl.DateTimeFormatOptions, count: number, at: (index: number) => number) => {
    const format = new Intl.DateTimeFormat(language, { ...options, calendar: "gregory", timeZone: "UTC" });
    return Array.from({ length: count }, (_, index) => {
      const word = format.formatToParts(at(index)).find((part) => part.type === type)?.value ?? "";
      return word.normalize("NFKC").toLowerCase().replace(/\.$/, "");
    });
  };
  const months = (...forms: Intl.DateTimeFormatOptions[]): string[][] => {
    const lists = forms.map((form) => names("month", form, 12, (month) => Date.UTC(2023, month, 15)));
    return Array.from({ length: 12 }, (_, month) => lists.flatMap((list) => list[month] ?? []));
  };
  return {
    // Many languages inflect a month that follows a day.
    months: months({ month: "long" }, { month: "long", day: "numeric" }),
    shortMonths: months({ month: "short" }),
    weekdays: names("weekday", { weekday: "long" }, 7, (day) => Date.UTC(2023, 0, 1 + day)),
    halves: names("dayPeriod", { hour: "numeric", hour12: true }, 2, (half) => Date.UTC(2023, 0, 1, 9 + 12 * half)),
  };
}
