import { SEARCH_FLAGS } from "./flag-kinds.ts";
import { latenessOf } from "./lateness.ts";
import type { Decision, HandIn, Policy } from "./marks.ts";
import type { Decisions } from "./overrides.ts";
import type { Override, Results, SubmissionRecord } from "./results.ts";

/**
 * The grade: the automatic points, plus the manual parts, less the penalty, plus the adjustment. The record must come
 * without marks. Each term is rounded before it counts, as the student's page shows it.
 */
export function withMarks(
  record: SubmissionRecord,
  policy: Policy,
  decision: Decision = {},
  handedIn?: HandIn,
): SubmissionRecord {
  const { manual: marked, deadline: _, daysLate: __, ...override } = decision;
  const manual = Object.entries(policy.manual ?? {}).map(([name, maxScore]) => {
    return { name, maxScore, score: rounded(marked?.get(name) ?? null) };
  });
  const maxScore = rounded(sum([record.maxScore, ...manual.map((part) => part.maxScore)])) ?? 0;
  const earned = rounded(sum([override.automatic ?? record.computedScore, ...manual.map(({ score }) => score)]));

  const late = policy.late && latenessOf(record, handedIn, decision, policy.late);
  const share = (late?.percent ?? 0) / 100;
  const penaltyOn = (points: number): number =>
    share === 1 ? points : Math.min(points, share * (policy.late?.percentOf === "maximum" ? maxScore : points));
  const penalty = earned === null ? null : rounded(penaltyOn(earned));

  const held = isDecided(override) ? [] : (policy.hold ?? []).filter((kind) => mayHaveFlag(record, kind));
  const isKnown = earned !== null && penalty !== null && held.length === 0;
  const total = isKnown ? Math.max(0, earned - penalty + (override.adjustment ?? 0)) : null;
  return {
    ...record,
    late: typeof late?.days === "number" ? late.days > 0 : record.late,
    score: rounded(override.score ?? total),
    maxScore,
    ...(Object.keys(override).length > 0 && { override }),
    ...(manual.length > 0 && { manual }),
    ...(late && { lateness: { ...late, penalty } }),
    ...(held.length > 0 && { held: [...new Set(held)] }),
  };
}

/** The record as grading alone left it. */
export function withoutMarks({ override: _, held: __, manual = [], lateness, ...record }: SubmissionRecord) {
  const maxScore = rounded(manual.reduce((rest, part) => rest - part.maxScore, record.maxScore)) ?? 0;
  return { ...record, late: lateness ? lateness.marked === true : record.late, score: record.computedScore, maxScore };
}

/** The same results under other decisions. Verdicts, the policy and the times of hand-in stay. */
export function withDecisions(results: Results, { overrides, shape }: Decisions): Results {
  const submissions = results.submissions.map((record) =>
    withMarks(withoutMarks(record), results.policy ?? {}, overrides.get(record.id), record.lateness?.handedIn),
  );
  const { overridesFile: _, ...rest } = results;
  return { ...rest, submissions, overridesFile: shape };
}

/** Only a decision about the points settles a flag. A mark for a report or a comment on it does not. */
export function isDecided(override: Override = {}): boolean {
  return (override.score ?? override.automatic ?? override.adjustment) !== undefined;
}

export function holdsForSearch({ hold = [] }: Policy): boolean {
  return hold.some((kind) => SEARCH_FLAGS.includes(kind));
}

function mayHaveFlag({ flags, findingsPending }: SubmissionRecord, kind: string): boolean {
  return flags.some((flag) => flag.kind === kind) || (findingsPending === true && SEARCH_FLAGS.includes(kind));
}

export function sum(points: readonly (number | null)[]): number | null {
  return points.reduce((total, part) => (total === null || part === null ? null : total + part), 0);
}

/** Two decimals, halves up. The nudge keeps a half that floating point has left just short from going down. */
export function rounded(points: number | null): number | null {
  return points === null ? null : Math.round(points * 100 + 1e-7) / 100;
}
