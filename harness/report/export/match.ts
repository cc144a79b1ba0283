import type { Author } from "../../results/author.ts";
import { describeOverride } from "../../results/overrides.ts";
import type { SubmissionRecord } from "../../results/results.ts";
import type { Listing } from "./export.ts";
import { describePerson, type Found, inAnyOrder, indexBy, type Person, type Roster, squashed } from "./roster.ts";

export type Graded = SubmissionRecord & { readonly score: number };

interface Matching {
  /** The people whose grade is beyond doubt. */
  readonly graded: ReadonlyMap<Person, Graded>;
  /** The people whose only submission is not graded. */
  readonly waiting: ReadonlyMap<Person, SubmissionRecord>;
  readonly lists: readonly Listing[];
}

/** Gives each author their submission. Wherever there is doubt nobody gets anything, and the case is listed. */
export function matchRoster(submissions: readonly SubmissionRecord[], roster: Roster): Matching {
  const { find, byLmsNumber } = finderFor(submissions, roster);
  const claims = new Map<Person, SubmissionRecord[]>();
  const unmatched: string[] = [];
  for (const submission of submissions) {
    const authors = authorsOf(submission);
    const found = authors.map(find);
    // `student_one_assignment1.zip` lists two logins only if both are logins. Otherwise it is one person's name.
    const isName = authors.every(isBareWord) && found.some((people) => typeof people === "string");
    const outcomes = isName ? [find({ name: authors.map(({ name }) => name).join(" ") })] : found;
    const people = new Set(outcomes.flatMap((outcome) => (typeof outcome === "string" ? [] : outcome)));
    for (const person of people) claims.set(person, [...(claims.get(person) ?? []), submission]);
    const causes = outcomes.filter((outcome) => typeof outcome === "string");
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
    notGraded(submissions),
    { title: "Matched by the LMS's own number, which their folder or zip is named for", items: byLmsNumber },
  ];
  return { graded, waiting, lists };
}

export function notGraded(submissions: readonly SubmissionRecord[]): Listing {
  return { title: "Not graded", items: submissions.filter(({ score }) => score === null).map(describeSubmission) };
}

export function describeSubmission({ id, name }: SubmissionRecord): string {
  return id === name ? id : `${name} (${id})`;
}

function authorsOf({ authors, name }: SubmissionRecord): readonly Author[] {
  return authors.length > 0 ? authors : [{ name }];
}

function isBareWord({ studentId }: Author): boolean {
  return studentId !== undefined && !/\d/.test(studentId);
}

function idKey(id: string): string {
  // A spreadsheet drops the zeros in front of a number.
  return id
    .normalize("NFC")
    .trim()
    .toLowerCase()
    .replace(/^0+(?=\d+$)/, "");
}

function finderFor(submissions: readonly SubmissionRecord[], roster: Roster) {
  const { people } = roster;
  const byId = indexBy(people, ({ otherIds }) => otherIds.map(idKey));
  const byMailbox = indexBy(people, ({ otherIds }) => otherIds.map((id) => idKey(id.replace(/@.*/, ""))));
  const byName = indexBy(people, ({ name }) => [inAnyOrder(name)]);
  const bySquashedName = indexBy(people, ({ name }) => [squashed(name)]);
  const byNumber = indexBy(people, ({ lmsId }) => [lmsId]);

  // A student number that happens to be another person's LMS number must not match. So numbers are taken for the
  // LMS's only when all of the class's are, and none is anything else. Those that students typed never are.
  const numbers = submissions
    .filter((submission) => authorsOf(submission).every(({ lms }) => lms === undefined))
    .flatMap((submission) => authorsOf(submission).map(({ name, studentId }) => studentId ?? name))
    .filter((id) => /^\d+$/.test(id));
  const isLmsNumber = (id: string): boolean => byNumber(id).length === 1 && byMailbox(idKey(id)).length === 0;
  const numbered = roster.numbersArePeople && numbers.every((id) => id.length >= 3 && isLmsNumber(id));
  const lmsNumbers = new Set(numbered ? numbers : []);

  const find = (author: Author): Found => {
    if (author.lms === roster.lms) return roster.find(author);
    const id = author.studentId ?? author.name;
    const byAnyId = author.lms ? [] : [byId(idKey(id)), byMailbox(idKey(id)), lmsNumbers.has(id) ? byNumber(id) : []];
    const byAnyName = author.studentId ? [] : [byName(inAnyOrder(id)), bySquashedName(squashed(id))];
    const [matches = []] = [...byAnyId, ...byAnyName].filter((found) => found.length > 0);
    if (matches.length === 1) return matches;
    return matches.length === 0 ? `no row fits "${id}"` : `"${id}" fits ${matches.map(describePerson).join(" and ")}`;
  };
  return { find, byLmsNumber: [...lmsNumbers].flatMap(byNumber).map(describePerson) };
}
