import { cellOf, numberIn } from "../../files/read-sheet.ts";
import { describeOverride, waitsFor } from "../../results/mark-words.ts";
import type { SubmissionRecord } from "../../results/results.ts";
import { peopleFinder } from "../../results/roster/find-people.ts";
import { describePerson, type Person, type Roster } from "../../results/roster/roster.ts";
import type { Listing } from "./export.ts";

export type Graded = SubmissionRecord & { readonly score: number };

interface Matching {
  /** The people whose grade is beyond doubt. */
  readonly graded: ReadonlyMap<Person, Graded>;
  /** The people whose only submission has no grade yet. */
  readonly waiting: ReadonlyMap<Person, SubmissionRecord>;
  readonly lists: readonly Listing[];
}

/** Gives each author their submission. Wherever there is doubt nobody gets anything, and the case is listed. */
export function matchRoster(submissions: readonly SubmissionRecord[], roster: Roster): Matching {
  const { peopleOf, byLmsNumber } = peopleFinder(submissions, roster);
  const claims = new Map<Person, SubmissionRecord[]>();
  const unmatched: string[] = [];
  for (const submission of submissions) {
    const { people, causes } = peopleOf(submission);
    for (const person of people) claims.set(person, [...(claims.get(person) ?? []), submission]);
    if (causes.length > 0) unmatched.push(`${describeSubmission(submission)}: ${causes.join("; ")}`);
  }

  const graded = new Map<Person, Graded>();
  const waiting = new Map<Person, SubmissionRecord>();
  const conflicts: string[] = [];
  for (const person of roster.people) {
    const own = claims.get(person) ?? [];
    const chosen = own.find((submission) => describeOverride(submission)) ?? own[0];
    if (!chosen) continue;
    if (own.some(({ score }) => score !== chosen.score)) {
      const grades = own.map(({ id, score }) => `${score ?? "not graded"} from ${id}`);
      conflicts.push(`${describePerson(person)}: ${grades.join(", ")}`);
    } else if (chosen.score === null) waiting.set(person, chosen);
    else graded.set(person, { ...chosen, score: chosen.score });
  }
  const absent = roster.people.filter((person) => !claims.has(person));
  const lists = [
    { title: "Submissions or authors that match no roster row", items: unmatched },
    { title: "Roster rows with no submission", items: absent.map(describePerson) },
    { title: "People with two different grades", items: conflicts },
    ...withoutGrade(submissions),
    { title: "Matched by the LMS's own number, which their folder or zip is named for", items: byLmsNumber },
  ];
  return { graded, waiting, lists };
}

/** The submissions that have no grade to export, by cause. */
export function withoutGrade(submissions: readonly SubmissionRecord[]): Listing[] {
  const waiting = submissions.filter(({ score }) => score === null);
  const isForStaff = (submission: SubmissionRecord): boolean => !waitsFor(submission).includes("not graded");
  return [
    { title: "Not graded", items: waiting.filter((each) => !isForStaff(each)).map(describeSubmission) },
    {
      title: "Waiting for staff, and given no grade",
      items: waiting.filter(isForStaff).map((each) => `${describeSubmission(each)}: ${waitsFor(each).join(", ")}`),
    },
  ];
}

/** An export never empties a cell, so a grade from before a hold would stand unnoticed. */
export function earlierGrades(waiting: Matching["waiting"], column: number | undefined): Listing {
  const items = [...waiting.keys()].flatMap((person) => {
    const cell = cellOf(person.row, column);
    return numberIn(cell) === undefined ? [] : `${describePerson(person)}: ${cell}`;
  });
  return { title: "With no grade here, but an earlier one in the roster, which stays", items };
}

export function describeSubmission({ id, name }: SubmissionRecord): string {
  return id === name ? id : `${name} (${id})`;
}
