import { randomInt } from "node:crypto";
import { existsSync } from "node:fs";
import type { Case } from "./bank/bank.ts";
import { SHIPPED_BANK } from "./bank/load.ts";
import { encodersIn } from "./check-encoders.ts";
import type { Config, Settings } from "./config/config.ts";
import { loadConfig } from "./config/load.ts";
import { type CheckResult, checkResult } from "./diagnosis/check-result.ts";
import { examine } from "./diagnosis/examine.ts";
import { CannotRun } from "./diagnosis/search/trials.ts";
import { InputError } from "./files/input-error.ts";
import { openBank } from "./grading/open-bank.ts";
import { withCellsNamed } from "./intake/notebooks/notebook-cells.ts";
import { problemNamed } from "./problems/index.ts";
import type { Problem } from "./problems/problem.ts";
import type { Finding } from "./results/results.ts";
import { openLocalRunner } from "./running/local-runner.ts";
import type { Runner } from "./running/run.ts";
import { languageOf } from "./sandbox/encoder-source.ts";

export interface CheckOptions {
  /** An encoder's file, or a folder or zip with an encoder for one problem or more. */
  readonly encoder: string;
  /** A config file, or its settings. The default is satgrade.config.json in the current folder, if there is one. */
  readonly config?: string | Settings;
  /** Case files and folders, in place of the config's. */
  readonly cases?: readonly string[];
  /** How many puzzles to try after the bank, for each problem. The default is 1500, or no limit if `seconds` is set. */
  readonly puzzles?: number;
  /** Gives up the search after this long, for all problems together. 0 tries no puzzle after the bank. */
  readonly seconds?: number;
  /** Repeats an earlier check. The default is a new one each time. */
  readonly seed?: number;
  /** Puzzles to run at once. The default is one for each core. It changes no finding. */
  readonly jobs?: number;
  /** Once it aborts, the check rejects with its reason. */
  readonly signal?: AbortSignal;
  readonly onWarning?: (message: string) => void;
}

/** What the command line adds to the library's options. */
interface CommandOptions extends CheckOptions {
  readonly onStart?: (runner: Runner, seed: number) => void;
  /** Findings of an earlier check, whose witnesses are run first. */
  readonly earlier?: readonly Finding[];
  readonly onEarlier?: (problem: Problem, failing: number, tried: number) => void;
}

/** A program starts anew for each puzzle, and gets as many as in `grade`. */
const DEFAULT_PUZZLES = { function: 1500, program: 450 };
const HIGHEST_SEED = 2 ** 31 - 1;

/**
 * Looks for faults in an encoder, and shrinks and explains those that it finds. Rejects with an InputError if the input
 * is bad, or if this machine cannot run the encoder: no findings always means that puzzles were tried.
 */
export function check(options: CheckOptions): Promise<CheckResult> {
  return checkAndTell(options);
}

export async function checkAndTell(options: CommandOptions): Promise<CheckResult> {
  const { seconds, seed = randomInt(1_000_000), jobs, signal, onWarning, earlier = [] } = options;
  requireValid({ ...options, seed });
  const config = loadConfig(options.config, { cases: options.cases?.length ? options.cases : undefined });
  const { encoders, missing } = await encodersIn(options.encoder, config);
  const runner = await openLocalRunner(config, { jobs, eager: true });
  const stop = (): unknown => runner.close();
  signal?.addEventListener("abort", stop);
  try {
    signal?.throwIfAborted();
    const cases = await casesFor(config, runner, onWarning);
    options.onStart?.(runner, seed);
    const examined = [];
    for (const encoder of encoders) {
      const problem = problemNamed(encoder.problem);
      const usual = DEFAULT_PUZZLES[languageOf(encoder) === "program" ? "program" : "function"];
      const result = await examine({
        ...{ runner, config, encoder, seed, signal },
        cases: cases.filter((each) => each.problem === problem),
        puzzles: options.puzzles ?? (seconds === undefined ? usual : Number.POSITIVE_INFINITY),
        seconds: (seconds ?? Number.POSITIVE_INFINITY) / encoders.length,
        brisk: options.puzzles === undefined && seconds === undefined,
        first: earlier.flatMap((each) => (each.problem === problem.name ? [problem.parse(each.witness.puzzle)] : [])),
        onFirst: (failing, tried) => options.onEarlier?.(problem, failing, tried),
      });
      examined.push(result);
    }
    signal?.throwIfAborted();
    const files = new Map(encoders.flatMap((each) => [...each.files]));
    return withCellsNamed(checkResult(examined, missing, seed), files);
  } catch (error) {
    signal?.throwIfAborted();
    if (!(error instanceof CannotRun)) throw error;
    throw new InputError({ file: options.encoder, message: `could not be checked. ${error.message}` });
  } finally {
    signal?.removeEventListener("abort", stop);
    await runner.close();
  }
}

function requireValid({ encoder, puzzles = 0, seconds = 0, seed, jobs = 1 }: CheckOptions & { seed: number }): void {
  const complaints = [
    typeof encoder === "string" && encoder !== "" ? [] : '"encoder" must be the path of a file, a folder or a zip',
    Number.isInteger(puzzles) && puzzles >= 0 ? [] : '"puzzles" must be a whole number, 0 or more',
    Number.isFinite(seconds) && seconds >= 0 ? [] : '"seconds" must be a number, 0 or more',
    Number.isInteger(seed) && seed >= 0 && seed <= HIGHEST_SEED
      ? []
      : `"seed" must be a whole number from 0 to ${HIGHEST_SEED}`,
    Number.isInteger(jobs) && jobs >= 1 ? [] : '"jobs" must be a whole number, 1 or more',
  ].flat();
  if (complaints.length > 0) throw new InputError(complaints.map((message) => ({ message })));
}

/** The copy of satgrade in a starter kit has neither the shipped bank nor a reference encoder. */
async function casesFor(config: Config, runner: Runner, warn: CheckOptions["onWarning"]): Promise<readonly Case[]> {
  if (config.cases.length === 0 && !existsSync(SHIPPED_BANK)) return [];
  const bank = await openBank(config, runner);
  for (const warning of bank.warnings) warn?.(warning);
  return bank.cases;
}
