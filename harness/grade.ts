import { existsSync } from "node:fs";
import { basename, isAbsolute, join, resolve } from "node:path";
import pLimit from "p-limit";
import type { Case } from "./bank/bank.ts";
import type { Config, Settings } from "./config/config.ts";
import { loadConfig } from "./config/load.ts";
import { explainerFor } from "./diagnosis/explainer.ts";
import { type Complaint, collecting, InputError } from "./files/input-error.ts";
import { VERSION } from "./files/package.ts";
import { checkReference } from "./grading/check-reference.ts";
import { type Grading, gradeSubmission } from "./grading/grade-submission.ts";
import { openBank } from "./grading/open-bank.ts";
import { caseRecord } from "./grading/records.ts";
import { loadEncoder } from "./grading/reference.ts";
import { scoresOf } from "./grading/score.ts";
import { keptRecords, settleClass } from "./grading/settle-class.ts";
import { readClass } from "./intake/read-class.ts";
import { selectSubmissions } from "./intake/select-submissions.ts";
import { prepareOutput, publish } from "./report/publish.ts";
import { readResults } from "./results/file.ts";
import { readOverrides } from "./results/overrides.ts";
import type { Results } from "./results/results.ts";
import type { ScoreMove } from "./results/score-moves.ts";
import { CachedEncoder } from "./running/cache.ts";
import { openLocalRunner } from "./running/local-runner.ts";
import type { Runner } from "./running/run.ts";

export interface GradeOptions {
  /** A folder or zip with one submission per entry, or one submission alone. */
  readonly submissions: string;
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
  /** Whether to look for findings in the encoders that lost points. The default is true. */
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
  /** On an abort, reject and leave the earlier reports as they are. */
  readonly discardOnAbort?: boolean;
  readonly onStart?: (runner: Runner) => void;
  readonly onProgress?: (done: number, total: number) => void;
}

export async function gradeAndCompare(options: CommandOptions): Promise<{ results: Results; moves: ScoreMove[] }> {
  const { out, signal } = options;
  const complaints: Complaint[] = [];
  const flags = { ...options.flags, cases: options.cases?.length ? options.cases : undefined };
  const config = await collecting(complaints, () => loadConfig(options.config, flags));
  const intake = await collecting(complaints, () => readClass(options.submissions, out));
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
    const finish = await gradeClass(inputs, runner, options);
    if (options.discardOnAbort) signal?.throwIfAborted();
    if (out === undefined) return { results: finish(undefined), moves: [] };
    return await publish(out, finish, options.onWarning);
  } finally {
    signal?.removeEventListener("abort", stop);
    await runner?.close();
  }
}

async function openRunner(config: Config, options: CommandOptions): Promise<Runner> {
  const { queue, jobs, submissions, out, onWarning } = options;
  if (queue === undefined) return openLocalRunner(config, { jobs, secrets: [submissions, ...(out ? [out] : [])] });
  const { openQueueRunner } = await import("./running/queue/queue-runner.ts");
  return openQueueRunner(queue, config, onWarning);
}

type Intake = Awaited<ReturnType<typeof readClass>>;
type Inputs = Awaited<ReturnType<typeof readInputs>>;

/** Reads all that the user gave, and reports everything that is wrong with it at once. */
async function readInputs(
  config: Config,
  runner: Runner,
  intake: Intake | undefined,
  options: CommandOptions,
  complaints: Complaint[],
) {
  const { only = [], out } = options;
  const bank = await collecting(complaints, () => openBank(config, runner));
  const problems = [...new Set(bank?.cases.map((each) => each.problem))];
  const references = await Promise.all(
    problems.map((problem) => collecting(complaints, () => loadEncoder(problem, config.reference[problem.name] ?? ""))),
  );
  const file = out === undefined ? undefined : join(out, "results.json");
  const earlier =
    only.length > 0 && file && existsSync(file) ? await collecting(complaints, () => readResults(file)) : undefined;
  if (earlier && file && bank) {
    await collecting(complaints, () =>
      keptRecords(
        earlier,
        file,
        bank.cases.map((each) => caseRecord(each)),
        only,
      ),
    );
  }
  const chosen = intake && (await collecting(complaints, () => selectSubmissions(intake.submissions, config, options)));
  const ids = [...(intake?.submissions ?? []), ...(earlier?.submissions ?? [])].map(({ id }) => id);
  const { overrides: overridesFile } = config;
  const appeals =
    overridesFile && intake ? await collecting(complaints, () => readOverrides(overridesFile, ids)) : undefined;
  if (complaints.length > 0 || !bank || !intake || !chosen) throw new InputError(complaints);

  for (const { warnings } of [bank, intake, chosen, appeals ?? { warnings: [] }]) {
    for (const warning of warnings) options.onWarning?.(warning);
  }
  const overrides = appeals?.overrides ?? new Map();
  return {
    config,
    bank,
    problems,
    references: references.filter((source) => source !== undefined),
    submissions: chosen.submissions,
    overrides,
  };
}

/** Runs everything. What it gives back joins the outcome with the earlier results, under the output folder's lock. */
async function gradeClass(
  inputs: Inputs,
  runner: Runner,
  options: CommandOptions,
): Promise<(earlier: Results | undefined) => Results> {
  const { config, bank, submissions } = inputs;
  const { out, only = [], cache = true, diagnose = true } = options;
  const cacheFolder = cache && out !== undefined ? join(out, ".cache") : undefined;
  let done = 0;
  const onCaseDone = (): void => options.onProgress?.(++done, bank.cases.length * (submissions.length + 1));

  const references = await Promise.all(
    inputs.references.map((source) => CachedEncoder.open(source, runner, cacheFolder)),
  );
  const reference = await checkReference(references, bank.cases, config, onCaseDone);
  if (!options.signal?.aborted) for (const warning of reference.warnings) options.onWarning?.(warning);
  const cases = bank.cases.map((each: Case) => caseRecord(each, reference.runs.get(each)));

  const explain = explainerFor(runner, diagnose ? config : { ...config, diagnosisPuzzles: 0 }, bank.cases);
  const grading: Grading = { config, runner, cases: bank.cases, records: cases, cacheFolder, onCaseDone, explain };
  // Enough submissions to keep every lane busy, and few enough that memory does not grow with the class.
  const limit = pLimit(runner.width + 1);
  const graded = await Promise.all(submissions.map((each) => limit(() => gradeSubmission(each, grading)))).finally(
    limit.clearQueue,
  );

  return (earlier) => {
    const kept = earlier && only.length > 0 ? keptRecords(earlier, "results.json", cases, only) : [];
    return {
      formatVersion: 1,
      satgradeVersion: VERSION,
      title: config.title,
      isolation: runner.isolation,
      solver: basename(config.solver),
      problems: inputs.problems.map(({ name, title }) => {
        const own = cases.filter(({ problem }) => problem === name);
        const encoder = config.reference[name] ?? "";
        return {
          name,
          title,
          maxScore: scoresOf(own, []).maxScore,
          reference: isAbsolute(encoder) ? basename(encoder) : encoder,
        };
      }),
      groups: bank.groups,
      cases,
      submissions: settleClass(cases, [...graded, ...kept], inputs.overrides),
    };
  };
}
