import type { Author } from "../author.ts";
import {
  describePerson,
  type Found,
  idKey,
  inAnyOrder,
  indexBy,
  type Person,
  type Roster,
  squashed,
} from "./roster.ts";

export interface Authored {
  readonly name: string;
  readonly authors: readonly Author[];
}

/** Finds a submission's authors in a roster. `causes` says why some were not found. */
export function peopleFinder(submissions: readonly Authored[], roster: Roster) {
  const { find, byLmsNumber } = authorFinder(submissions, roster);
  const peopleOf = (submission: Authored): { people: Person[]; causes: string[] } => {
    const authors = authorsOf(submission);
    const found = authors.map(find);
    // `student_one_assignment1.zip` lists two logins only if both are logins. Otherwise it is one person's name.
    const isName = authors.every(isBareWord) && found.some((people) => typeof people === "string");
    const outcomes = isName ? [find({ name: authors.map(({ name }) => name).join(" ") })] : found;
    return {
      people: [...new Set(outcomes.flatMap((outcome) => (typeof outcome === "string" ? [] : outcome)))],
      causes: outcomes.filter((outcome) => typeof outcome === "string"),
    };
  };
  return { peopleOf, byLmsNumber };
}

/** The ids and folder names of the authors whom no LMS numbered. */
export function ownIds(submissions: readonly Authored[]): string[] {
  return submissions
    .filter((submission) => authorsOf(submission).every(({ lms }) => lms === undefined))
    .flatMap((submission) => authorsOf(submission).map(({ name, studentId }) => studentId ?? name));
}

function authorsOf({ authors, name }: Authored): readonly Author[] {
  return authors.length > 0 ? authors : [{ name }];
}

function isBareWord({ studentId }: Author): boolean {
  return studentId !== undefined && !/\d/.test(studentId);
}

function authorFinder(submissions: readonly Authored[], roster: Roster) {
  const { people } = roster;
  const byId = indexBy(people, ({ otherIds }) => otherIds.map(idKey));
  const byMailbox = indexBy(people, ({ otherIds }) => otherIds.map((id) => idKey(id.replace(/@.*/, ""))));
  const byName = indexBy(people, ({ name }) => [inAnyOrder(name)]);
  const bySquashedName = indexBy(people, ({ name }) => [squashed(name)]);
  const byNumber = indexBy(people, ({ lmsId }) => [lmsId]);

  // A student number that happens to be another person's LMS number must not match. So numbers are taken for the
  // LMS's only when all of the class's are, and none is anything else. Those that students typed never are.
  const numbers = ownIds(submissions).filter((id) => /^\d+$/.test(id));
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
