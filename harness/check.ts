import { randomInt } from "node:crypto";
import { existsSync } from "node:fs";
import type { Case } from "./bank/bank.ts";
import { SHIPPED_BANK } from "./bank/load.ts";
import type { Config, Settings } from "./config/config.ts";
import { loadConfig } from "./config/load.ts";
import { type CheckResult, checkResult } from "./diagnosis/check-result.ts";
import { examine } from "./diagnosis/examine.ts";
import { CannotRun } from "./diagnosis/search/trials.ts";
import { InputError } from "./files/input-error.ts";
import { openBank } from "./grading/open-bank.ts";
import { chooseEncoder, problemOfFile } from "./intake/choose-encoder.ts";
import { readOne } from "./intake/read-one.ts";
import { PROBLEMS } from "./problems/index.ts";
import { openLocalRunner } from "./running/local-runner.ts";
import type { Runner } from "./running/run.ts";
import type { EncoderSource } from "./sandbox/encoder-source.ts";

export interface CheckOptions {
  /** An encoder's file, or a folder or zip with an encoder for one problem or more. */
  readonly encoder: string;
  /** A config file, or its settings. The default is satgrade.config.json in the current folder, if there is one. */
  readonly config?: string | Settings;
  /** Case files and folders, in place of the config's. */
  readonly cases?: readonly string[];
  /** How long to try generated puzzles after the bank, for all problems together. The default is 10; 0 tries none. */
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
}

const DEFAULT_SECONDS = 10;
const HIGHEST_SEED = 2 ** 31 - 1;

/**
 * Looks for faults in an encoder, and shrinks and explains those that it finds. Rejects with an InputError if the input
 * is bad, or if this machine cannot run the encoder: no findings always means that puzzles were tried.
 */
export function check(options: CheckOptions): Promise<CheckResult> {
  return checkAndTell(options);
}

export async function checkAndTell(options: CommandOptions): Promise<CheckResult> {
  const { seconds = DEFAULT_SECONDS, seed = randomInt(1_000_000), jobs, signal, onWarning } = options;
  requireValid({ ...options, seconds, seed });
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
    const share = seconds / encoders.length;
    for (const encoder of encoders) {
      const own = cases.filter(({ problem }) => problem.name === encoder.problem);
      examined.push(await examine({ runner, config, encoder, cases: own, seed, seconds: share, signal }));
    }
    signal?.throwIfAborted();
    return checkResult(examined, missing, seed);
  } catch (error) {
    signal?.throwIfAborted();
    if (!(error instanceof CannotRun)) throw error;
    throw new InputError({ file: options.encoder, message: `could not be checked. ${error.message}` });
  } finally {
    signal?.removeEventListener("abort", stop);
    await runner.close();
  }
}

function requireValid({ encoder, seconds, seed, jobs = 1 }: CheckOptions & { seconds: number; seed: number }): void {
  const complaints = [
    typeof encoder === "string" && encoder !== "" ? [] : '"encoder" must be the path of a file, a folder or a zip',
    Number.isFinite(seconds) && seconds >= 0 ? [] : '"seconds" must be a number, 0 or more',
    Number.isInteger(seed) && seed >= 0 && seed <= HIGHEST_SEED
      ? []
      : `"seed" must be a whole number from 0 to ${HIGHEST_SEED}`,
    Number.isInteger(jobs) && jobs >= 1 ? [] : '"jobs" must be a whole number, 1 or more',
  ].flat();
  if (complaints.length > 0) throw new InputError(complaints.map((message) => ({ message })));
}

/** The encoders to check, and the graded problems for which a folder has none. */
async function encodersIn(path: string, config: Config): Promise<{ encoders: EncoderSource[]; missing: string[] }> {
  const { files, entry } = await readOne(path);
  if (entry !== undefined) {
    const encoders = problemOfFile(files, entry).map(({ name }) => ({ problem: name, entry, files }));
    if (encoders.length > 0) return { encoders, missing: [] };
    const names = PROBLEMS.map(({ name }) => name).join(" or ");
    throw new InputError({ file: path, message: `cannot tell which puzzle this file encodes; name it ${names}` });
  }
  const graded = PROBLEMS.filter(({ name }) => (config.rubric[name] ?? 0) > 0);
  const choices = graded.map((problem) => ({ problem: problem.name, ...chooseEncoder(files, problem) }));
  const encoders = choices.flatMap((each) =>
    each.kind === "found" ? { problem: each.problem, entry: each.entry, files } : [],
  );
  const complaints = choices.flatMap((each) => {
    if (each.kind === "undecided") return { file: path, message: `${each.reason} To check one file, give its path.` };
    return each.kind === "missing" && encoders.length === 0 ? { file: path, message: each.reason } : [];
  });
  if (complaints.length > 0) throw new InputError(complaints);
  return { encoders, missing: choices.filter(({ kind }) => kind === "missing").map(({ problem }) => problem) };
}

/** The copy of satgrade in a starter kit has neither the shipped bank nor a reference encoder. */
async function casesFor(config: Config, runner: Runner, warn: CheckOptions["onWarning"]): Promise<readonly Case[]> {
  if (config.cases.length === 0 && !existsSync(SHIPPED_BANK)) return [];
  const bank = await openBank(config, runner);
  for (const warning of bank.warnings) warn?.(warning);
  return bank.cases;
}
