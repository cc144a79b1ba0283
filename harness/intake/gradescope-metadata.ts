import type { HandIn } from "../results/marks.ts";

/** The time in the `submission_metadata.json` that Gradescope gives an autograder, with the student's own due date. */
export function timeInMetadata(metadata: unknown, source: string): HandIn | undefined {
  const { created_at: time, users } = (metadata ?? {}) as { created_at?: unknown; users?: unknown };
  if (typeof time !== "string") return undefined;
  // Each member of a group has a due date, and the work is late only once the last has passed.
  const [extension] = (Array.isArray(users) ? users : [])
    .map((user) => user?.assignment?.due_date)
    .filter((date) => typeof date === "string" && !Number.isNaN(Date.parse(date)))
    .sort((a, b) => Date.parse(b) - Date.parse(a));
  const usual = (metadata as { assignment?: { due_date?: string } }).assignment?.due_date;
  return { time, source, ...(Date.parse(extension) > Date.parse(usual ?? "") && { extension }) };
}
