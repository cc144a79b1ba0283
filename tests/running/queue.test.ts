import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { expect, onTestFinished, type TestContext, test } from "vitest";
import type { Settings } from "../../harness/config/config.ts";
import { packagePath } from "../../harness/files/package.ts";
import { classFolder, edited, flagsOf, sharedFile } from "../grading/python-class.ts";
import { satgrade, start, startSatgrade } from "../support/command.ts";
import { byId, classOf, gradeIn, resultsIn, sample, TWO_PAIRS } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";
import { atLevel } from "../support/levels.ts";
import { needProgram, needPysat } from "../support/needs.ts";
import { commandsWith } from "../support/processes.ts";
import { DECODE, ENCODE, SOLVABLE, shell, UNSOLVABLE } from "./program/course.ts";

const PASSWORD = `made-up-by-test-${process.pid}`;
const GRADE = ["grade", "class", "--cases", "cases", "--out"];
const SOON = { timeout: 120_000, interval: 20 };

function stoppedWithTest<Started extends ReturnType<typeof start>>(started: Started) {
  onTestFinished(async () => {
    started.child.kill("SIGKILL");
    await started.done;
  });
  return started;
}

async function listener() {
  const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { server, port: (server.address() as AddressInfo).port };
}

async function startRedis(context: TestContext) {
  needProgram(context, "redis-server");
  const { server, port } = await listener();
  await once(server.close(), "close");
  const cwd = folderWith({ "redis.conf": `bind 127.0.0.1\nport ${port}\nsave ""\nrequirepass ${PASSWORD}\n` });
  const redis = stoppedWithTest(start("redis-server", ["redis.conf"], { cwd }));
  await expect.poll(() => redis.text.stdout, SOON).toContain("Ready to accept");
  return { port, url: `redis://:${PASSWORD}@127.0.0.1:${port}`, redis };
}

/** In a folder of its own, as on another machine. */
async function startWorker(url: string, main = packagePath("dist/cli/main.js"), config: Settings = {}) {
  const args = [main, "worker", "--queue", url, "--jobs", "1"];
  const worker = stoppedWithTest(
    start(process.execPath, args, { cwd: folderWith({ "satgrade.config.json": JSON.stringify(config) }) }),
  );
  await expect.poll(() => worker.text.stderr, SOON).toContain("is ready");
  return worker;
}

/** A copy of the package with the given dependencies left out. Returns its folder. */
function copyOfPackage(without: string[] = []) {
  const root = folderWith();
  for (const part of ["dist", "harness", "reference", "schemas", "package.json"]) {
    cpSync(packagePath(part), `${root}/${part}`, { recursive: true });
  }
  mkdirSync(`${root}/node_modules`);
  for (const name of readdirSync(packagePath("node_modules")).filter((each) => !without.includes(each))) {
    symlinkSync(packagePath("node_modules", name), `${root}/node_modules/${name}`);
  }
  return root;
}

