import { expect, onTestFinished, test } from "vitest";
import { sourceOf } from "../../bench/diagnosis/subject.ts";
import type { Case } from "../../harness/bank/bank.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { diagnose } from "../../harness/diagnosis/diagnose.ts";
import { faultsOf } from "../../harness/problems/faults.ts";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import { openLocalRunner } from "../../harness/running/local-runner.ts";
import type { Runner, Task } from "../../harness/running/run.ts";
import { subject } from "./subjects.ts";

/** Diagnoses an encoder that lets boxes overlap, and that lost one case: this unsolvable one, which is hidden. */
async function diagnosed(secret: string, { jobs = 1, puzzles = 600 } = {}) {
  const config = loadConfig({});
  const local = await openLocalRunner(config, { jobs });
  onTestFinished(() => local.close());
  const tasks: Task[] = [];
  const run: Runner["run"] = (encoder, some) => {
    tasks.push(...some);
    return local.run(encoder, some);
  };
  const lost = { problem: sokoban, puzzle: sokoban.parse(secret), solvable: false, hidden: true } as Case;
  const { findings } = await diagnose({
    runner: { width: jobs, run } as Runner,
    config,
    encoder: sourceOf(subject("sokoban-moves.one-box-at-a-time.dropped")),
    outcomes: [{ case: lost, verdict: "false-solution" }],
    puzzles,
  });
  return { findings, tasks };
}

const LARGE = "4\n. . . . . .\nP . B B . G\n# # . . . G\n";

test("explains a hidden failure with a puzzle of its own, whatever the hidden case and the number of jobs", async () => {
  const { findings } = await diagnosed(LARGE);
  expect(findings).toMatchObject([{ kind: "boxes-overlap" }]);
  expect((await diagnosed("5\nP . . B B G\n# . # # . G\n. . # . . .\n", { jobs: 2 })).findings).toEqual(findings);
});

test("never runs or shows a hidden grid, turned or at another horizon, even if it is the best witness", async () => {
  const secret = "2\nP B B G G\n";
  const { findings, tasks } = await diagnosed(secret);
  const { family } = faultsOf(sokoban);
  const seen = [...tasks.map(({ puzzle }) => puzzle), ...findings.map(({ witness }) => sokoban.parse(witness.puzzle))];
  expect(findings).toHaveLength(1);
  expect(seen.map((puzzle) => family(puzzle as never))).not.toContain(family(sokoban.parse(secret)));
});

test("keeps to its budget of puzzles", async () => {
  const { tasks } = await diagnosed(LARGE, { puzzles: 25 });
  expect(tasks.length).toBeGreaterThan(0);
  expect(tasks.length).toBeLessThanOrEqual(25);
});
