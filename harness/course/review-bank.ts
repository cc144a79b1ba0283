import type { Bank } from "../bank/bank.ts";
import { duplicatesIn } from "../bank/duplicates.ts";
import type { Config } from "../config/config.ts";
import { inStep } from "../files/steps.ts";
import { checkReference } from "../grading/check-reference.ts";
import { loadEncoder } from "../grading/reference.ts";
import { CachedEncoder } from "../running/cache.ts";
import { withBank } from "./with-bank.ts";

/** Throws what would stop `grade`. `remarks` would not stop it, but a bank is better without them. */
export function reviewBank(config: Config): Promise<{ bank: Bank; remarks: string[] }> {
  return withBank(config, async (bank, runner) => {
    const references: CachedEncoder[] = [];
    for (const problem of new Set(bank.cases.map((each) => each.problem))) {
      const source = await loadEncoder(problem, config.reference[problem.name] ?? problem.defaultReference, config);
      references.push(await CachedEncoder.open(source, runner, undefined));
    }
    let done = 0;
    const words = (): string => `Checking the reference encoder: ${done} of ${bank.cases.length} cases`;
    const { warnings } = await inStep(words(), (reword) =>
      checkReference(references, bank.cases, config, () => {
        done++;
        reword(words());
      }),
    );
    return { bank, remarks: [...bank.warnings, ...duplicatesIn(bank.cases), ...warnings] };
  });
}
