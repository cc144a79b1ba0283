import { expect, onTestFinished, test } from "vitest";
import { loadConfig } from "../../harness/config/load.ts";
import { openBank } from "../../harness/grading/open-bank.ts";
import { loadEncoder, referenceNames } from "../../harness/grading/reference.ts";
import { judgeRun } from "../../harness/grading/verdict.ts";
import { PROBLEMS } from "../../harness/problems/index.ts";
import { openLocalRunner } from "../../harness/running/local-runner.ts";
import { needProgram } from "../support/needs.ts";
import { isThorough } from "../support/thorough.ts";

test.for(["embedded", "minisat", "cadical"])(
  "every reference encoder is right on the bank with %s",
  async (solver, context) => {
    if (solver !== "embedded") needProgram(context, solver);
    const config = loadConfig({ solver });
    const runner = await openLocalRunner(config, { jobs: 1 });
    onTestFinished(() => runner.close());
    const bank = await openBank(config, runner);
    const verdicts: string[] = [];
    for (const problem of PROBLEMS) {
      const cases = bank.cases.filter(
        (each, at) => each.problem === problem && (isThorough(`three solvers ${problem}`) || at % 7 === 0),
      );
      for (const name of referenceNames(problem)) {
        const runs = await runner.run(
          await loadEncoder(problem, name),
          cases.map(({ puzzle }) => ({ puzzle })),
        );
        verdicts.push(...cases.map((each, at) => `${name} on ${each.id}: ${judgeRun(each, runs[at]).verdict}`));
      }
    }
    expect(verdicts.filter((line) => !line.endsWith(": correct"))).toEqual([]);
    expect(verdicts.length).toBeGreaterThan(bank.cases.length / 4);
  },
);
