import type { Bank } from "../bank/bank.ts";
import { loadBank } from "../bank/load.ts";
import type { Config } from "../config/config.ts";
import type { Runner } from "../running/run.ts";
import { deciderOn } from "./reference.ts";

/** The config's cases with their truths. */
export function openBank(config: Config, runner: Runner): Promise<Bank> {
  return loadBank(config, deciderOn(runner));
}
