import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { packagePath } from "../../harness/files/package.ts";
import { SolverFault } from "../../harness/sat/back-end.ts";
import { formulaOf } from "../../harness/sat/formula.ts";
import { outsideSolver, outsideSolverIdentity } from "../../harness/sat/outside-solver.ts";
import { start } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";
import { needProgram } from "../support/needs.ts";

const BUDGET = { seed: 0, conflicts: 1, seconds: 20, memoryMiB: 1024 };
const dense = (clauses: number[][]) => ({
  ...formulaOf(clauses),
  variables: clauses.flat().reduce((most, literal) => Math.max(most, Math.abs(literal)), 0),
});

/** At time t the bits are variables 2t+1 (left) and 2t+2 (right); 100+t says that both are set. */
function counter(steps: number): number[][] {
  const clauses = [[-1], [-2], Array.from({ length: steps + 1 }, (_, t) => 100 + t)];
  for (let t = 0; t <= steps; t++) {
    const [l, r, nextL, nextR] = [2 * t + 1, 2 * t + 2, 2 * t + 3, 2 * t + 4];
    clauses.push([-(100 + t), l], [-(100 + t), r]);
    if (t === steps) break;
    clauses.push([-l, -r, -nextL], [l, r, -nextL], [l, -r, nextL], [-l, r, nextL], [r, nextR], [-r, -nextR]);
  }
  return clauses;
}

function pigeons(holes: number): number[][] {
  const rows = Array.from({ length: holes + 1 }, (_, p) => Array.from({ length: holes }, (_, h) => p * holes + h + 1));
  const apart = rows.flatMap((row, p) => rows.slice(0, p).flatMap((other) => row.map((v, h) => [-v, -other[h]])));
  return [...rows, ...apart];
}

function script(body: string, name = "my solver"): string {
  const path = join(folderWith({ [name]: `#!/bin/sh\n${body}\n` }), name);
  chmodSync(path, 0o755);
  return path;
}

const isRunning = (pid: string) => /^[^Z]/.test(spawnSync("ps", ["-o", "stat=", "-p", pid]).stdout.toString().trim());

describe.for(["minisat", "cadical"])("the real %s", (name) => {
  const decide = (clauses: number[][], budget = {}) =>
    outsideSolver(name).decide(dense(clauses), { ...BUDGET, ...budget });

  test("finds the only model of a small formula", async (context) => {
    needProgram(context, name);
    const decision = await decide([
      [-1, 2],
      [-2, 1],
      [-1, -2, -3],
      [1, 2],
      [-4, 3],
      [-5, 3],
    ]);
    expect(decision).toEqual({ status: "satisfiable", values: Uint8Array.of(0, 1, 1, 0, 0, 0) });
  });

  test("sets both bits of a counter in three steps, not in two", async (context) => {
    needProgram(context, name);
    expect(await decide(counter(2))).toEqual({ status: "unsatisfiable" });
    expect((await decide(counter(3))).values.slice(1, 9).join("")).toBe("00011011");
  });

  test("takes no clauses, and the empty clause", async (context) => {
    needProgram(context, name);
    expect((await decide([])).status).toBe("satisfiable");
    expect((await decide([[1], []])).status).toBe("unsatisfiable");
  });

  test("gives up at the CPU limit", async (context) => {
    needProgram(context, name);
    expect(await decide(pigeons(14), { seconds: 1 })).toEqual({ status: "gave-up", limit: "seconds" });
  });

  test.skipIf(process.platform !== "linux")("gives up at the memory limit", async (context) => {
    needProgram(context, name);
    expect(await decide([[1, 5_000_000]], { memoryMiB: 64 })).toEqual({ status: "gave-up", limit: "memory" });
  });
});

test("reads a model spread over lines, among comments, with CRLF", async () => {
  const solver = script(String.raw`printf 'c s UNSATISFIABLE\r\ns SATISFIABLE\r\nv -1\r\nc x\r\nv 3 0\r\n'`);
  const decision = await outsideSolver(solver).decide(dense([[1, 2, 3]]), BUDGET);
  expect(decision).toEqual({ status: "satisfiable", values: Uint8Array.of(0, 0, 0, 1) });
});

