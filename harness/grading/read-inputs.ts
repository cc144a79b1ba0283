import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../config/config.ts";
import { policyOf } from "../config/policy.ts";
import { type Complaint, collecting, InputError } from "../files/input-error.ts";
import { underKnownIds } from "../intake/known-ids.ts";
import type { readClass } from "../intake/read-class.ts";
import { selectSubmissions } from "../intake/select-submissions.ts";
import { readResults } from "../results/file.ts";
import { readHandIns } from "../results/hand-in-times.ts";
import { type Decisions, readOverrides } from "../results/overrides.ts";
import type { Runner } from "../running/run.ts";
import { openBank } from "./open-bank.ts";
import { caseRecord } from "./records.ts";
import { loadEncoder } from "./reference.ts";
import { keptRecords } from "./settle-class.ts";

type Intake = Awaited<ReturnType<typeof readClass>>;
type InputOptions = Parameters<typeof selectSubmissions>[2] & {
  readonly out?: string;
  readonly onWarning?: (message: string) => void;
};

export type Inputs = Awaited<ReturnType<typeof readInputs>>;

/** Reads all that the user gave, and reports everything that is wrong with it at once. */
export async function readInputs(
  config: Config,
  runner: Runner,
  intake: Intake | undefined,
  options: InputOptions,
  complaints: Complaint[],
) {
  const { out } = options;
  const bank = await collecting(complaints, () => openBank(config, runner));
  const problems = [...new Set(bank?.cases.map((each) => each.problem))];
  const references = await Promise.all(
    problems.map((problem) =>
      collecting(complaints, () => loadEncoder(problem, config.reference[problem.name] ?? "", config)),
    ),
  );
  const file = out === undefined ? undefined : join(out, "results.json");
  const earlier =
    options.only?.length && file && existsSync(file)
      ? await collecting(complaints, () => readResults(file))
      : undefined;
  const keptIds = earlier?.submissions.map(({ id }) => id) ?? [];
  const known = underKnownIds(intake?.submissions ?? [], config, options.only, keptIds);
  const { submissions, only } = known;
  if (earlier && file && bank) {
    await collecting(complaints, () =>
      keptRecords(
        earlier,
        file,
        bank.cases.map((each) => caseRecord(each)),
        only,
      ),
    );
  }
  const chosen =
    intake && (await collecting(complaints, () => selectSubmissions(submissions, config, { ...options, only })));
  const ids = [...submissions.map(({ id }) => id), ...keptIds];
  const { overrides: overridesFile, late } = config;
  const policy = policyOf(config);
  const decisions = await collecting(complaints, (): Decisions => {
    return overridesFile && intake ? readOverrides(overridesFile, ids, policy) : { overrides: new Map(), warnings: [] };
  });
  const times = await collecting(complaints, () => readHandIns((intake && late?.times) ?? [], submissions));
  if (complaints.length > 0 || !bank || !intake || !chosen || !decisions || !times) throw new InputError(complaints);

  for (const { warnings } of [bank, intake, known, chosen, decisions, times]) {
    for (const warning of warnings) options.onWarning?.(warning);
  }
  return {
    config,
    bank,
    problems,
    references: references.filter((source) => source !== undefined),
    submissions: chosen.submissions,
    only,
    policy,
    decisions,
    handIns: times.handIns,
  };
}
