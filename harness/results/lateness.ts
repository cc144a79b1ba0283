import { daysBegun, deadlineOf, extensionIn, isAfterDeadline } from "./deadline.ts";
import type { Decision, HandIn, Lateness, LateRule } from "./marks.ts";
import type { SubmissionRecord } from "./results.ts";

/** Joins the times of a hand-in for which the platform has several. */
export const OR = " or ";

type Days = Pick<Lateness, "days" | "doubt" | "daysByStaff">;

/** How late a submission is, and what share that costs. In any doubt it costs nothing, and staff are asked. */
export function latenessOf(
  record: Pick<SubmissionRecord, "authors" | "late">,
  handedIn: HandIn | undefined,
  decision: Decision,
  rule: LateRule,
): Omit<Lateness, "penalty"> {
  const granted = decision.deadline === undefined ? handedIn?.extension : undefined;
  const onPlatform = granted !== undefined && isAfterDeadline(granted, rule) ? extensionIn(granted, rule) : undefined;
  const own = decision.deadline ?? (onPlatform && "deadline" in onPlatform ? onPlatform.deadline : undefined);
  const deadline = own ?? deadlineOf(rule);
  let count: Days;
  if (decision.daysLate !== undefined) count = { days: decision.daysLate, daysByStaff: true };
  else count = handedIn ? daysByTime(handedIn, deadline, rule) : daysWithoutTime(record);
  if (count.days && !count.daysByStaff && onPlatform && "complaint" in onPlatform) {
    count = doubt(`${handedIn?.source} has the extension "${granted}", which ${onPlatform.complaint}.`);
  }
  const days = count.days ?? 0;
  const percent = days > (rule.maxDays ?? days) ? 100 : Math.min(100, Number((days * rule.percentPerDay).toFixed(6)));
  return {
    ...(handedIn && { handedIn }),
    ...(record.late && { marked: true }),
    deadline,
    ...(deadline !== deadlineOf(rule) && { extended: true }),
    ...count,
    percent,
  };
}

function daysByTime({ time, source }: HandIn, deadline: string, rule: LateRule): Days {
  const readings = time.split(OR).map((each) => daysBegun(each, deadline, rule));
  if (readings.some((each) => each.length === 0)) return doubt(`"${time}" in ${source} cannot be read as a time.`);
  const [days = 0, ...others] = [...new Set(readings.flat())].sort((first, second) => first - second);
  if (others.length === 0) return { days };
  return doubt(`"${time}" in ${source} may be ${[days, ...others].join(" or ")} days after the deadline, ${deadline}.`);
}

/** Canvas marks all late work, so there the lack of a mark means on time. */
function daysWithoutTime({ authors, late }: Pick<SubmissionRecord, "authors" | "late">): Days {
  if (late) return doubt("The download calls this work late, but not by how much.");
  if (authors.some(({ lms }) => lms === "canvas")) return { days: 0 };
  return doubt("Neither the download nor a grading worksheet says when this work came in.");
}

function doubt(why: string): Days {
  return { days: null, doubt: why };
}
