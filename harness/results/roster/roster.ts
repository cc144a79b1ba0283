import type { Row } from "../../files/read-sheet.ts";
import type { Author } from "../author.ts";
import { wholeNumbersIn } from "../typed-id.ts";

/** One row of a roster. */
export interface Person {
  readonly row: Row;
  readonly name: string;
  /** The Moodle participant number or the Canvas user id. */
  readonly lmsId: string;
  /** Student numbers, logins and e-mail addresses. */
  readonly otherIds: readonly string[];
  readonly group?: string;
}

export interface Roster {
  readonly lms: "moodle" | "canvas";
  readonly people: readonly Person[];
  /** Whether a number alone may stand for a person. */
  readonly numbersArePeople: boolean;
  /** Finds the people whom this LMS's own download means by an author. */
  find(author: Author): Found;
}

/** The people meant, or why nobody can safely be taken. */
export type Found = readonly Person[] | string;

/** Finds people by any of their keys. An empty key finds nobody. */
export function indexBy(people: readonly Person[], keysOf: (person: Person) => string[]): (key: string) => Person[] {
  const index = new Map<string, Person[]>();
  for (const person of people) {
    for (const key of new Set(keysOf(person))) {
      if (key !== "") index.set(key, [...(index.get(key) ?? []), person]);
    }
  }
  return (key) => index.get(key) ?? [];
}

/** The same for an id before and after a spreadsheet took it for a number. */
export function idKey(id: string): string {
  const [number, other] = /e/i.test(id) ? [] : wholeNumbersIn(id);
  return number !== undefined && other === undefined ? number : id.normalize("NFC").trim().toLowerCase();
}

/** A name's words, without the case, accents and punctuation that file names lose. */
export function nameWords(name: string): string[] {
  const plain = name
    .normalize("NFKD")
    .replace(/[\u0300-\u036f'’`]/g, "")
    .toLowerCase();
  return plain.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

export function squashed(name: string): string {
  return nameWords(name).join("");
}

/** The same for `One, Student` and `Student One`. */
export function inAnyOrder(name: string): string {
  return nameWords(name).sort().join(" ");
}

export function describePerson({ name, lmsId }: Person): string {
  return name === "" || lmsId === "" ? name + lmsId : `${name} (${lmsId})`;
}
