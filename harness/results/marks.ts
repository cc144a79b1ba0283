import type { Override } from "./results.ts";

/** What a course adds to the automatic points. */
export interface Policy {
  /** The most points for each part that people mark, by the name of its column in the overrides file. */
  readonly manual?: Readonly<Record<string, number>>;
  readonly late?: LateRule;
  /** Kinds of flag that keep a grade back until an override settles it. */
  readonly hold?: readonly string[];
}

export interface LateRule {
  /** ISO 8601, with an offset unless `timeZone` is given. */
  readonly deadline: string;
  /** An IANA zone, for days and for times that name none. The default is the deadline's offset. */
  readonly timeZone?: string;
  /** For each day begun. */
  readonly percentPerDay: number;
  /** The default is `score`: what the work earned, manual parts included. */
  readonly percentOf?: "score" | "maximum";
  /** Later work earns nothing. */
  readonly maxDays?: number;
}

/** The keys that results.json has for the whole class. */
export interface ClassMarks {
  readonly policy?: Policy;
  /** Its shape, so that the class page can give lines that fit it. */
  readonly overridesFile?: OverridesShape;
}

export interface OverridesShape {
  readonly name: string;
  readonly header: readonly string[];
  readonly separator: string;
}

/** All that the overrides file says about one submission. */
export interface Decision extends Override {
  readonly manual?: ReadonlyMap<string, number>;
  /** After an extension, as ISO 8601 with an offset. */
  readonly deadline?: string;
  readonly daysLate?: number;
}

/** The keys that a submission's record has under a policy. */
export interface Marks {
  readonly manual?: readonly ManualPart[];
  readonly lateness?: Lateness;
  /** The kinds of flag that keep the grade back. While findings are pending, also those that may yet be raised. */
  readonly held?: readonly string[];
}

export interface ManualPart {
  readonly name: string;
  readonly maxScore: number;
  /** Null until it is marked. */
  readonly score: number | null;
}

/** When work came in, in the platform's own words. */
export interface HandIn {
  readonly time: string;
  /** Such as "worksheet.csv". */
  readonly source: string;
  /** A later deadline that the platform has for this student. */
  readonly extension?: string;
}

export interface Lateness {
  readonly handedIn?: HandIn;
  /** The download calls the work late. */
  readonly marked?: true;
  /** This submission's own, as ISO 8601 with an offset. */
  readonly deadline: string;
  readonly extended?: true;
  /** Days begun. Null where that is not known, and then nothing is taken off. */
  readonly days: number | null;
  /** The days come from the overrides file. */
  readonly daysByStaff?: true;
  /** Why staff must decide the days, as a sentence. */
  readonly doubt?: string;
  readonly percent: number;
  /** The points taken off. Null until the points and parts are known. */
  readonly penalty: number | null;
}
