import { basename, isAbsolute } from "node:path";
import pLimit from "p-limit";
import { VERSION } from "../files/package.ts";
import type { CaseRecord, IsolationLevel, Results, SubmissionRecord } from "../results/results.ts";
import { CachedEncoder } from "../running/cache.ts";
import type { Runner } from "../running/run.ts";
import { checkReference } from "./check-reference.ts";
import { type Grading, gradeSubmission, type ScoredSubmission } from "./grade-submission.ts";
import type { Inputs } from "./read-inputs.ts";
import { caseRecord } from "./records.ts";
import { scoresOf } from "./score.ts";
import { keptRecords, settleClass } from "./settle-class.ts";

/** What a pass over the whole class runs on, and reports to. */
export interface Phase {
  readonly runner: Runner;
  readonly cacheFolder: string | undefined;
  readonly signal?: AbortSignal;
  readonly onWarning?: (message: string) => void;
  onProgress(done: number, total: number): void;
}

export interface ScoredClass {
  readonly cases: readonly CaseRecord[];
  readonly submissions: readonly ScoredSubmission[];
}

/** Runs the reference and then every submission on the bank. */
export async function scoreClass(inputs: Inputs, phase: Phase): Promise<ScoredClass> {
  const { config, bank, submissions } = inputs;
  const { runner, cacheFolder } = phase;
  let done = 0;
  const onCaseDone = (): void => phase.onProgress(++done, bank.cases.length * (submissions.length + 1));

  const references = await Promise.all(
    inputs.references.map((source) => CachedEncoder.open(source, runner, cacheFolder)),
  );
  const reference = await checkReference(references, bank.cases, config, onCaseDone);
  if (!phase.signal?.aborted) for (const warning of reference.warnings) phase.onWarning?.(warning);
  const cases = bank.cases.map((each) => caseRecord(each, reference.runs.get(each)));

  const grading: Grading = { config, runner, cases: bank.cases, records: cases, cacheFolder, onCaseDone };
  return { cases, submissions: await inTurn(submissions, runner, (each) => gradeSubmission(each, grading)) };
}

/** Enough submissions at once to keep every lane busy, and few enough that memory does not grow with the class. */
export function inTurn<Item, Value>(
  items: readonly Item[],
  runner: Runner,
  work: (item: Item) => Promise<Value>,
): Promise<Value[]> {
  const limit = pLimit(runner.width + 1);
  return Promise.all(items.map((item) => limit(() => work(item)))).finally(limit.clearQueue);
}

interface Graded {
  readonly cases: readonly CaseRecord[];
  readonly records: readonly SubmissionRecord[];
  readonly isolation: IsolationLevel;
  /** If any are named, everyone else's records come from `earlier`. */
  readonly only: readonly string[];
  readonly earlier: Results | undefined;
}

export function resultsOf(inputs: Inputs, { cases, records, isolation, only, earlier }: Graded): Results {
  const { config, bank, policy, decisions } = inputs;
  const kept = earlier && only.length > 0 ? keptRecords(earlier, "results.json", cases, only) : [];
  return {
    formatVersion: 1,
    satgradeVersion: VERSION,
    title: config.title,
    isolation,
    solver: basename(config.solver),
    ...(config.feedback !== "line" && { feedback: config.feedback }),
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
    submissions: settleClass(cases, [...records, ...kept], decisions.overrides, policy, inputs.handIns),
    ...(Object.keys(policy).length > 0 && { policy }),
    ...(decisions.shape && { overridesFile: decisions.shape }),
  };
}
