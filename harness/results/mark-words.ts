import { counted } from "../problems/quote.ts";
import type { Lateness } from "./marks.ts";
import type { Results, SubmissionRecord } from "./results.ts";

/** An override in a sentence or two, for its author to read. It starts with our words, so it is never a formula. */
export function describeOverride({ override, computedScore, manual, lateness }: SubmissionRecord): string | undefined {
  if (!override) return undefined;
  const { score, automatic, adjustment, comment } = override;
  const before = computedScore === null ? "" : `, in place of ${computedScore}`;
  const changes = [
    score !== undefined && `Score set to ${score} by staff${manual || lateness?.percent ? "" : before}.`,
    automatic !== undefined && `Automatic points set to ${automatic} by staff${before}.`,
    // An adjustment of 0 only settles a flag, of which students are not told.
    adjustment && `Score adjusted by ${adjustment > 0 ? "+" : ""}${adjustment} by staff.`,
  ].filter(Boolean);
  if (changes.length === 0) return comment ? `Comment from staff: ${comment}` : undefined;
  return [...changes, ...(comment ? [comment] : [])].join(" ");
}

/** Such as "2026-03-01 23:59 UTC+01:00". */
export function describeDeadline(iso: string): string {
  return iso.replace(/T(\d\d:\d\d)(?::00|(:\d\d))/, " $1$2 UTC").replace("Z", "");
}

/** The first few ids, for a message. */
export function someIds(submissions: readonly SubmissionRecord[]): string {
  const ids = submissions.slice(0, 10).map(({ id }) => id);
  return ids.join(", ") + (submissions.length > ids.length ? ` and ${submissions.length - ids.length} more` : "");
}

/** Such as "2 days late, 20% off". Undefined for work that is not known to be late. */
export function describeLateness({ days, percent }: Lateness): string | undefined {
  return days ? `${counted(days, "day")} late, ${percent}% off` : undefined;
}

/** For staff: what stands between a submission and its grade. Empty once it has one. */
export function waitsFor({ score, computedScore, override, manual = [], held = [] }: SubmissionRecord): string[] {
  if (score !== null) return [];
  const people = [
    ...manual.filter((part) => part.score === null).map(({ name }) => `${name} is not marked`),
    ...held.map((kind) => `held for ${kind}`),
  ];
  const isGraded = (override?.automatic ?? computedScore) !== null && people.length > 0;
  return isGraded ? people : ["not graded", ...people];
}

/** Bonus points are allowed, but so is a percentage typed for points: each of these gets a warning. */
export function excessIn({ score, maxScore, override, manual = [] }: SubmissionRecord): string[] {
  const automaticMax = Number(manual.reduce((rest, part) => rest - part.maxScore, maxScore).toFixed(2));
  const terms = [
    ...manual.map((part) => ({ ...part, name: `for ${part.name}` })),
    { name: "automatic points", score: override?.automatic ?? null, maxScore: automaticMax },
    { name: "in all", score, maxScore },
  ];
  return terms.flatMap((term) =>
    (term.score ?? 0) > term.maxScore ? `${term.score} ${term.name}, above the maximum of ${term.maxScore}` : [],
  );
}

/** What staff should hear whenever these grades are written or sent on. */
export function markWarnings({ submissions, overridesFile }: Results): string[] {
  const file = overridesFile?.name ?? "the overrides file";
  const excess = submissions.flatMap((submission) => {
    const [first] = excessIn(submission);
    return first ? `${file} gives "${submission.id}" ${first}` : [];
  });
  const doubtful = submissions.filter((each) => each.lateness?.doubt && each.override?.score === undefined);
  if (doubtful.length === 0) return excess;
  const named = someIds(doubtful);
  return [...excess, `the days late are not known for ${named}, so nothing is taken off; the class page says why`];
}
