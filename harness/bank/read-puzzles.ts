import type { Config } from "../config/config.ts";
import { MAX_PUZZLES } from "../config/sample.ts";
import { type Complaint, InputError } from "../files/input-error.ts";
import { MIB } from "../files/read-text.ts";
import { PROBLEMS } from "../problems/index.ts";
import type { Entry, Problem } from "../problems/problem.ts";
import { type Sampled, sampleOf } from "./sample.ts";
import { headOf, streamLines } from "./stream-lines.ts";

/** This much of a file decides its problem. A longer file is read as a stream, if its problem can do that. */
const HEAD_LENGTH = MIB / 4;
const MAX_HELD_LENGTH = 16 * MIB;
const MAX_HELD_PUZZLES = 125_000;
const MAX_COMPLAINTS = 10;
const LINES_PER_REPORT = 10_000;

export interface PuzzleInFile extends Entry {
  readonly problem: Problem;
}

/** Every puzzle of a file: at least one. Its content alone decides the problem and the form, never its name. */
export function readPuzzles(file: string): PuzzleInFile[] {
  const sample = Object.fromEntries(PROBLEMS.map(({ name }) => [name, MAX_HELD_PUZZLES]));
  const { chosen, total } = samplePuzzles(file, { sample, seed: 0 });
  if (total === chosen.length) return chosen.map(({ item }) => item);
  throw new InputError({ file, message: `${overLimit(total, MAX_HELD_PUZZLES)}; split the file` });
}

/** As `readPuzzles`, but no more than the config's `sample`. `onLine` hears how far a long file has been read. */
export function samplePuzzles(
  file: string,
  { sample, seed }: Pick<Config, "sample" | "seed">,
  onLine?: (line: number) => void,
): Sampled<PuzzleInFile> {
  const head = headOf(file, HEAD_LENGTH);
  if (head.whole && head.text.trim() === "") throw new InputError({ file, line: 1, message: "the file is empty" });
  const bids = PROBLEMS.map((problem) => ({ problem, likeness: problem.likeness(head.text) }));
  const { problem, likeness } = bids.reduce((best, bid) => (bid.likeness >= best.likeness ? bid : best));
  const size = sample?.[problem.name];
  try {
    const { chosen, total } = sampleOf(
      likeness > 0 ? find(problem, file, head, onLine) : [],
      size ?? MAX_PUZZLES,
      seed,
    );
    if (total === 0) {
      throw new InputError({ line: 1, message: `no ${PROBLEMS.map(({ title }) => title).join(" or ")} puzzle found` });
    }
    if (size === undefined && total > MAX_PUZZLES) {
      throw new InputError(`${overLimit(total, MAX_PUZZLES)}; ${offerOfSample(problem)}`);
    }
    return { chosen: readAll(chosen, problem), total };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const complaints = error.complaints.slice(0, MAX_COMPLAINTS);
    const more = error.complaints.length - complaints.length;
    if (more > 0) complaints.push({ message: `and ${more} more` });
    throw new InputError(complaints.map((complaint) => ({ ...complaint, file })));
  }
}

function overLimit(total: number, limit: number): string {
  return `its ${total.toLocaleString("en-US")} puzzles pass the limit of ${limit.toLocaleString("en-US")}`;
}

export function offerOfSample({ name }: Problem, size = 500): string {
  return `to take a seeded sample, put "sample": { "${name}": ${size} } in the config`;
}

function find(
  problem: Problem,
  file: string,
  head: { text: string; whole: boolean },
  onLine?: (line: number) => void,
): Iterable<() => Entry> {
  if (!head.whole && problem.scan) return problem.scan(reporting(streamLines(file), onLine));
  const { text, whole } = head.whole ? head : headOf(file, MAX_HELD_LENGTH);
  if (!whole) throw new InputError(`a ${problem.title} file has a limit of ${MAX_HELD_LENGTH / MIB} MiB; split it`);
  return problem.read(text).map((entry) => () => entry);
}

function* reporting(lines: Iterable<string>, onLine?: (line: number) => void): Generator<string> {
  let count = 0;
  for (const line of lines) {
    if (++count % LINES_PER_REPORT === 0) onLine?.(count);
    yield line;
  }
}

function readAll(chosen: Sampled<() => Entry>["chosen"], problem: Problem): Sampled<PuzzleInFile>["chosen"] {
  const complaints: Complaint[] = [];
  const read = chosen.flatMap(({ item, index }) => {
    try {
      return { item: { ...item(), problem }, index };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complaints.push(...error.complaints);
      return [];
    }
  });
  if (complaints.length > 0) throw new InputError(complaints);
  return read;
}
