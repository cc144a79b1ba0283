import { overturned } from "../../grading/last-word.ts";
import { type TrialSetting, Trials } from "./trials.ts";

/**
 * Does `work` on new trials. If the real PySAT overturns a failure that it leaves, the stand-in had a part in that, and
 * all is done again under the real library.
 */
export async function withLastWord<Value>(
  setting: TrialSetting,
  work: (trials: Trials) => Promise<Value>,
): Promise<{ trials: Trials; value: Value }> {
  const trials = new Trials(setting);
  const value = await work(trials);
  const real = await overturned(setting.runner, setting.encoder, trials.failures);
  if (!real) return { trials, value };
  const again = new Trials({ ...setting, encoder: real });
  return { trials: again, value: await work(again) };
}
