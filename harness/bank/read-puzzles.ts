import { InputError } from "../files/input-error.ts";
import { MIB, readText } from "../files/read-text.ts";
import { PROBLEMS } from "../problems/index.ts";
import type { Entry, Problem } from "../problems/problem.ts";

const MAX_FILE_BYTES = 2 * MIB;
const MAX_LINE_LENGTH = 20_000;
const MAX_COMPLAINTS = 10;

export interface PuzzleInFile extends Entry {
  readonly problem: Problem;
}

/** Every puzzle of a file: at least one. Its content alone decides the problem and the form, never its name. */
export function readPuzzles(file: string): PuzzleInFile[] {
  const text = readText(file, MAX_FILE_BYTES);
  if (text.trim() === "") throw new InputError({ file, line: 1, message: "the file is empty" });
  const long = text.split("\n").findIndex((line) => line.length > MAX_LINE_LENGTH);
  if (long >= 0) {
    throw new InputError({
      file,
      line: long + 1,
      message: `the line is over the limit of ${MAX_LINE_LENGTH} characters`,
    });
  }
  const bids = PROBLEMS.map((problem) => ({ problem, likeness: problem.likeness(text) }));
  const { problem, likeness } = bids.reduce((best, bid) => (bid.likeness >= best.likeness ? bid : best));
  try {
    const entries = likeness > 0 ? problem.read(text) : [];
    if (entries.length > 0) return entries.map((entry) => ({ ...entry, problem }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const complaints = error.complaints.slice(0, MAX_COMPLAINTS);
    const more = error.complaints.length - complaints.length;
    if (more > 0) complaints.push({ message: `and ${more} more` });
    throw new InputError(complaints.map((complaint) => ({ ...complaint, file })));
  }
  throw new InputError({
    file,
    line: 1,
    message: `no ${PROBLEMS.map(({ title }) => title).join(" or ")} puzzle found`,
  });
}
