import type { Author } from "../author.ts";
import { describePerson, type Found, inAnyOrder, indexBy, nameWords, type Person, squashed } from "./roster.ts";

/**
 * Finds the rows that a name and number in a Moodle download stand for. The number is a participant's or a group's,
 * and the two look alike, so the name always has a say. `blindName` is what anonymous participants are called.
 */
export function moodleFinder(
  people: readonly Person[],
  { hasGroups, blindName }: { hasGroups: boolean; blindName: string },
): (author: Author) => Found {
  const byNumber = indexBy(people, ({ lmsId }) => [lmsId]);
  const byName = indexBy(people, ({ name }) => [inAnyOrder(name)]);
  // Moodle turns `_` into a space, and drops what a file name cannot hold. The closest reading that fits counts.
  const groupKeys = [(name: string) => name.normalize("NFC").replaceAll("_", " ").trim(), spaced, squashed];
  const byGroup = groupKeys.map((key) => {
    const index = indexBy(people, ({ group = "" }) => [key(group)]);
    return (name: string) => index(key(name));
  });
  const blindNames = [blindName, "Participant"].map(squashed);

  function inGroupWorksheet({ name, lmsId = "" }: Author): Found {
    const numbered = byNumber(lmsId);
    const isCalled = (person: Person, prefix: string): boolean =>
      [squashed(person.name), ...blindNames].some((own) => own !== "" && squashed(prefix) + own === squashed(name));
    const [members = []] = byGroup.map((find) => find(name)).filter((found) => found.length > 0);
    if (new Set(members.map(({ group }) => group)).size > 1) return `several groups are called "${name}"`;
    if (members.length > 0) return members;
    const member = numbered.filter((person) => {
      const hasOtherPrefix =
        person.name !== "" && spaced(name).endsWith(` ${spaced(person.name)}`) && name.includes("-");
      return isCalled(person, person.group ?? "") || isCalled(person, "") || hasOtherPrefix;
    });
    return member.length > 0 ? member : `no group is called "${name}", and no participant has that name and number`;
  }

  function inPlainWorksheet({ name, lmsId }: Author): Found {
    if (lmsId === undefined) return `"${name}" has no participant number, and the worksheet has no Group column`;
    const numbered = byNumber(lmsId);
    const [person] = numbered;
    if (!person) return `no row has the participant number ${lmsId}`;
    const isBlind = [squashed(name), squashed(person.name.replace(/\d+$/, ""))].some((own) => blindNames.includes(own));
    if (isBlind || person.name === "" || squashed(person.name) === squashed(name)) return numbered;
    // A name may be spelt differently in a file's name, but then it is nobody else's, and some of it remains.
    const namesakes = byName(inAnyOrder(name));
    const overlaps = nameWords(name).some((word) => nameWords(person.name).includes(word));
    if (namesakes.length > 0 ? namesakes.includes(person) : overlaps) return numbered;
    return `the row with that number is ${describePerson(person)}; is the worksheet from this assignment?`;
  }

  return hasGroups ? inGroupWorksheet : inPlainWorksheet;
}

function spaced(name: string): string {
  return nameWords(name).join(" ");
}
