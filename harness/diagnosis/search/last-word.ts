import { overturned } from "../../grading/last-word.ts";
import { type TrialSetting, Trials } from "./trials.ts";

/**
 * Does `work` on new trials, and `then` what follows from it. If the real PySAT, which is asked meanwhile, overturns a
 * failure that `work` left, the stand-in had a part in that, and all is done again under the real library.
 */
export async function withLastWord<Value, Result>(
  setting: TrialSetting,
  work: (trials: Trials) => Promise<Value>,
  then: (trials: Trials, value: Value) => Promise<Result>,
): Promise<Result> {
  const trials = new Trials(setting);
  const value = await work(trials);
  const [real, [result]] = await Promise.all([
    overturned(setting.runner, setting.encoder, trials.failures),
    Promise.allSettled([then(trials, value)]),
  ]);
  if (real) {
    const again = new Trials({ ...setting, encoder: real });
    return then(again, await work(again));
  }
  if (result.status === "rejected") throw result.reason;
  return result.value;
}
