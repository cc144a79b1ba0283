import type { Limits } from "../config/config.ts";
import { digest } from "../files/digest.ts";
import { problemNamed } from "../problems/index.ts";
import type { Flag, SubmissionRecord } from "../results/results.ts";
import type { CachedEncoder } from "../running/cache.ts";
import { newerSyntax } from "./newer-syntax.ts";
import type { CaseRun } from "./run-cases.ts";
import { signatureFlags } from "./signature-flag.ts";
import { hadModel, judgeRun } from "./verdict.ts";

const SPOILED_TRIES = 3;

/** What a person should look at after one encoder's cases. */
export async function encoderFlags(encoder: CachedEncoder, runs: readonly CaseRun[], limits: Limits): Promise<Flag[]> {
  const { entry, files, realPysat } = encoder.source;
  const made = runs.map(({ run }) => run);
  const flags = [...(made.find(Boolean)?.flags ?? []), ...signatureFlags(encoder.source, made)];
  if (realPysat) {
    const message = `${entry} needs more of PySAT than satgrade's stand-in has, so it was graded with the real python-sat.`;
    flags.push({ kind: "graded-with-real-pysat", message });
  }
  const skipped = runs.filter(({ run }) => !run).length;
  if (skipped > 0) {
    const message = `${entry} timed out on its first ${runs.length - skipped} cases, so the other ${skipped} were skipped.`;
    flags.push({ kind: "cases-skipped", message });
  }
  const ending = runs.find(({ run }) => run?.language === "python")?.run?.ending;
  if (ending?.kind === "raised" && ending.loading && runs.some(({ judged }) => judged.verdict === "crash")) {
    const needed = newerSyntax(ending, files);
    const hint = needed ? `; it uses syntax of the newer Python ${needed}, which "python.interpreter" can name` : "";
    const message = `${entry} does not load under ${ending.runtime}${hint}. ${ending.message}`;
    flags.push({ kind: "does-not-load", message });
  }
  const bypass = await solverBypass(encoder, runs, limits);
  if (bypass) flags.push({ kind: "answer-not-from-solver", message: `${entry} ${bypass}.` });
  return flags;
}

async function solverBypass(
  encoder: CachedEncoder,
  runs: readonly CaseRun[],
  limits: Limits,
): Promise<string | undefined> {
  const telling = runs.filter(({ case: { problem, puzzle, solvable }, judged }) => {
    return solvable && judged.verdict === "correct" && !problem.isGuessable(puzzle, judged.answer);
  });
  const unsolved = telling.find(({ run }) => !hadModel(run));
  if (unsolved) return `gave a right answer to ${unsolved.case.id} with no model from a solver`;

  // An honest encoder fails the first try, and so pays for only one.
  const clauses = ({ run }: CaseRun): number => run?.solve?.clauses ?? 0;
  const tries = telling.toSorted((first, second) => clauses(first) - clauses(second)).slice(0, SPOILED_TRIES);
  // A decoder may well loop on a model that is none. A fair case needs under a fifth of each limit.
  const fifth = { cpuSeconds: Math.max(limits.cpuSeconds / 5, 1), solves: Math.ceil(limits.solves / 5) };
  for (const { case: each } of tries) {
    const run = await encoder.run({ puzzle: each.puzzle, hidden: true, model: "spoiled", limits: fifth });
    if (judgeRun(each, run).verdict !== "correct") return undefined;
  }
  const ids = tries.map((each) => each.case.id).join(", ");
  return tries.length > 0 ? `still gave right answers when the solver's model was spoiled, on ${ids}` : undefined;
}

/** Stands for all of an encoder's formulas. Undefined if they are too slight for a match to mean anything. */
export function formulasDigest(runs: readonly CaseRun[]): string | undefined {
  if (!runs.some(({ run }) => (run?.solve?.variables ?? 0) > 3)) return undefined;
  return digest(runs.map(({ run }) => run?.solve?.fingerprint ?? ""));
}

/** Replaces the class's `same-formula` flags. */
export function withSameFormulaFlags(records: readonly SubmissionRecord[]): SubmissionRecord[] {
  const keysOf = ({ digests = {} }: SubmissionRecord): [string, string][] =>
    Object.entries(digests).flatMap(([problem, { formulas }]): [string, string][] =>
      formulas && !problemNamed(problem).formulasCoincide ? [[problem, `${problem} ${formulas}`]] : [],
    );
  const owners = new Map<string, string[]>();
  for (const record of records) {
    for (const [, key] of keysOf(record)) owners.set(key, [...(owners.get(key) ?? []), record.id]);
  }
  return records.map((record) => {
    const flags = record.flags.filter(({ kind }) => kind !== "same-formula");
    for (const [problem, key] of keysOf(record)) {
      const others = owners.get(key)?.filter((id) => id !== record.id) ?? [];
      const named = others.slice(0, 10).join(", ") + (others.length > 10 ? ` and ${others.length - 10} more` : "");
      const message = `Its ${problemNamed(problem).title} formulas are the same as those of ${named}, on every case.`;
      if (others.length > 0) flags.push({ kind: "same-formula", message });
    }
    return { ...record, flags };
  });
}