test.for([
  ["kill -s SEGV $$", "died of SIGSEGV"],
  ["kill -s KILL $$", "died of SIGKILL"],
  ["echo no licence >&2; exit 3", "status 3 and gave no answer (no licence)"],
  ["echo s UNKNOWN", "gave no answer"],
  ["echo s UNSATISFIABLE; exit 10", "status 10 after its answer"],
  ["echo s UNSATISFIABLE; echo s SATISFIABLE", "both"],
  ["echo s SATISFIABLE; exit 10", "missing or cut short"],
  ["echo s SATISFIABLE; echo v 1; exit 10", "missing or cut short"],
  ["echo s SATISFIABLE; echo v 7 0; exit 10", "no literal of the formula"],
  ["yes", "printed more than"],
])("a solver that does `%s` is a fault of ours", async ([body, message]) => {
  const deciding = outsideSolver(script(body)).decide(dense([[1, 2]]), BUDGET);
  await expect(deciding).rejects.toThrow(SolverFault);
  await expect(deciding).rejects.toThrow(message);
});

test.for([
  ["any solver", "kill -s XCPU $$"],
  ["minisat", 'echo INDETERMINATE; echo INDET > "$3"'],
  ["minisat", "echo '*** INTERRUPTED ***'; exit 1"],
])("%s that ends with `%s` has met the CPU limit, however little time it seems to have used", async ([name, body]) => {
  const solver = script(body, name);
  expect(await outsideSolver(solver).decide(dense([[1, 2]]), BUDGET)).toEqual({ status: "gave-up", limit: "seconds" });
});

test("a missing solver is a fault of ours, and still has an identity", async () => {
  await expect(outsideSolver("no-such-solver").decide(dense([[1]]), BUDGET)).rejects.toThrow(/not on PATH. Install/);
  expect(outsideSolverIdentity("no-such-solver")).toContain("no-such-solver");
});

test("a solver's identity changes with its file", () => {
  const solver = script("exit 1");
  const before = outsideSolverIdentity(solver);
  writeFileSync(solver, "#!/bin/sh\nexit 2\n");
  expect(outsideSolverIdentity(solver)).not.toBe(before);
});

describe("leaves no process and no file", () => {
  /** It starts a child, and notes that child's id and its formula's path beside itself. */
  const noting = (then: string) => script(`sleep 600 &\necho "$! $1" > "$0.tmp"; mv "$0.tmp" "$0.note"\n${then}`);
  async function noteOf(solver: string) {
    while (!existsSync(`${solver}.note`)) await new Promise(setImmediate);
    return readFileSync(`${solver}.note`, "utf8").trim().split(/ (.*)/);
  }
  const expectGone = ([pid, file]: string[]) =>
    expect.poll(() => isRunning(pid) || existsSync(dirname(file)), { timeout: 60_000 }).toBe(false);

  test("after an answer", async () => {
    const solver = noting("echo s UNSATISFIABLE; exit 20");
    expect(await outsideSolver(solver).decide(dense([[1], [-1]]), BUDGET)).toEqual({ status: "unsatisfiable" });
    await expectGone(await noteOf(solver));
  });

  test("after a solver that only sleeps", async () => {
    const solver = noting("wait");
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => void vi.useRealTimers());
    const deciding = outsideSolver(solver).decide(dense([[1]]), BUDGET);
    const note = await noteOf(solver);
    vi.runAllTimers();
    vi.useRealTimers();
    await expect(deciding).rejects.toThrow("neither answered nor used up its CPU time");
    await expectGone(note);
  });

  test("after we are killed outright", async () => {
    const solver = noting("wait");
    const code = `const { outsideSolver } = await import("${pathToFileURL(packagePath("dist/sat/outside-solver.js"))}");
      const formula = { words: Int32Array.of(1, 1), clauses: 1, variables: 1 };
      await outsideSolver(process.argv[1]).decide(formula, ${JSON.stringify(BUDGET)});`;
    const { child } = start(process.execPath, ["--input-type=module", "-e", code, solver]);
    const note = await noteOf(solver);
    expect(isRunning(note[0]) && existsSync(note[1])).toBe(true);
    child.kill("SIGKILL");
    await expectGone(note);
  });
});
