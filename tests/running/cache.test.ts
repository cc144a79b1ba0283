import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { globSync } from "glob";
import { expect, test } from "vitest";
import { packagePath } from "../../harness/files/package.ts";
import { Random } from "../../harness/problems/random.ts";
import { ISOLATION_LEVELS } from "../../harness/results/results.ts";
import { satgrade, start, startSatgrade } from "../support/command.ts";
import { classOf, gradeIn, ONE_PUSH, TWO_PAIRS } from "../support/encoders.ts";
import { folderWith, writeTree } from "../support/folder.ts";
import { atLevel, needPython } from "../support/levels.ts";

const CLASS = { ...TWO_PAIRS, ...classOf({ right: "exact-length/sokoban.ts", weak: "no-clauses/sokoban.js" }) };
const GRADE = ["grade", "class", "--cases", "cases", "--no-diagnose", "--out"];

const logsOf = (out: string) =>
  existsSync(`${out}/.cache`) ? readdirSync(`${out}/.cache`).map((name) => `${out}/.cache/${name}`) : [];
/** Each run of an encoder appends one line. */
const runsIn = (out: string) =>
  logsOf(out).reduce((sum, log) => sum + readFileSync(log, "utf8").split("\n").length - 1, 0);
const written = (out: string) =>
  ["results.json", "grades.csv", "index.html", "students/weak.html"].map((name) =>
    readFileSync(`${out}/${name}`, "utf8"),
  );

test("results and findings are the same bytes whatever the jobs and the cache", async () => {
  const root = folderWith(CLASS);
  const config = { diagnosisPuzzles: 40 };
  const { results } = await gradeIn(root, config, { jobs: 1, cache: false, diagnose: true });
  expect(results.submissions[1].findings).not.toEqual([]);
  expect(logsOf(`${root}/out`)).toEqual([]);
  const first = written(`${root}/out`);
  for (const jobs of [3, 2]) {
    await gradeIn(root, config, { jobs, diagnose: true });
    expect(written(`${root}/out`)).toEqual(first);
  }
});

test("only what changed is run again", async () => {
  const root = folderWith(CLASS);
  const runsAfter = async (config = {}) => {
    const lengths = () =>
      logsOf(`${root}/out`).map((log) => [log, readFileSync(log, "utf8").split("\n").length] as const);
    const before = new Map(lengths());
    await gradeIn(root, config);
    return lengths().reduce((sum, [log, lines]) => sum + lines - (before.get(log) ?? 1), 0);
  };
  const all = await runsAfter();
  expect(await runsAfter()).toBe(0);
  expect(await runsAfter({ rubric: { sokoban: 10 } })).toBe(0);
  expect(await runsAfter({ limits: { cpuSeconds: 29 } })).toBe(all);
  writeTree(root, { "class/weak/sokoban.js": `${CLASS["class/weak/sokoban.js"]}// again\n` });
  expect(await runsAfter()).toBe(4);
  writeTree(root, { "cases/one.txt": ONE_PUSH });
  expect(await runsAfter()).toBe(3);
});

test("what another build or a replaced hand-in left is pruned, and what a run may yet use stays", async () => {
  const stale = [`${"0".repeat(32)}.log`, `${"0".repeat(8)}-${"0".repeat(32)}-${"0".repeat(32)}.log`];
  const root = folderWith({ ...CLASS, ...Object.fromEntries(stale.map((name) => [`out/.cache/${name}`, "\n"])) });
  const { results } = await gradeIn(root);
  const first = logsOf(`${root}/out`);
  expect(first.filter((log) => stale.some((name) => log.endsWith(name)))).toEqual([]);

  writeTree(root, { "class/weak/sokoban.js": `${CLASS["class/weak/sokoban.js"]}// again\n` });
  await gradeIn(root, {}, { only: ["weak"] });
  const second = logsOf(`${root}/out`);
  expect(second).toHaveLength(first.length);
  expect(first.filter((log) => !second.includes(log))).toEqual([
    expect.stringContaining(results.submissions[1].digests?.sokoban.source ?? "no digest"),
  ]);

  writeTree(root, { "other/next/sokoban.js": `${CLASS["class/weak/sokoban.js"]}// another section\n` });
  await gradeIn(root, {}, { submissions: `${root}/other` });
  expect(logsOf(`${root}/out`)).toEqual(expect.arrayContaining(second));
});

