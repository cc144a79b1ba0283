import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, type TestContext, test } from "vitest";
import { loadConfig } from "../../harness/config/load.ts";
import { readFolder } from "../../harness/course/bundle.ts";
import { autograderFor } from "../../harness/course/gradescope.ts";
import { packagePath } from "../../harness/files/package.ts";
import { satgrade, start } from "../support/command.ts";
import { sample } from "../support/encoders.ts";
import { folderWith, type Tree, writeTree } from "../support/folder.ts";
import { need, needProgram, succeeds } from "../support/needs.ts";
import { onlyIfThorough } from "../support/thorough.ts";
import { needRegistry, QUIET_NPM, run } from "./npm.ts";
import { HIDDEN_BOARD, smallCourse } from "./small-course.ts";

const CONTAINER = { memoryMiB: 768, minutes: 10 };

/** Reports, as its error, which of these files it can open. */
const reader = (paths: string[]) => `
def solve_sokoban(grid, T):
    def attempt(path):
        try:
            open(path).close()
            return "read"
        except PermissionError:
            return "denied"
    raise RuntimeError(" ".join(attempt(path) for path in ${JSON.stringify(paths)}))
`;

/** Packs a course, and runs its setup.sh as Gradescope would. */
async function setUp(context: TestContext, files: Tree) {
  need(context, process.getuid?.() === 0, "root, as on Gradescope");
  need(context, succeeds("/usr/bin/python3", "-c", "import ensurepip"), "/usr/bin/python3 with venv");
  const unzip = needProgram(context, "unzip");
  needRegistry(context);
  const course = folderWith(files);
  expect(await satgrade(["pack", "gradescope"], { cwd: course })).toMatchObject({ status: 0 });

  // A test must install nothing on the machine, so its apt-get only pretends.
  const root = folderWith({ "submission_metadata.json": "{}", "bin/apt-get": "#!/bin/sh\n" });
  for (const path of [root, join(root, "bin/apt-get")]) chmodSync(path, 0o755);
  await run(root, unzip, "-q", join(course, "autograder.zip"), "-d", "source");
  const env = { ...QUIET_NPM, AUTOGRADER_DIR: root, PATH: join(root, "bin") + delimiter + process.env.PATH };
  const setup = await start("bash", ["source/setup.sh"], { cwd: root, env }).done;
  expect(setup.status, setup.stdout + setup.stderr).toBe(0);

  async function submit(files: Tree, more = {}) {
    rmSync(join(root, "submission"), { recursive: true, force: true });
    mkdirSync(join(root, "submission"));
    writeTree(join(root, "submission"), files);
    await start(join(root, "source/run_autograder"), [], { cwd: root, env: { ...env, ...more } }).done;
    return JSON.parse(readFileSync(join(root, "results/results.json"), "utf8"));
  }

  return { root, submit };
}

test("the autograder sets itself up, grades, hides the bank, and reports before its deadline", async (context) => {
  const { root, submit } = await setUp(context, smallCourse({ python: { packages: [] } }));
  expect(succeeds(join(root, "tools/python/bin/python"), "-c", "import pysat.solvers")).toBe(true);

  const right = await submit({ "code/sokoban.ts": sample("exact-length/sokoban.ts"), "notes/report.md": "Mine" });
  expect(right.score).toBe(10);
  expect(right.tests.map(({ visibility }) => visibility).sort()).toEqual(["hidden", "hidden", "visible", "visible"]);
  expect(JSON.stringify(right)).not.toContain(JSON.stringify(HIDDEN_BOARD).slice(1, -1));

  // At the weakest level of isolation, the account and the files' modes alone must hold.
  const configFile = join(root, "source/satgrade.config.json");
  const config = JSON.parse(readFileSync(configFile, "utf8"));
  writeFileSync(
    configFile,
    JSON.stringify({ ...config, isolation: { ...config.isolation, maximum: "limits" }, diagnosisPuzzles: 0 }),
  );
  const paths = [
    "tools/grade.mjs",
    "source/cases/1/cases/down-3.txt",
    "submission_metadata.json",
    "results/results.json",
  ];
  const curious = await submit({ "q2.py": reader(paths.map((path) => join(root, path))) });
  expect(curious.score).toBe(0);
  expect(JSON.stringify(curious)).toContain("RuntimeError: read denied denied denied");

  const late = await submit(
    { "q2.py": "import time\ndef solve_sokoban(grid, T): time.sleep(999)\n" },
    { AUTOGRADER_SECONDS: "1" },
  );
  expect(late).not.toHaveProperty("score");
  expect(late.output).toContain("Not graded. This is not a zero");

  writeFileSync(configFile, "broken");
  expect(await submit({ "q2.py": "" })).toEqual({
    output: expect.stringContaining("The autograder failed"),
    output_format: "text",
  });
});

test("the autograder builds and grades a program, and takes off for a day late", async (context) => {
  onlyIfThorough(context);
  for (const program of ["make", "g++", "javac"]) needProgram(context, program);
  const contract = { sokoban: { kind: "program", puzzle: "letters" } };
  const late = { deadline: "2026-03-01T23:59:00+01:00", percentPerDay: 10 };
  const { root, submit } = await setUp(
    context,
    smallCourse({ contract, late, python: { packages: [] }, diagnosisPuzzles: 0 }),
  );
  writeFileSync(join(root, "submission_metadata.json"), '{ "created_at": "2026-03-02T08:00:00.000000+01:00" }');
  const fixture = (name: string): Tree => readFolder(packagePath("tests/fixtures/programs", name));
  expect((await submit({ ...fixture("cpp-planner"), "minisat.exe": "MZ" })).score).toBe(9);
  expect((await submit(fixture("java-planner"))).score).toBe(9);
});

test("the zip carries the contract and the policy, and installs what they need", async () => {
  const filesFor = (settings: object) =>
    autograderFor(loadConfig(join(folderWith(smallCourse(settings)), "satgrade.config.json")), CONTAINER);
  const carried = { contract: { sokoban: { kind: "dimacs" } }, feedback: "witness", hold: ["other-file"] };
  const programs = await filesFor({ ...carried, manual: { report: 5 }, python: { packages: ["numpy"] } });
  const config = JSON.parse(String(programs["satgrade.config.json"]));
  expect(config).toMatchObject(carried);
  expect(config).not.toHaveProperty("manual");
  expect(programs["apt-packages.txt"]).toBe("build-essential\ndefault-jdk-headless\n");

  const pinned = await filesFor({ python: { packages: ["python-sat[pblib]"] } });
  expect([pinned["requirements.txt"], pinned["apt-packages.txt"]]).toEqual(["python-sat[pblib]\n", ""]);
});

test("the zip fits its container, and takes the course's own reference along", async () => {
  const own = { "own/sokoban.ts": sample("exact-length/sokoban.ts") };
  const course = folderWith({
    ...smallCourse({ solver: "minisat", reference: { sokoban: "own/sokoban.ts" } }),
    ...own,
  });
  const files = await autograderFor(loadConfig(join(course, "satgrade.config.json")), CONTAINER);
  const config = JSON.parse(String(files["satgrade.config.json"]));
  expect(config.limits.memoryMiB).toBe(448);
  expect(String(files[config.reference.sokoban])).toBe(own["own/sokoban.ts"]);
  expect(files.run_autograder).toContain("deadline=540\n");
  expect(files["apt-packages.txt"]).toBe("minisat\n");
});

test("a solver that the autograder cannot install is refused when packing", async () => {
  await expect(autograderFor(loadConfig({ solver: "kissat" }), CONTAINER)).rejects.toThrow(
    "cannot install the solver kissat",
  );
});
