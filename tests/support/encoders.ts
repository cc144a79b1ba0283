import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { onTestFinished } from "vitest";
import type { Settings } from "../../harness/config/config.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { packagePath } from "../../harness/files/package.ts";
import { type CommandOptions, gradeAndCompare } from "../../harness/grade.ts";
import { judgeRun } from "../../harness/grading/verdict.ts";
import { problemNamed } from "../../harness/problems/index.ts";
import type { Results } from "../../harness/results/results.ts";
import { openLocalRunner } from "../../harness/running/local-runner.ts";
import type { Task } from "../../harness/running/run.ts";
import type { Tree } from "./folder.ts";

export const sample = (path: string) => readFileSync(packagePath("submissions", path), "utf8");

/** Two pairs. The first case's shortest plan is RLDR, and the third's is DRR. */
export const TWO_PAIRS: Tree = {
  "cases/return-4.txt": "4\nP B G .\n. B G .\n",
  "cases/return-3.txt": "3\nP B G .\n. B G .\n",
  "cases/down-3.txt": "3\nP . . .\n. B . G\n",
  "cases/down-2.txt": "2\nP . . .\n. B . G\n",
};

/** Solved by R. */
export const ONE_PUSH = "1\nP B G\n";

/** A runner for the running test, as a function from an encoder's files (its entry first) to judged runs. */
export async function workbench(settings: Settings = {}, problemName = "sokoban") {
  const runner = await openLocalRunner(loadConfig(settings), { jobs: 1 });
  onTestFinished(() => runner.close());
  const problem = problemNamed(problemName);
  const encoderOf = (tree: Tree) => ({
    problem: problemName,
    entry: Object.keys(tree)[0],
    files: new Map(Object.entries(tree).map(([path, content]) => [path, Buffer.from(content)])),
  });
  const series = async (tree: Tree, tasks: (Partial<Task> & { text?: string })[]) => {
    const full = tasks.map(({ text = ONE_PUSH, ...task }) => ({ ...task, puzzle: problem.parse(text) }));
    const runs = await runner.run(encoderOf(tree), full);
    return runs.map((run, index) => {
      const { puzzle } = full[index];
      return { ...run, ...judgeRun({ problem, puzzle, solvable: problem.oracle(puzzle).kind === "solvable" }, run) };
    });
  };
  return { runner, series, once: async (tree: Tree, text = ONE_PUSH) => (await series(tree, [{ text }]))[0] };
}

export function resultsIn(folder: string): Results {
  return JSON.parse(readFileSync(`${folder}/results.json`, "utf8"));
}

export function byId(results: Results) {
  return Object.fromEntries(results.submissions.map((submission) => [submission.id, submission]));
}

/** Sokoban samples as submissions in the folder `class`, by id. */
export function classOf(samples: Record<string, string>): Tree {
  const files = Object.entries(samples).map(([id, path]) => [`class/${id}/${basename(path)}`, sample(path)]);
  return Object.fromEntries(files);
}

/** Grades `class` on `cases` into `out`, all in this folder. */
export function gradeIn(root: string, config: Settings = {}, options: Partial<CommandOptions> = {}) {
  const paths = { submissions: `${root}/class`, cases: [`${root}/cases`], out: `${root}/out` };
  return gradeAndCompare({ ...paths, config, diagnose: false, ...options });
}
