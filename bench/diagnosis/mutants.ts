/** Every clause family of every correct encoder: dropped, narrowed and shifted in each way that its line allows. */
import type { Random } from "../../harness/problems/random.ts";
import { truthsOf } from "./mutant-truths.ts";
import { BASES, correct, edited, type Subject } from "./subject.ts";

const FAMILY = /^ *(cnf\.add\(.*\);) \/\/ ([a-z-]+)$/gm;

/** The variable that a line must use, and the condition under which its clauses are still added. */
const NARROWINGS: readonly (readonly [name: string, uses: RegExp, condition: string])[] = [
  ["not-second-step", /\bt\b/, "t !== 1"],
  ["not-last-step", /\bt\b/, "t !== horizon - 1"],
  ["first-box-only", /\bb\b|\bends\b/, "b === 0"],
  ["not-last-column", /\bcell\b/, "cell.col !== cols - 1"],
  ["not-up", /\bway\b/, 'way !== "U"'],
  ["not-left", /\bway\b/, 'way !== "L"'],
  ["not-last-line", /\bi\b|\bdigits\b/, "i < size - 1"],
  ["not-last-band", /\bi\b|\bdigits\b/, "i < size - side"],
  ["not-last-digits", /\bd\b/, "d < size - 2"],
];

/** What is replaced in the line, at its last place. */
const SHIFTS: readonly (readonly [name: string, from: RegExp, to: string])[] = [
  ["earlier", /t \+ 1(?!.*t \+ 1)/, "t"],
  ["later", /\bt\)(?!.*\bt\))/, "t + 1)"],
  ["later", /, 0\)/g, ", 1)"],
  ["earlier", /\bhorizon\)/, "horizon - 1)"],
  ["next-digit", /\bd\)(?!.*\bd\))/, "(d + 1) % size)"],
  ["next-line", /\bi\b(?!.*\bi\b)/, "(i + 1) % size"],
];

/** All of them or, given `random`, three a family: the drop, one narrowing and one shift. */
export function mutants(random?: Random): Subject[] {
  const some = (changes: string[][]): string[][] => (random ? random.shuffled(changes).slice(0, 1) : changes);
  return BASES.flatMap((base) =>
    [...correct(base).source.matchAll(FAMILY)].flatMap(([, statement = "", family]) => {
      const narrowed = NARROWINGS.flatMap(([name, uses, kept]) =>
        uses.test(statement) ? [[name, `if (${kept}) ${statement}`]] : [],
      );
      const shifted = SHIFTS.map(([name, from, to]) => [name, statement.replace(from, to)]);
      const changes = [["dropped", ""], ...some(narrowed), ...some(shifted.filter(([, text]) => text !== statement))];
      return changes.map(([change, text]) => {
        const name = `${base}.${family}.${change}`;
        return edited(base, name, [[`${statement} // ${family}`, `${text} // ${family}`]], truthsOf(name));
      });
    }),
  );
}
