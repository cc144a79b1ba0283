import { join, resolve } from "node:path";
import type { Config, Settings } from "./config/config.ts";
import { loadConfig } from "./config/load.ts";
import { diagnoseClass, whilePending } from "./diagnosis/diagnose-class.ts";
import { type Complaint, collecting } from "./files/input-error.ts";
import { type Inputs, readInputs } from "./grading/read-inputs.ts";
import { resultsOf, scoreClass } from "./grading/score-class.ts";
import { readClass } from "./intake/read-class.ts";
import type { Layout } from "./intake/submission.ts";
import { keepSources } from "./report/export/sources-store.ts";
import { prepareOutput, publish } from "./report/publish.ts";
import { markWarnings } from "./results/mark-words.ts";
import type { Results, SubmissionRecord } from "./results/results.ts";
import { type ScoreMove, scoreMoves } from "./results/score-moves.ts";
import { holdsForSearch } from "./results/total.ts";
import { pruneCache } from "./running/cache.ts";
import { openLocalRunner } from "./running/local-runner.ts";
import type { Runner } from "./running/run.ts";

export interface GradeOptions {
  /** A folder or zip with one submission per entry, or one submission alone. */
  readonly submissions: string;
  /** What `submissions` is, where it would be taken for something else: `one` submission, a `class`, or `sections`. */
  readonly layout?: Layout;
  /** Case files and folders, in place of the config's. */
  readonly cases?: readonly string[];
  /** A config file, or its settings. The default is satgrade.config.json in the current folder, if there is one. */
  readonly config?: string | Settings;
  /** Where the reports and the cache go. Without it, nothing is written. */
  readonly out?: string;
  /** Cases to run at once. The default is one for each core. */
  readonly jobs?: number;
  /** Regrade these submissions, and keep everyone else's results from `out`. */
  readonly only?: readonly string[];
  readonly cache?: boolean;
  /** Whether to search every encoder for faults, once the scores are written. The default is true. */
  readonly diagnose?: boolean;
  /** A Redis URL: run the cases on `satgrade worker` processes. */
  readonly queue?: string;
  /** Once it aborts, unfinished cases are `not-graded`, and the results so far are written and returned. */
  readonly signal?: AbortSignal;
  readonly onWarning?: (message: string) => void;
}

/** Grades a class. Rejects with an InputError, before any grading, if a path, the config or a case is bad. */
export async function grade(options: GradeOptions): Promise<Results> {
  return (await gradeAndCompare(options)).results;
}

/** What the command line and the benchmarks add to the library's options. */
export interface CommandOptions extends GradeOptions {
  readonly flags?: Settings;
  readonly pythonOptional?: boolean;
  /** On an abort before the scores are known, reject and leave the earlier reports as they are. */
  readonly discardOnAbort?: boolean;
  /** How the download was read, before any code runs. */
  readonly onRead?: (description: readonly string[]) => void;
  readonly onStart?: (runner: Runner) => void;
  /** Counts cases until the scores are known, and from then on encoders. */
  readonly onProgress?: (phase: "scores" | "findings", done: number, total: number) => void;
  /** The scores are written, and findings are to follow. */
  readonly onScores?: (results: Results) => void;
}

interface Outcome {
  readonly results: Results;
  readonly moves: ScoreMove[];
}

export async function gradeAndCompare(options: CommandOptions): Promise<Outcome> {
  const { out, signal } = options;
  const complaints: Complaint[] = [];
  const flags = { ...options.flags, cases: options.cases?.length ? options.cases : undefined };
  const config = await collecting(complaints, () => loadConfig(options.config, flags));
  const intake = await collecting(complaints, () => readClass(options.submissions, out, config, options.layout));
  if (intake) options.onRead?.(intake.description);
  if (out !== undefined && resolve(out) === resolve(options.submissions)) {
    complaints.push({ file: out, message: "the submissions are here, so the reports need another folder" });
  }
  let runner: Runner | undefined;
  const stop = (): unknown => runner?.close();
  try {
    // A bad config still lets the case files on the command line be checked.
    const usable = config ?? loadConfig({}, flags);
    runner = await openRunner(usable, options);
    signal?.addEventListener("abort", stop);
    if (signal?.aborted) stop();
    const inputs = await readInputs(usable, runner, intake, options, complaints);
    if (out !== undefined) prepareOutput(out);
    options.onStart?.(runner);
    return await scoresThenFindings(inputs, runner, options);
  } finally {
    signal?.removeEventListener("abort", stop);
    await runner?.close();
  }
}

function cacheFolderOf({ cache = true, out }: CommandOptions): string | undefined {
  return cache && out !== undefined ? join(out, ".cache") : undefined;
}

async function openRunner(config: Config, options: CommandOptions): Promise<Runner> {
  const { queue, jobs, submissions, out, onWarning } = options;
  const secrets = [submissions, ...(out ? [out] : [])];
  if (queue === undefined) return openLocalRunner(config, { jobs, secrets, cacheFolder: cacheFolderOf(options) });
  const { openQueueRunner } = await import("./running/queue/queue-runner.ts");
  return openQueueRunner(queue, config, onWarning);
}

/** Each phase ends by writing the reports, so a run that is stopped in the second keeps all of the first. */
async function scoresThenFindings(inputs: Inputs, runner: Runner, options: CommandOptions): Promise<Outcome> {
  const { only } = inputs;
  const { out, signal, diagnose = true, onProgress, onWarning } = options;
  const cacheFolder = cacheFolderOf(options);
  const phase = (name: "scores" | "findings") => ({
    runner,
    cacheFolder,
    signal,
    onWarning,
    onProgress: (done: number, total: number) => onProgress?.(name, done, total),
  });
  const scored = await scoreClass(inputs, phase("scores"));
  if (options.discardOnAbort) signal?.throwIfAborted();

  const write = async (recordsBeside: (earlier: Results | undefined) => readonly SubmissionRecord[]) => {
    const finish = (earlier?: Results): Results =>
      resultsOf(inputs, { ...scored, records: recordsBeside(earlier), isolation: runner.isolation, only, earlier });
    return out === undefined ? { results: finish(), earlier: undefined } : publish(out, finish, onWarning);
  };
  const searches = diagnose && inputs.config.diagnosisPuzzles > 0 && !signal?.aborted;
  let records = scored.submissions.map(({ record }) => record);
  const first = await write((earlier) => {
    // A grade that is held for what only the search can find stays held if there is no search.
    if (searches || holdsForSearch(inputs.policy)) records = whilePending(scored, earlier);
    return records;
  });
  for (const warning of markWarnings(first.results)) onWarning?.(warning);
  const moves = first.earlier ? scoreMoves(first.earlier, first.results) : [];
  if (cacheFolder !== undefined) pruneCache(cacheFolder, first.earlier, first.results);
  if (out !== undefined) await keepSources(out, scored.submissions, first.results, inputs.config);
  if (!searches) return { results: first.results, moves };

  options.onScores?.(first.results);
  const diagnosed = await diagnoseClass(inputs, scored, phase("findings"));
  const { results } = await write(() => records.map((record, index) => diagnosed[index] ?? record));
  return { results, moves };
}
