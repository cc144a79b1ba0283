import { type PuzzleInFile, readPuzzles } from "../bank/read-puzzles.ts";
import type { Config } from "../config/config.ts";
import { type Complaint, collecting, InputError } from "../files/input-error.ts";
import { loadEncoder } from "../grading/reference.ts";
import { problemOfFile } from "../intake/choosing/choose-encoder.ts";
import type { Problem } from "../problems/problem.ts";
import { counted } from "../problems/quote.ts";
import type { EncoderSource } from "../sandbox/encoder-source.ts";
import { DEFAULT_MAX_HORIZON, HIGHEST_HORIZON, type SolveOptions } from "./options.ts";
import type { Job } from "./solve-one.ts";

/** Each chosen puzzle with each encoder, puzzle by puzzle. All bad input shows here, before any solving. */
export async function jobsFor(options: SolveOptions, config: Config, keepFormula: boolean): Promise<Job[]> {
  const entries = readPuzzles(options.file);
  const { problem } = entries[0] as PuzzleInFile;
  const complaints = complaintsAbout(options, problem, entries);
  const names = new Set([options.encoder ?? []].flat());
  if (names.size === 0) names.add(config.reference[problem.name] ?? problem.defaultReference);
  const encoders = new Map<string, EncoderSource>();
  for (const name of names) {
    await collecting(complaints, async () => encoders.set(name, await encoderFor(problem, name, config)));
  }
  if (complaints.length > 0) throw new InputError(complaints);

  const { horizon, only } = options;
  return entries.flatMap((entry, index) => {
    const number = index + 1;
    if (only?.length && !only.includes(number)) return [];
    const shared = {
      problem,
      number,
      keepFormula,
      title: entry.title ?? `Puzzle ${number}`,
      puzzle: horizon === undefined ? entry.puzzle : problem.horizon?.with(entry.puzzle, horizon),
      searchUpTo: searches(options, entry) ? (options.maxHorizon ?? DEFAULT_MAX_HORIZON) : undefined,
    };
    return Array.from(encoders, ([encoderName, encoder]) => ({ ...shared, encoderName, encoder }));
  });
}

function searches({ shortest, horizon, maxHorizon }: SolveOptions, { openHorizon }: PuzzleInFile): boolean {
  return horizon === undefined && (shortest || openHorizon || maxHorizon !== undefined);
}

function complaintsAbout(options: SolveOptions, problem: Problem, entries: readonly PuzzleInFile[]): Complaint[] {
  const { file, horizon, maxHorizon, shortest, only = [] } = options;
  const complaints: Complaint[] = [];
  const asksForSearch = shortest || maxHorizon !== undefined;
  if (!problem.horizon && (asksForSearch || horizon !== undefined)) {
    complaints.push({ file, message: `a ${problem.title} puzzle has no horizon to set or to search for` });
  } else if (asksForSearch && horizon !== undefined) {
    complaints.push({ message: "give a horizon or search for the shortest, not both" });
  }
  for (const moves of [horizon, maxHorizon]) {
    if (moves === undefined || (Number.isInteger(moves) && moves >= 0 && moves <= HIGHEST_HORIZON)) continue;
    complaints.push({ message: `a horizon is a whole number from 0 to ${HIGHEST_HORIZON}, not ${moves}` });
  }
  for (const number of only.filter((wanted) => !entries[wanted - 1])) {
    complaints.push({
      file,
      message: `there is no puzzle ${number}: the file has ${counted(entries.length, "puzzle")}`,
    });
  }
  return complaints;
}

async function encoderFor(problem: Problem, name: string, config: Config): Promise<EncoderSource> {
  const encoder = await loadEncoder(problem, name, config);
  const subjects = encoder.contract ? [] : problemOfFile(encoder.files, encoder.entry);
  if (subjects.length === 0 || subjects.includes(problem)) return encoder;
  throw new InputError({
    file: name,
    message: `this encodes ${subjects[0]?.title}, but the puzzle is ${problem.title}`,
  });
}
