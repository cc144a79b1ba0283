import type { Case } from "../bank/bank.ts";
import { Random } from "../problems/random.ts";
import type { Finding } from "../results/results.ts";
import { explain } from "./explain.ts";
import { withLastWord } from "./search/last-word.ts";
import { runBank, search, starts } from "./search/search.ts";
import { Traps } from "./search/traps.ts";
import { CannotRun, type Posed, type TrialSetting, type Trials } from "./search/trials.ts";

export interface Examination extends Pick<TrialSetting, "runner" | "config" | "encoder"> {
  readonly cases: readonly Case[];
  readonly seed: number;
  /** How many puzzles to try after the cases, and for how long. */
  readonly puzzles: number;
  readonly seconds: number;
  /** See `Reach`. */
  readonly brisk?: boolean;
  /** Witnesses of an earlier check, which are run before all else. */
  readonly first?: readonly unknown[];
  readonly onFirst?: (failing: number, tried: number) => void;
  readonly signal?: AbortSignal;
}

export interface Examined {
  readonly problem: string;
  readonly file: string;
  readonly puzzles: number;
  readonly findings: readonly Finding[];
  /** With no finding, what the search covered, as in "right on every board of up to 5 cells". */
  readonly covered?: string;
}

/** Caps the work on an encoder that fails in many ways. */
const EXPLAINING_PUZZLES = 4000;

/** Runs the cases, searches, and explains what fails. A seed that led to findings leads to the same ones again. */
export function examine(examination: Examination): Promise<Examined> {
  const { runner, config, encoder } = examination;
  return withLastWord(
    { runner, config, encoder },
    (trials) => tryOut(trials, examination),
    (trials, covered) => conclude(trials, covered, examination),
  );
}

async function conclude(
  trials: Trials,
  covered: string | undefined,
  { encoder, seed }: Examination,
): Promise<Examined> {
  const { problem } = trials;
  if (trials.count === 0) throw new CannotRun(`No ${problem.title} puzzle was found inside the config's bounds.`);
  trials.budget = EXPLAINING_PUZZLES;
  const findings = trials.anyFailed ? await explain(trials, new Traps(problem, trials.bounds), new Random(seed)) : [];
  return { problem: problem.name, file: encoder.entry, puzzles: trials.count, findings, covered };
}

async function tryOut(trials: Trials, examination: Examination): Promise<string | undefined> {
  const { cases, seed, puzzles, seconds, brisk, signal } = examination;
  const { faults } = trials;
  if (!(await starts(trials))) return undefined;
  await runFirst(trials, trials.pose(examination.first ?? []), examination);
  await runBank(trials, cases, brisk);
  const deadline = performance.now() + 1000 * seconds;
  // A course's own cases seldom reach the bounds, where a second cause may lie.
  const reachesBounds = cases.some(({ puzzle }) => !faults.isSmall(puzzle));
  return search(trials, new Random(seed), {
    puzzles: Math.ceil(puzzles / faults.cost),
    probes: trials.anyFailed && reachesBounds ? undefined : "strict",
    brisk,
    goOn: () => performance.now() < deadline && !signal?.aborted,
  });
}

async function runFirst(trials: Trials, witnesses: readonly Posed[], { onFirst }: Examination): Promise<void> {
  if (witnesses.length === 0) return;
  const tried = await trials.run(witnesses, { inBank: true });
  onFirst?.(tried.filter(({ verdict }) => verdict !== "correct").length, tried.length);
}