/** Slow enough that a worker is in the middle of a job when it is killed. */
const SLOW = sample("exact-length/sokoban.ts").replace(
  /export function encode\(.*\{/,
  "$& Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);",
);

test("two workers, one killed midway, and a restarted grade give a local run's results", async (context) => {
  const { url, port } = await startRedis(context);
  const cwd = folderWith({
    ...TWO_PAIRS,
    ...classOf({ weak: "no-clauses/sokoban.js" }),
    ...Object.fromEntries([1, 2, 3, 4].map((n) => [`class/slow${n}/sokoban.ts`, `${SLOW}// ${n}\n`])),
    "class/curious/sokoban.ts": `export async function encode() {
      console.log(process.env, process.argv);
      await new Promise((done, fail) => require("net").connect(${port}, "127.0.0.1", done).on("error", fail));
      return { clauses: [], decode: () => [] };
    }`,
    "satgrade.config.json": '{ "diagnosisPuzzles": 20 }',
  });
  const workers = await Promise.all([startWorker(url), startWorker(url)]);
  const progress = (run: ReturnType<typeof start>) =>
    Number(/(\d+)\/\d+ cases(, about [^\n]* left)?\n$/.exec(run.text.stderr)?.[1] ?? 0);

  const first = stoppedWithTest(startSatgrade([...GRADE, "queued", "--queue", url], { cwd }));
  await expect.poll(() => progress(first), SOON).toBeGreaterThan(4);
  expect(commandsWith(PASSWORD)).toEqual([]);
  first.child.kill("SIGKILL");
  expect((await first.done).status).toBeNull();

  const second = stoppedWithTest(startSatgrade([...GRADE, "queued", "--queue", url], { cwd }));
  await expect.poll(() => progress(second), SOON).toBeGreaterThan(progress(first));
  workers[0].child.kill("SIGKILL");
  expect(progress(second)).toBeLessThan(28);
  expect(await second.done).toMatchObject({ status: 0 });

  await satgrade([...GRADE, "local"], { cwd });
  const text = readFileSync(`${cwd}/queued/results.json`, "utf8");
  expect(text).toBe(readFileSync(`${cwd}/local/results.json`, "utf8"));
  expect(text).not.toContain(PASSWORD);
  expect(byId(resultsIn(`${cwd}/queued`))).toMatchObject({
    slow1: { score: 70 },
    curious: { results: Array(4).fill({ verdict: "crash" }) },
  });
});

test("a worker builds and runs programs as a local run does", async (context) => {
  const { isolation } = atLevel(context, "bubblewrap");
  const { url } = await startRedis(context);
  const contract = { sudoku: { kind: "dimacs", build: "cp rules.sh sud2sat", blanks: "0." } };
  const cwd = folderWith({
    "cases/grids.txt": `${SOLVABLE}\n${UNSOLVABLE}\n`,
    "class/stray/rules.sh": shell(`${ENCODE} <"$1" >"$2"`),
    "class/stray/sud2sat": "stale",
    "class/stray/sat2sud": shell(DECODE),
    "satgrade.config.json": JSON.stringify({ contract, isolation }),
  });
  await startWorker(url);
  await satgrade([...GRADE, "queued", "--queue", url, "--no-diagnose"], { cwd });
  await satgrade([...GRADE, "local", "--no-diagnose"], { cwd });
  expect(resultsIn(`${cwd}/queued`)).toEqual(resultsIn(`${cwd}/local`));
  expect(byId(resultsIn(`${cwd}/queued`)).stray).toMatchObject({
    score: 30,
    flags: [{ kind: "other-calling-convention" }],
  });
});

test("a worker without bubblewrap leaves programs not graded, and says why", async (context) => {
  const { isolation } = atLevel(context, "runtime");
  const { url } = await startRedis(context);
  await startWorker(url, undefined, { isolation });
  const root = classFolder({ one: { sud2sat: shell(ENCODE), sat2sud: shell(DECODE) } }, { "cases/a.txt": SOLVABLE });
  const { results } = await gradeIn(root, { contract: { sudoku: { kind: "dimacs" } } }, { queue: url });
  const reason = expect.stringContaining("install bubblewrap on every worker");
  expect(results.submissions).toMatchObject([{ score: null, results: [{ verdict: "not-graded", reason }] }]);
});

test("a worker gives the real PySAT the last word, in scores and in findings", async (context) => {
  const python = { interpreter: needPysat(context) };
  const { url } = await startRedis(context);
  await startWorker(url, undefined, { python });
  const plain = { "q2.py": "from boards import plan as solve_sokoban\n", "boards.py": sharedFile("boards.py") };
  const right = edited(plain, "as solver:\n", "as solver:\n        solver.get_activities([1])\n");
  const wrong = edited(right, "yield push\n", "pass\n");
  const root = classFolder({ right, wrong }, { "cases/push.txt": "1\nP B G\n", "cases/wall.txt": "1\nP B #\nG . .\n" });
  const config = { python, diagnosisPuzzles: 10 };
  const { results } = await gradeIn(root, config, { queue: url, diagnose: true });
  const graded = byId(results);
  expect(results.submissions.map(flagsOf)).toEqual(Array(2).fill(["graded-with-real-pysat"]));
  expect(graded.right).toMatchObject({ score: 70, findings: [] });
  expect(graded.wrong).toMatchObject({ score: 35, findings: [{ problem: "sokoban" }] });
  expect(results).toEqual((await gradeIn(root, config, { out: undefined, diagnose: true, jobs: 1 })).results);
});

test("a worker of another version is refused, and with no other the run ends with a message", async (context) => {
  const { url, port } = await startRedis(context);
  const other = copyOfPackage();
  const manifest = JSON.parse(readFileSync(`${other}/package.json`, "utf8"));
  writeFileSync(`${other}/package.json`, JSON.stringify({ ...manifest, version: "0.0.1" }));
  await startWorker(url, `${other}/dist/cli/main.js`);
  const cwd = folderWith({ ...TWO_PAIRS, ...classOf({ weak: "no-clauses/sokoban.js" }) });
  const { status, stderr } = await satgrade([...GRADE, "out", "--queue", url], { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/refused worker .*its version is 0\.0\.1/);
  expect(stderr).toContain(`no worker of this version is connected to redis://127.0.0.1:${port}`);
  expect(stderr).not.toContain(PASSWORD);
});

test("a Redis that is lost midway ends the run with a message", async (context) => {
  const { url, redis } = await startRedis(context);
  await startWorker(url);
  const cwd = folderWith({ ...TWO_PAIRS, "class/slow/sokoban.ts": SLOW });
  const run = stoppedWithTest(startSatgrade([...GRADE, "out", "--queue", url], { cwd }));
  await expect.poll(() => run.text.stderr, SOON).toContain("cases");
  redis.child.kill("SIGKILL");
  const { status, stderr } = await run.done;
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(/lost Redis.*\n$/) });
  expect(existsSync(`${cwd}/out/results.json`)).toBe(false);
});

test("an address where no Redis answers is a clear error", async () => {
  const { server, port } = await listener();
  onTestFinished(() => void server.close());
  const cwd = folderWith({ ...TWO_PAIRS, ...classOf({ weak: "no-clauses/sokoban.js" }) });
  for (const command of [[...GRADE, "out"], ["worker"]]) {
    expect(await satgrade([...command, "--queue", `redis://127.0.0.1:${port}`], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`cannot reach Redis at redis://127.0.0.1:${port}`),
    });
  }
});

test("local grading needs no BullMQ, and --queue then says what to install", async () => {
  const { server, port } = await listener();
  onTestFinished(() => void server.close());
  const main = `${copyOfPackage(["bullmq", "ioredis"])}/dist/cli/main.js`;
  const cwd = folderWith({ ...TWO_PAIRS, ...classOf({ right: "exact-length/sokoban.ts" }) });
  const grade = (...flags: string[]) => start(process.execPath, [main, ...GRADE, "out", ...flags], { cwd }).done;
  expect(await grade()).toMatchObject({ status: 0, stdout: expect.stringContaining("70.00") });
  expect(await grade("--queue", `redis://127.0.0.1:${port}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("npm install bullmq@6 ioredis@6"),
  });
});
