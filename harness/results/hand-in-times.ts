import { basename } from "node:path";
import { readJson } from "../files/read-json.ts";
import { cellOf, type Row } from "../files/read-sheet.ts";
import { OR } from "./lateness.ts";
import type { HandIn } from "./marks.ts";
import { type Authored, peopleFinder } from "./roster/find-people.ts";
import { isTime } from "./roster/moodle-columns.ts";
import { readWorksheet } from "./roster/moodle-worksheet.ts";

type Timed = Authored & { readonly id: string; readonly handedIn?: HandIn };

interface Due {
  readonly assignment?: { readonly due_date?: string | null } | null;
}

interface Metadata extends Due {
  readonly created_at: string;
  readonly users?: readonly Due[];
}

const DUE = { assignment: { type: ["object", "null"], properties: { due_date: { type: ["string", "null"] } } } };
const METADATA_SCHEMA = {
  type: "object",
  required: ["created_at"],
  properties: {
    ...DUE,
    created_at: { type: "string" },
    users: { type: "array", items: { type: "object", properties: DUE } },
  },
};

/** When each submission came in, by id: from the download itself, or else from the platform's files. */
export function readHandIns(files: readonly string[], submissions: readonly Timed[]) {
  const warnings: string[] = [];
  const listed = files.flatMap((file) => {
    const found = /\.json$/i.test(file) ? inMetadata(file, submissions) : inWorksheet(file, submissions);
    if (typeof found !== "string" && found.length > 0) return found;
    const cause = typeof found === "string" ? found : "it has a time for no submission of this class";
    warnings.push(`${file}: ${cause}, so it cannot tell who was late`);
    return [];
  });
  const handIns = new Map<string, HandIn>();
  for (const [id, handIn] of listed) {
    const known = handIns.get(id);
    const times = new Set([...(known?.time.split(OR) ?? []), handIn.time]);
    handIns.set(id, { ...handIn, ...known, time: [...times].join(OR) });
  }
  for (const { id, handedIn } of submissions) {
    if (handedIn) handIns.set(id, { ...handIns.get(id), ...handedIn });
  }
  return { handIns, warnings };
}

/** What Gradescope gives an autograder. It is about one submission. */
function inMetadata(file: string, submissions: readonly Timed[]): [string, HandIn][] {
  const { created_at: time, assignment, users = [] } = readJson<Metadata>(file, METADATA_SCHEMA);
  const [only, other] = submissions;
  if (!only || other) return [];
  const [extension] = users
    .flatMap((user) => user.assignment?.due_date ?? [])
    .filter((due) => Date.parse(due) > Date.parse(assignment?.due_date ?? ""))
    .sort((first, second) => Date.parse(second) - Date.parse(first));
  return [[only.id, { time, source: basename(file), ...(extension && { extension }) }]];
}

/** Or why it has none. */
function inWorksheet(file: string, submissions: readonly Timed[]): [string, HandIn][] | string {
  const { sheet, columns, roster } = readWorksheet(file, submissions);
  if (columns.submitted === undefined) return "it has no column for when a submission was last modified";
  const dueDates = sheet.rows.map((row) => cellOf(row, columns.due));
  const isUsual = (due: string): boolean => 2 * dueDates.filter((each) => each === due).length > dueDates.length;
  // Moodle appends an extension to the status, after a dash. An override for one user shows as a due date.
  const extensionOf = (row: Row): string | undefined => {
    const remarks = row.cells.slice(0, columns.grade).flatMap((cell) => cell.split(/\s-\s/).slice(1));
    const due = cellOf(row, columns.due);
    return [...remarks.map((remark) => remark.replace(/^\D*[:：]/, "").trim()), isUsual(due) ? "" : due].find(isTime);
  };
  const { peopleOf } = peopleFinder(submissions, roster);
  return submissions.flatMap((submission) => {
    // A partner's row has the time of whatever else the partner uploaded.
    const uploaders = submission.authors.filter(({ lms }) => lms === "moodle");
    const { people } = peopleOf(uploaders.length > 0 ? { ...submission, authors: uploaders } : submission);
    return people.flatMap(({ row }): [string, HandIn][] => {
      const [time, extension] = [cellOf(row, columns.submitted), extensionOf(row)];
      return /\p{N}/u.test(time)
        ? [[submission.id, { time, source: basename(file), ...(extension && { extension }) }]]
        : [];
    });
  });
}
