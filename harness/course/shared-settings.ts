import type { Config, Settings } from "../config/config.ts";

/** The part of a config that decides verdicts and names no path, and so can go to another machine as it is. */
export function sharedSettings({ title, bounds, rubric, limits, seed, python, feedback }: Config): Settings {
  return { formatVersion: 1, title, bounds, rubric, limits, seed, feedback, python: { packages: python.packages } };
}