test("a damaged entry is computed again", async () => {
  const root = folderWith(CLASS);
  const { results } = await gradeIn(root);
  for (const log of logsOf(`${root}/out`)) {
    writeFileSync(log, readFileSync(log, "utf8").replaceAll('"R"', '"L"').slice(0, -9));
  }
  expect((await gradeIn(root)).results).toEqual(results);
});

test("not-graded is never cached", async () => {
  const root = folderWith({ ...classOf({ right: "exact-length/sokoban.ts" }), "cases/a.txt": "6\nP . . .\n. B . G\n" });
  writeFileSync(`${root}/solver`, `#!/bin/sh\ntest -e ${root}/mended && echo 's UNSATISFIABLE' && exit 20\n`, {
    mode: 0o755,
  });
  const config = { solver: `${root}/solver` };
  expect((await gradeIn(root, config)).results.submissions[0].score).toBeNull();
  expect(logsOf(`${root}/out`).filter((log) => readFileSync(log, "utf8").includes("our-fault"))).toEqual([]);
  writeTree(root, { mended: "" });
  // The solver is asked again, and what it now says is believed no more than before.
  await expect(gradeIn(root, config)).rejects.toThrow(/reference encoder compact disagrees/);
});

test("a full disk is a clear error, and the same command then carries on", async (context) => {
  // bubblewrap only provides the small disk here.
  atLevel(context, "bubblewrap");
  const cwd = folderWith({ ...CLASS, "satgrade.config.json": JSON.stringify(atLevel(context, "runtime")) });
  const script = `
    head -c 1048576 /dev/zero >out/filler; "$@"; echo "status $?"
    truncate -s -32768 out/filler; "$@"; echo "status $?"; cp -r out cramped
    rm out/filler; "$@" >/dev/null; echo "status $?"; cp -r out copy`;
  const disk = ["--dev-bind", "/", "/", "--size", "1048576", "--tmpfs", `${cwd}/out`];
  const command = [process.execPath, packagePath("dist/cli/main.js"), ...GRADE, "out"];
  const { stdout, stderr } = await start("bwrap", [...disk, "sh", "-c", script, "sh", ...command], { cwd }).done;
  expect(stdout).toBe("status 2\nstatus 2\nstatus 0\n");
  expect(stderr).toMatch(/cannot write to the cache: .*(full|space).*\.html: cannot write it: .*(full|space)/s);
  await satgrade([...GRADE, "roomy"], { cwd });
  const left = globSync("**", { cwd: `${cwd}/cramped`, nodir: true, dot: true, ignore: [".cache/*", "filler"] });
  for (const name of left) {
    expect(readFileSync(`${cwd}/cramped/${name}`, "utf8")).toBe(readFileSync(`${cwd}/roomy/${name}`, "utf8"));
  }
  expect(written(`${cwd}/copy`)).toEqual(written(`${cwd}/roomy`));
});

test("two runs on one folder leave it whole, and files that are not ours stay", async () => {
  const theirs = ["notes.txt", "students/mine.html", ".cache/keep"];
  const cwd = folderWith({ ...CLASS, ...Object.fromEntries(theirs.map((name) => [`out/${name}`, "mine"])) });
  const runs = await Promise.all(["out", "out", "alone"].map((out) => satgrade([...GRADE, out], { cwd })));
  expect(runs.map(({ status }) => status)).toEqual([0, 0, 0]);
  expect(written(`${cwd}/out`)).toEqual(written(`${cwd}/alone`));
  expect(theirs.map((name) => readFileSync(`${cwd}/out/${name}`, "utf8"))).toEqual(["mine", "mine", "mine"]);
});

test.for(ISOLATION_LEVELS)("at the level %s, a run killed at a random moment carries on", async (level, context) => {
  const config = JSON.stringify(atLevel(context, level));
  needPython(context);
  const cwd = folderWith({
    ...CLASS,
    ...classOf({ python: "python-padded-grid/q2.py" }),
    "satgrade.config.json": config,
  });
  await satgrade([...GRADE, "unbroken"], { cwd });
  const all = runsIn(`${cwd}/unbroken`);

  const moment = new Random(level.length).integer(1, all - 6);
  const { child, done } = startSatgrade([...GRADE, "out", "--jobs", "1"], { cwd });
  while (runsIn(`${cwd}/out`) < moment && child.exitCode === null) await sleep(2);
  child.kill("SIGKILL");
  expect((await done).status).toBeNull();

  expect((await satgrade([...GRADE, "out"], { cwd })).status).toBe(0);
  expect(written(`${cwd}/out`)).toEqual(written(`${cwd}/unbroken`));
  expect(runsIn(`${cwd}/out`)).toBeLessThanOrEqual(all + 1);
});
