import { basename, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { loadConfig } from "../config/load.ts";
import { InputError } from "../files/input-error.ts";
import { readOverrides } from "../results/overrides.ts";
import type { Results } from "../results/results.ts";
import { withDecisions } from "../results/total.ts";

export interface OverridesFlags {
  readonly overrides?: string;
  readonly config?: string;
}

/**
 * The overrides file that the flags name, or else that of the course in this folder. The course's is taken only if
 * these results could be its own, since ids such as `s01` come back in every course.
 */
export function overridesFor(results: Results, { overrides, config: file }: OverridesFlags): string | undefined {
  if (overrides !== undefined) return resolve(overrides);
  if (file !== undefined) return loadConfig(file).overrides;
  const config = loadConfig();
  const found = config.overrides;
  const name = results.overridesFile?.name;
  const isOwn = found !== undefined && (name === undefined || name === basename(found));
  return isOwn && (config.file === undefined || config.title === results.title) ? found : undefined;
}

export function underOverrides(results: Results, file: string): { results: Results; warnings: readonly string[] } {
  const decisions = readOverrides(
    file,
    results.submissions.map(({ id }) => id),
    results.policy,
  );
  return { results: withDecisions(results, decisions), warnings: decisions.warnings };
}

/** Whether two results differ in what staff decided. */
function decidedOtherwise(first: Results, second: Results): boolean {
  const decided = ({ submissions }: Results): unknown =>
    JSON.parse(JSON.stringify(submissions.map(({ override, manual, lateness }) => ({ override, manual, lateness }))));
  return !isDeepStrictEqual(decided(first), decided(second));
}

/** For a command that goes by the results alone: a warning if the course's overrides file now says something else. */
export function staleWarnings(results: Results, resultsFile: string, flags: OverridesFlags): string[] {
  try {
    const file = overridesFor(results, flags);
    if (file === undefined || !decidedOtherwise(results, underOverrides(results, file).results)) return [];
    const command = isUsualResults(resultsFile) ? "satgrade report" : "satgrade report --results FILE --overrides FILE";
    return [
      `${basename(file)} says something else than ${resultsFile}, and is not applied here; \`${command}\` applies it`,
    ];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [`could not tell whether ${resultsFile} has the latest overrides: ${error.message}`];
  }
}

export function isUsualResults(file: string): boolean {
  return resolve(file) === resolve("reports/results.json");
}
