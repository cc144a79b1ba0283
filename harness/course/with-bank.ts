import type { Bank } from "../bank/bank.ts";
import type { Config } from "../config/config.ts";
import { openBank } from "../grading/open-bank.ts";
import { openLocalRunner } from "../running/local-runner.ts";
import type { Runner } from "../running/run.ts";

/** Lends the config's bank and a runner, and closes the runner afterwards. `secrets` are paths that encoders must not see. */
export async function withBank<T>(
  config: Config,
  use: (bank: Bank, runner: Runner) => T | Promise<T>,
  secrets: string[] = [],
): Promise<T> {
  const runner = await openLocalRunner(config, { secrets });
  try {
    return await use(await openBank(config, runner), runner);
  } finally {
    await runner.close();
  }
}
