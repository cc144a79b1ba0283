import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { loadConfig } from "../../../harness/config/load.ts";
import { openLocalRunner } from "../../../harness/running/local-runner.ts";
import { folderWith } from "../../support/folder.ts";
import { atLevel } from "../../support/levels.ts";
import { commandsWith } from "../../support/processes.ts";
import {
  courseWith,
  DECODE,
  DIMACS,
  ENCODE,
  RIGHT,
  RIGHT_AND_UNFLAGGED,
  SOLVABLE,
  shell,
  UNSOLVABLE,
} from "./course.ts";

/** Right, except that on the unsolvable puzzle it does this. */
const misbehaving = (body: string) => ({
  ...RIGHT,
  sud2sat: shell(`cat >grid; if grep -q ^100000000 grid; then ${body}\nelse ${ENCODE} grid; fi`),
});

test.for(["bubblewrap", "limits"] as const)(
  "at %s, each flood meets a limit, and the next puzzle is unharmed",
  async (level, context) => {
    const limits = { outputMiB: 1, clauses: 20_000, processes: 8 };
    const grade = await courseWith(DIMACS, { ...atLevel(context, level), limits });
    const floods = {
      "printed more than 1 MiB": "yes >&2",
      "too long for a formula": "yes c comment",
      "more than 20,000 clauses": "yes 1 0 | head -n 20001",
      "filled its disk": "for n in 1 2 3; do head -c 100000000 /dev/zero >junk$n; done",
      "more than 8 processes": "for n in 1 2 3 4 5 6 7 8 9; do sleep 60 & done; wait",
      "every variable up to the highest": "echo 2000000000 0",
    };
    for (const [words, flood] of Object.entries(floods)) {
      expect(await grade(misbehaving(flood), UNSOLVABLE, SOLVABLE), flood).toMatchObject([
        { verdict: "over-limit", reason: expect.stringContaining(words) },
        RIGHT_AND_UNFLAGGED,
      ]);
    }
    expect(await grade({ ...RIGHT, sat2sud: shell(`${DECODE}; yes`) })).toMatchObject([{ verdict: "over-limit" }]);
  },
);

test("a program that spins is cut off, with what it first said", async () => {
  const grade = await courseWith(DIMACS);
  const task = { text: UNSOLVABLE, limits: { cpuSeconds: 0.5 } };
  expect(await grade(misbehaving("echo thinking >&2; while :; do :; done"), task)).toMatchObject([
    { verdict: "timeout", output: "thinking\n" },
  ]);
});

test.for(["bubblewrap", "limits"] as const)("at %s, what a program leaves running is ended", async (level, context) => {
  const grade = await courseWith(DIMACS, atLevel(context, level));
  const seconds = `${7000 + (process.pid % 1000)}.${level.length}`;
  expect(await grade({ ...RIGHT, sud2sat: shell(`sleep ${seconds} &\n${ENCODE}`) })).toMatchObject([
    RIGHT_AND_UNFLAGGED,
  ]);
  await expect.poll(() => commandsWith(`sleep ${seconds}`)).toEqual([]);
});

test("under bubblewrap neither a build nor a program sees or changes a file of ours", async (context) => {
  const folder = folderWith({ "answers.txt": "not for students" });
  const pry = `cat ${folder}/answers.txt >>seen 2>/dev/null; touch ${folder}/mark 2>/dev/null`;
  const grade = await courseWith({ kind: "dimacs", build: `${pry}; true` }, atLevel(context, "bubblewrap"));
  const [run] = await grade({ ...RIGHT, sud2sat: shell(`${pry}; wc -c <seen >&2\n${ENCODE}`) });
  expect(run).toMatchObject({ verdict: "correct", output: expect.stringMatching(/^ *0\n/) });
  expect(existsSync(`${folder}/mark`)).toBe(false);
});

test("the level runtime, which cannot confine a program, is neither claimed nor accepted for one", async () => {
  const contract = { sudoku: DIMACS };
  const runner = await openLocalRunner(loadConfig({ contract, isolation: { maximum: "runtime" } }));
  await runner.close();
  expect(runner.isolation).toBe("limits");
  const demanding = loadConfig({ contract, isolation: { minimum: "runtime", maximum: "runtime" } });
  await expect(openLocalRunner(demanding)).rejects.toThrow("cannot confine a program");
  const grade = await courseWith(DIMACS, { isolation: { maximum: "runtime" } });
  expect(await grade(RIGHT)).toMatchObject([RIGHT_AND_UNFLAGGED]);
});
