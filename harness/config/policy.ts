import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import type { SchemaObject } from "ajv";
import { PROBLEMS } from "../problems/index.ts";
import { deadlineComplaint } from "../results/deadline.ts";
import { FLAG_KINDS } from "../results/flag-kinds.ts";
import type { LateRule, Policy } from "../results/marks.ts";
import { columnKey } from "../results/override-columns.ts";
import { holdsForSearch } from "../results/total.ts";

/** The config's keys for what a course adds to the automatic points. */
export interface PolicySettings extends Policy {
  readonly late?: LateRule & {
    /** Moodle's grading worksheets, or Gradescope's metadata. */
    readonly times?: readonly string[];
  };
}

/** The manual's name for a worksheet, one for each section, or the name that Moodle gives it in English. */
const WORKSHEET = /^([Ww]orksheet.*|Grades-.+-\d+)\.csv$/;
/** From the config's folder. The last is where Gradescope puts it, beside the autograder's source. */
const METADATA = ["submission_metadata.json", "../submission_metadata.json"];

/** The other columns of the overrides file, the marksheet and grades.csv. */
const TAKEN = `submission id name score adjustment comment automatic extension days_late
  max_score late flags authors override penalty waiting_for`.split(/\s+/);

export const POLICY_SCHEMAS: Readonly<Record<keyof Policy, SchemaObject>> = {
  manual: {
    description: "Parts that people mark: the most points for each, by the name of its column in the overrides file.",
    type: "object",
    additionalProperties: { type: "number", exclusiveMinimum: 0 },
  },
  late: {
    description: "What late work costs.",
    type: "object",
    additionalProperties: false,
    required: ["deadline", "percentPerDay"],
    properties: {
      deadline: { description: "Such as 2026-03-01T23:59:00+01:00. With timeZone it needs no offset.", type: "string" },
      timeZone: {
        description: "Such as Europe/Berlin: the zone of days, and of times that name none. The default is the offset.",
        type: "string",
      },
      percentPerDay: { description: "The cost of each day begun.", type: "number", minimum: 0, maximum: 100 },
      percentOf: { description: "What that is a percentage of.", enum: ["score", "maximum"], default: "score" },
      maxDays: { description: "Later work earns nothing.", type: "integer", minimum: 0 },
      times: {
        description:
          "Moodle's grading worksheets, or Gradescope's submission_metadata.json. The default is worksheet.csv or that file, if it is beside this one.",
        type: "array",
        items: { type: "string", minLength: 1 },
      },
    },
  },
  hold: {
    description: "Flags that keep a grade out of every export until an override settles it.",
    type: "array",
    items: { enum: FLAG_KINDS },
  },
};

/** Only the keys that are set, with paths counted from the config's folder. */
export function policySettings({ manual, late, hold }: PolicySettings, folder: string): PolicySettings {
  const path = (name: string): string => resolve(folder, name.replaceAll("\\", "/"));
  const usual = (): string[] => {
    const worksheets = readdirSync(folder).filter((name) => WORKSHEET.test(name));
    return worksheets.length > 0 ? worksheets.sort().map(path) : METADATA.map(path).filter(existsSync).slice(0, 1);
  };
  const times = late && (late.times?.map(path) ?? usual());
  return { ...(manual && { manual }), ...(late && { late: { ...late, times } }), ...(hold && { hold }) };
}

/** The policy without its paths, as results hold it and as it goes to another machine. */
export function policyOf({ manual = {}, late, hold = [] }: PolicySettings): Policy {
  const withoutTimes = ({ times: _, ...rule }: NonNullable<PolicySettings["late"]>): LateRule => rule;
  return {
    ...(Object.keys(manual).length > 0 && { manual }),
    ...(late && { late: withoutTimes(late) }),
    ...(hold.length > 0 && { hold }),
  };
}

/** What the schema cannot say. */
export function policyComplaints(settings: Policy & { readonly diagnosisPuzzles: number }): string[] {
  const { manual = {}, late } = settings;
  const taken = new Set([...TAKEN, ...PROBLEMS.map(({ name }) => name)]);
  const parts = Object.keys(manual).flatMap((name) => {
    if (!/^[\p{L}\p{N}]/u.test(name)) return `"manual.${name}" names a column, so start it with a letter or digit`;
    const isFree = taken.size < taken.add(columnKey(name)).size;
    return isFree ? [] : `"manual.${name}" has the name of another column; give the part another`;
  });
  const isUnsearched = holdsForSearch(settings) && settings.diagnosisPuzzles === 0;
  const search = isUnsearched && '"hold" has a flag that only the search raises, and "diagnosisPuzzles" is 0';
  return [...parts, late && deadlineComplaint(late), search].filter((message) => typeof message === "string");
}
