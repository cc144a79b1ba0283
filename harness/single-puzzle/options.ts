import type { Settings } from "../config/config.ts";
import type { HorizonTried } from "./solution.ts";

export const DEFAULT_MAX_HORIZON = 200;
export const HIGHEST_HORIZON = 10_000;
export const DEFAULT_TIME_LIMIT = 300;
export const DEFAULT_MEMORY_LIMIT = 4096;

export interface SolveOptions {
  /** A puzzle file or a collection. */
  readonly file: string;
  /** Shipped encoders' names, or encoder files. The default is the config's reference. */
  readonly encoder?: string | readonly string[];
  /** The puzzles to solve, by their place in the file, from 1. The default is all. */
  readonly only?: readonly number[];
  /** In place of the file's. */
  readonly horizon?: number;
  /** Search for a shortest plan, whatever the file's horizon. This is the default for a level that has none. */
  readonly shortest?: boolean;
  /** Where that search stops. Giving it asks for the search. */
  readonly maxHorizon?: number;
  readonly solver?: string;
  /** CPU seconds for building one formula, and as many for solving it. */
  readonly timeLimit?: number;
  /** In MiB. */
  readonly memoryLimit?: number;
  /** A config file or its settings, for all but bounds and limits, which do not apply. */
  readonly config?: string | Settings;
  readonly onHorizon?: (tried: HorizonTried) => void;
  readonly signal?: AbortSignal;
}
