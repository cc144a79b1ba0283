import type { Config, Settings } from "../config/config.ts";

/** The part of a config that decides verdicts and names no path, and so can go to another machine as it is. */
export function sharedSettings(config: Config): Settings {
  const { title, contract, bounds, rubric, limits, seed, feedback, python } = config;
  return {
    formatVersion: 1,
    title,
    contract,
    bounds,
    rubric,
    limits,
    seed,
    feedback,
    python: { packages: python.packages },
  };
}
