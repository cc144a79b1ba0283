import type { ScoredSubmission } from "../grading/grade-submission.ts";
import type { Inputs } from "../grading/read-inputs.ts";
import { inTurn, type Phase, type ScoredClass } from "../grading/score-class.ts";
import { withCellsNamed } from "../intake/notebooks/notebook-cells.ts";
import { SEARCH_FLAGS } from "../results/flag-kinds.ts";
import type { Results, SubmissionRecord } from "../results/results.ts";
import { CachedEncoder } from "../running/cache.ts";
import { digestOf } from "../sandbox/encoder-source.ts";
import { type Explained, explainerFor } from "./explainer.ts";

/** Each submission's record with its findings, in order. Those that an abort cut short are undefined. */
export function diagnoseClass(
  { config, bank }: Inputs,
  { submissions }: ScoredClass,
  { runner, cacheFolder, signal, onProgress }: Phase,
): Promise<(SubmissionRecord | undefined)[]> {
  const explain = explainerFor(runner, config);
  const total = submissions.reduce((sum, { encoders }) => sum + encoders.length, 0);
  let done = 0;
  if (total > 0) onProgress(done, total);

  return inTurn(submissions, runner, async ({ submission, record, encoders }) => {
    if (signal?.aborted) return undefined;
    const contents = encoders.length > 0 ? await submission.open().catch(() => undefined) : undefined;
    const explainOne = async (described: ScoredSubmission["encoders"][number]): Promise<Explained> => {
      const source = contents?.kind === "files" ? { ...described, files: contents.files } : undefined;
      if (!source || digestOf(source) !== record.digests?.[described.problem]?.source) {
        const message = `${described.entry} was not searched for faults: its files changed after it was scored.`;
        return { findings: [], flags: [{ kind: "no-diagnosis", message }] };
      }
      const outcomes = bank.cases.flatMap((each, index) => {
        const verdict = record.results[index]?.verdict ?? "not-graded";
        return each.problem.name === source.problem ? { case: each, verdict } : [];
      });
      const explained = await explain(await CachedEncoder.open(source, runner, cacheFolder), outcomes);
      return withCellsNamed(explained, source.files);
    };
    const parts = await Promise.all(encoders.map((each) => explainOne(each).finally(() => onProgress(++done, total))));
    if (signal?.aborted) return undefined;
    const searched = encoders.flatMap(({ problem }, index) => {
      const words = parts[index]?.searched;
      return words === undefined ? [] : [[problem, words] as const];
    });
    return {
      ...record,
      findings: parts.flatMap((part) => part.findings),
      flags: [...record.flags, ...parts.flatMap((part) => part.flags)],
      ...(searched.length > 0 && { searched: Object.fromEntries(searched) }),
    };
  });
}

/**
 * The records to publish until the search has ended. Where the same files got the same verdicts on the same cases
 * before, the findings of that time stay, so that a regrade takes none away.
 */
export function whilePending({ cases, submissions }: ScoredClass, earlier: Results | undefined): SubmissionRecord[] {
  const bankOf = (records: Results["cases"]): string =>
    JSON.stringify(records.map((each) => [each.puzzle, each.hidden]));
  const workOf = ({ digests, results }: SubmissionRecord): string =>
    JSON.stringify([digests, results.map(({ verdict }) => verdict)]);
  const comparable = earlier && bankOf(earlier.cases) === bankOf(cases) ? earlier.submissions : [];
  const before = new Map(comparable.map((record) => [record.id, record]));
  return submissions.map(({ record, encoders }) => {
    if (encoders.length === 0) return record;
    const old = before.get(record.id);
    if (!old?.searched && !old?.findings.length) return { ...record, findingsPending: true };
    if (workOf(old) !== workOf(record)) return { ...record, findingsPending: true };
    const flags = [...record.flags, ...old.flags.filter(({ kind }) => SEARCH_FLAGS.includes(kind))];
    return { ...record, findings: old.findings, flags, ...(old.searched && { searched: old.searched }) };
  });
}
