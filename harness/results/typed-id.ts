import { closest, distance } from "fastest-levenshtein";

/** The id that a cell stands for, or why there is none, as a clause. */
export type TypedId = { readonly id: string; readonly asNumber?: true } | { readonly complaint: string };

const SCIENTIFIC = /^(\d+)(?:[.,](\d+))?e\+?(\d\d?)$/i;

/**
 * The digits of a whole number, however a spreadsheet wrote it: `815` for `000815`, `4711.0`, `4,711` or `4.711E+03`.
 * `4.000` gives two. Digits stay text, since an id may be longer than a float is exact.
 */
export function wholeNumbersIn(cell: string): string[] {
  const text = cell.normalize("NFKC").trim().replace(/^'/, "");
  const [, whole, fraction = "", exponent] = SCIENTIFIC.exec(text) ?? [];
  const readings = [
    /^(\d+)([.,]0*)?$/.exec(text)?.[1],
    /^([1-9]\d{0,2}([,. '’])\d{3}(?:\2\d{3})*)([.,]0{1,2})?$/.exec(text)?.[1]?.replace(/\D/g, ""),
    whole !== undefined && /^0*$/.test(fraction.slice(Number(exponent)))
      ? whole + fraction.slice(0, Number(exponent)).padEnd(Number(exponent), "0")
      : undefined,
  ];
  return [...new Set(readings.flatMap((digits) => digits?.replace(/^0+(?=\d)/, "") ?? []))];
}

/** Finds submissions by what staff typed. Ids differ in more than case, and grades.csv puts `'` before some. */
export function idFinder(ids: readonly string[]): (typed: string) => TypedId {
  const exact = new Set(ids);
  const folded = new Map(ids.map((id) => [id.normalize("NFC").toLowerCase(), id]));
  const numbers = [...exact].map((id) => ({ id, readings: wholeNumbersIn(id) }));
  return (typed) => {
    const lower = typed.normalize("NFC").toLowerCase();
    const id = exact.has(typed) ? typed : (folded.get(lower) ?? folded.get(lower.replace(/^'/, "")));
    if (id !== undefined) return { id };
    const wanted = wholeNumbersIn(typed);
    const fitting = numbers.filter(({ readings }) => readings.some((digits) => wanted.includes(digits)));
    const unknown = `no submission has the id "${typed}"`;
    // `1.23457E+11` stands for a million numbers, of which the one with all zeros is the least likely.
    const [, , fraction = "", exponent = 0] = SCIENTIFIC.exec(typed) ?? [];
    if (Number(exponent) > fraction.length && !fitting.some((each) => SCIENTIFIC.test(each.id))) {
      return { complaint: `${unknown}; a spreadsheet has cut off its digits, so format that column as text` };
    }
    const [only, other] = fitting;
    if (only && !other) return { id: only.id, asNumber: true };
    const near = ids.length > 0 ? [closest(typed, ids)].filter((guess) => distance(typed, guess) <= 2) : [];
    const guesses = (other ? fitting.map((each) => each.id) : near).map((guess) => `"${guess}"`);
    return { complaint: guesses.length > 0 ? `${unknown}; did you mean ${guesses.join(" or ")}?` : unknown };
  };
}
