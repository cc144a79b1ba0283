import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, writeFileSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { loadConfig } from "../../harness/config/load.ts";
import { packagePath } from "../../harness/files/package.ts";
import { ISOLATION_LEVELS } from "../../harness/results/results.ts";
import { bubblewrapArguments } from "../../harness/sandbox/bubblewrap.ts";
import { bubblewrapTrouble } from "../../harness/sandbox/bubblewrap-trouble.ts";
import { detectIsolation } from "../../harness/sandbox/isolation.ts";
import { usageFromPs } from "../../harness/sandbox/process-tree.ts";
import { start, startSatgrade } from "../support/command.ts";
import { ONE_PUSH, workbench } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";
import { atLevel, needPython } from "../support/levels.ts";
import { needPysat } from "../support/needs.ts";
import { descendantsOf, stillAlive } from "../support/processes.ts";

function stubEnv(name: string, value: string) {
  vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

test("a bubblewrap that is installed but does not isolate is not believed, and a minimum then refuses to run", () => {
  const folder = folderWith({ bwrap: '#!/bin/sh\nwhile [ "$1" != -- ]; do shift; done; shift; exec "$@"\n' });
  chmodSync(`${folder}/bwrap`, 0o755);
  stubEnv("PATH", `${folder}:${process.env.PATH}`);
  expect(detectIsolation(loadConfig({}), []).level).toBe("runtime");
  expect(() => detectIsolation(loadConfig({ isolation: { minimum: "bubblewrap" } }), [])).toThrow(
    /best level here is runtime/,
  );
});

test("a bubblewrap that cannot start is reported, with its own words", async () => {
  const root = folderWith({
    "bin/bwrap": "#!/bin/sh\necho 'bwrap: setting up uid map: Permission denied' >&2; exit 1\n",
    "one.txt": ONE_PUSH,
    "class/a/sokoban.js": "",
  });
  chmodSync(`${root}/bin/bwrap`, 0o755);
  stubEnv("PATH", `${root}/bin:${process.env.PATH}`);
  const { stderr } = await startSatgrade(["grade", "class", "--cases", "one.txt", "--no-diagnose"], { cwd: root }).done;
  expect(stderr).toMatch(/Isolation: runtime.*\n.*installed but cannot start \(bwrap: setting up uid map/);
});

const APPARMOR = { "kernel.apparmor_restrict_unprivileged_userns": "1" };
test.each<[string, Record<string, string>, string]>([
  ["loopback: Failed RTM_NEWADDR: Operation not permitted", APPARMOR, 'profile bwrap "/opt/bwrap"'],
  ["setting up uid map: Permission denied", APPARMOR, "apparmor_parser -r"],
  ["No permissions to create new namespace", APPARMOR, "seccomp=unconfined"],
  ["No permissions to create new namespace", { "kernel.unprivileged_userns_clone": "0" }, "userns_clone=1"],
  ["Creating new namespace failed: No space left", { "user.max_user_namespaces": "0" }, "max_user_namespaces=15000"],
  ["Can't mount proc on /newroot/proc: Operation not permitted", {}, "systempaths=unconfined"],
  ["error while loading shared libraries", APPARMOR, "--reinstall"],
])("after %s with %j, the mend holds %s", (complaint, settings, mend) => {
  expect(bubblewrapTrouble("/opt/bwrap", complaint, (name) => settings[name])).toContain(mend);
});

test("a secret inside a folder that the runtime needs stays hidden", (context) => {
  atLevel(context, "bubblewrap");
  const root = folderWith({ "lib/module": "", "lib/course/bank": "", "lib/class.zip": "zip" });
  const jail = bubblewrapArguments([`${root}/lib`], [`${root}/lib/course`, `${root}/lib/class.zip`], false);
  const look = `cd ${root}/lib; ls . course; cat class.zip 2>/dev/null; true`;
  expect(execFileSync("bwrap", [...jail, "/bin/sh", "-c", look], { encoding: "utf8" })).toBe(
    ".:\nclass.zip\ncourse\nmodule\n\ncourse:\n",
  );
});

test("without /proc, ps finds a guest's processes and memory", async () => {
  const { child } = start("sh", ["-c", "sleep 60 & sleep 60 & wait"], { detached: true });
  const pid = child.pid as number;
  onTestFinished(() => void process.kill(-pid, "SIGKILL"));
  await expect.poll(() => usageFromPs(pid).pids.length, { timeout: 10_000 }).toBe(3);
  expect(usageFromPs(pid).memoryMiB).toBeGreaterThan(0);
});

describe.for(ISOLATION_LEVELS)("at the level %s", (level) => {
  test("no file, module state or hidden puzzle reaches a later Python case", async (context) => {
    needPython(context);
    const { series } = await workbench(atLevel(context, level));
    const code = [
      "import os, random, tempfile",
      "seen = []",
      "def solve_sokoban(grid, T):",
      "    seen.append(T)",
      "    print(seen, os.listdir('.'), os.listdir(tempfile.gettempdir()), random.random(), hash('a'))",
      "    for folder in ('.', tempfile.gettempdir()): open(folder + '/note', 'w').write(str(grid))",
    ];
    const runs = await series({ "q2.py": code.join("\n") }, [{ hidden: true }, {}, {}]);
    expect(runs[0].output).toMatch(/^\[1\] \['q2.py'\] \['submission'\] 0\./);
    expect(runs.map((run) => run.output)).toEqual(Array(3).fill(runs[0].output));
  });

  test("code that leaves its realm still cannot carry a hidden puzzle into a visible case", async (context) => {
    const { series } = await workbench(atLevel(context, level));
    const code = `export function encode({ horizon }) {
      const outside = Buffer.constructor("return globalThis")();
      console.log(outside.carried);
      outside.carried = horizon;
    }`;
    const runs = await series({ "sokoban.js": code }, [{ text: "7\nP B G\n", hidden: true }, { hidden: true }, {}]);
    expect(runs.map((run) => run.output)).toEqual(["undefined\n", "7\n", "undefined\n"]);
  });

  test("numpy and threads work from a virtual environment under the home folder", async (context) => {
    const python = needPysat(context);
    const settings = atLevel(context, level);
    const home = folderWith({ "diary.txt": "" });
    const ask = (code: string, interpreter = python) =>
      execFileSync(interpreter, ["-c", code], { encoding: "utf8" }).trim();
    execFileSync(python, ["-m", "venv", "--without-pip", `${home}/venv`]);
    const interpreter = `${home}/venv/bin/python`;
    const packages = ask("import site; print(site.getsitepackages()[0])", interpreter);
    writeFileSync(`${packages}/numpy.pth`, ask("import numpy, os; print(os.path.dirname(numpy.__path__[0]))"));
    stubEnv("HOME", home);
    const { once } = await workbench({ ...settings, python: { interpreter } });
    const code = [
      "import numpy as np",
      "from concurrent.futures import ThreadPoolExecutor",
      "def solve_sokoban(grid, T):",
      "    print(sum(ThreadPoolExecutor(8).map(lambda n: int((np.ones((200, 200)) @ np.ones((200, 200)))[0, 0]), range(8))))",
      `    try: open("${home}/diary.txt")`,
      "    except OSError: print('no diary')",
      "    return np.array(['R'])",
    ];
    const output = level === "limits" ? "1600\n" : "1600\nno diary\n";
    expect(await once({ "q2.py": code.join("\n") })).toMatchObject({ verdict: "correct", output });
  });

  test.for(["SIGINT", "SIGKILL"] as const)("no guest outlives a grading that gets %s", async (signal, context) => {
    needPython(context);
    const root = folderWith({
      "satgrade.config.json": JSON.stringify(atLevel(context, level)),
      "one.txt": ONE_PUSH,
      "class/loop/sokoban.js": "for (;;);",
      "class/forks/q2.py": "import os, time\nos.fork()\nos.fork()\ntime.sleep(600)\ndef solve_sokoban(grid, T): pass",
    });
    const { child, done } = startSatgrade(["grade", "class", "--cases", "one.txt", "--jobs", "2"], { cwd: root });
    const pythons = () => descendantsOf(child.pid as number).filter(({ command }) => /^\S*python\S* -S/.test(command));
    await expect.poll(() => pythons().length, { timeout: 60_000, interval: 200 }).toBeGreaterThanOrEqual(5);
    const pids = descendantsOf(child.pid as number).map(({ pid }) => pid);
    child.kill(signal);
    expect((await done).status).toBe(signal === "SIGINT" ? 130 : null);
    await expect.poll(() => stillAlive(pids), { timeout: 10_000 }).toEqual([]);
    expect(existsSync(`${root}/reports/results.json`)).toBe(false);
  });
});

test.for(["runtime", "bubblewrap"] as const)(
  "at the level %s the shipped bank and reference are out of sight",
  async (level, context) => {
    const { once } = await workbench(atLevel(context, level));
    for (const path of ["testcases", "reference"]) {
      const run = await once({ "sokoban.js": `require("fs").readdirSync(${JSON.stringify(packagePath(path))});` });
      expect(run.reason).toMatch(/ENOENT|restricted/);
    }
  },
);
