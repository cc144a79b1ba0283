import { renameSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { correct } from "../../bench/diagnosis/subject.ts";
import { satgrade, startSatgrade } from "../support/command.ts";
import { ONE_PUSH, sample } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";

test("check --watch runs again on each save, and remembers its witnesses past a file that does not load", async () => {
  const cwd = folderWith({
    "sokoban.ts": 'export { encode } from "./rules.ts";',
    "rules.ts": sample("always-unsatisfiable/sokoban.mjs"),
    "push.txt": ONE_PUSH,
  });
  const args = ["check", ".", "--watch", "--json", "--cases", "push.txt", "--puzzles", "0"];
  const { child, text, done } = startSatgrade(args, { cwd });
  onTestFinished(() => void child.kill());
  const checks = (count: number) =>
    expect.poll(() => text.stderr.split("Watching").length - 1, { timeout: 120_000 }).toBe(count);
  const save = (source: string): void => {
    writeFileSync(`${cwd}/.rules.swp`, source);
    renameSync(`${cwd}/.rules.swp`, `${cwd}/rules.ts`);
  };

  await checks(1);
  save("export function encode(");
  await checks(2);
  save(correct("sokoban-moves").source);
  await checks(3);
  child.kill("SIGINT");
  const { status, stdout, stderr } = await done;
  const counts = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).findings.length);
  expect([status, counts]).toEqual([130, [1, 1, 0]]);
  expect(stderr).toContain("Sokoban: right on 1 of the last 1 witness.");
});

test("check --watch on a path that is not there ends at once", async () => {
  expect(await satgrade(["check", "absent.ts", "--watch"], { cwd: folderWith() })).toMatchObject({ status: 2 });
});
