import { createRequire } from "node:module";
import type * as Luxon from "luxon";
import { numberIn } from "../files/read-sheet.ts";
import { timesIn, type WrittenTime } from "../files/read-time.ts";
import type { LateRule } from "./marks.ts";

/** Loaded on first use, since every command reads the config and few have a deadline. */
const luxon = (): typeof Luxon => createRequire(import.meta.url)("luxon");

const ISO_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d(:?\d\d)?)?$/;
const LONGEST_EXTENSION_DAYS = 366;

/** What is wrong with a rule's deadline and zone. The other functions here take a rule that has passed. */
export function deadlineComplaint(rule: LateRule): string | undefined {
  const { deadline, timeZone } = rule;
  if (timeZone !== undefined && !(/\/|^UTC$/.test(timeZone) && luxon().IANAZone.isValidZone(timeZone))) {
    return `"late.timeZone" is "${timeZone}", which is no zone's name; write one such as "Europe/Berlin"`;
  }
  const [written] = ISO_TIME.test(deadline) ? timesIn(deadline) : [];
  if (!written) return `"late.deadline" is "${deadline}"; write a day and time such as "2026-03-01T23:59:00+01:00"`;
  if (written.offset === undefined && timeZone === undefined) {
    return '"late.deadline" has no time zone; end it with an offset such as +01:00, or add "timeZone": "Europe/Berlin"';
  }
  const [moment, other] = momentsOf(written, rule);
  if (other) return `"late.deadline" falls where the clocks change in ${timeZone}; end it with its offset`;
  if (written.offset !== undefined && !deadline.endsWith("Z") && moment?.offset !== written.offset) {
    return `"late.deadline" has another offset than ${timeZone}, which is then at ${moment?.toFormat("ZZ")}`;
  }
  return undefined;
}

/** The class's deadline, as ISO 8601 with an offset. */
export function deadlineOf(rule: LateRule): string {
  return isoOf(timesIn(rule.deadline).flatMap((written) => momentsOf(written, rule))[0] as Luxon.DateTime);
}

/** The deadline that a number of days, a last day or a time stands for. A complaint completes "the extension ...". */
export function extensionIn(text: string, rule: LateRule): { deadline: string } | { complaint: string } {
  const usual = momentAt(deadlineOf(rule), rule);
  const days = numberIn(text.replace(/\s*d(ays?)?$/i, ""));
  if (days !== undefined && Number.isInteger(days) && days >= 0 && days <= LONGEST_EXTENSION_DAYS) {
    return { deadline: isoOf(usual.plus({ days })) };
  }
  const moments = timesIn(text).flatMap((written) =>
    momentsOf(written.hour === undefined ? { ...written, hour: 23, minute: 59, second: 59 } : written, rule),
  );
  const [moment, other] = moments;
  if (!moment) return { complaint: "is neither a whole number of days nor a time such as 2026-03-04 12:00" };
  if (other) return { complaint: `could be ${moments.map(isoOf).join(" or ")}; write the one that you mean` };
  if (moment < usual) return { complaint: `is before the deadline, ${isoOf(usual)}` };
  if (moment > usual.plus({ days: LONGEST_EXTENSION_DAYS })) return { complaint: "is over a year after the deadline" };
  return { deadline: isoOf(moment) };
}

/** False only where every reading of the time is at or before the class's deadline. */
export function isAfterDeadline(time: string, rule: LateRule): boolean {
  const moments = timesIn(time).flatMap((written) => momentsOf(written, rule));
  return moments.length === 0 || moments.some((moment) => moment > momentAt(deadlineOf(rule), rule));
}

/**
 * Each number of days begun that a platform's time can mean, from the least; none if it cannot be read. A day ends
 * when the zone's clocks next show the deadline's time, so it may have 23 or 25 hours.
 */
export function daysBegun(time: string, deadline: string, rule: LateRule): number[] {
  const due = momentAt(deadline, rule);
  const moments = timesIn(time).flatMap((written) => {
    // A time that stops at the minute or the day may be any moment of it.
    const { hour = 23, minute = 59, second = 59 } = written;
    return [...momentsOf(written, rule), ...momentsOf({ ...written, hour, minute, second }, rule)];
  });
  const days = moments.map((moment) => {
    let begun = Math.max(0, Math.floor(moment.diff(due).as("days")) - 1);
    while (moment > due.plus({ days: begun })) begun++;
    return begun;
  });
  return [...new Set(days)].sort((first, second) => first - second);
}

/** One moment, or two for a time that the clocks show twice or skip. */
function momentsOf({ offset, ...wall }: WrittenTime, rule: LateRule): Luxon.DateTime[] {
  const { DateTime, FixedOffsetZone } = luxon();
  const zone = zoneOf(rule);
  const at = (minutes: number) => DateTime.fromObject(wall, { zone: FixedOffsetZone.instance(minutes) }).setZone(zone);
  const near = at(0);
  if (!near.isValid) return [];
  if (offset !== undefined) return [at(offset)];
  const offsets = [...new Set([-1, 1].map((days) => near.plus({ days }).offset))];
  const shown = offsets.filter((minutes) => at(minutes).offset === minutes);
  return (shown.length > 0 ? shown : offsets).map(at);
}

function zoneOf({ timeZone, deadline }: LateRule): Luxon.Zone {
  const { IANAZone, FixedOffsetZone } = luxon();
  return timeZone ? IANAZone.create(timeZone) : FixedOffsetZone.instance(timesIn(deadline)[0]?.offset ?? 0);
}

function momentAt(iso: string, rule: LateRule): Luxon.DateTime {
  return luxon().DateTime.fromISO(iso, { zone: zoneOf(rule) });
}

function isoOf(moment: Luxon.DateTime): string {
  return moment.toISO({ suppressMilliseconds: true }) ?? "";
}
