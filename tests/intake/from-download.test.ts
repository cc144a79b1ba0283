import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { satgrade } from "../support/command.ts";
import { byId, gradeIn, resultsIn, sample } from "../support/encoders.ts";
import { folderWith, type Tree } from "../support/folder.ts";
import { needProgram } from "../support/needs.ts";
import { tarOf } from "../support/tar.ts";
import { under, zipOf } from "../support/zip.ts";
import { notebookWith, Q1, Q2 } from "./class-of.ts";

const CASES = { "cases/push.txt": "1\nP B G\n" };
const RIGHT = sample("exact-length/sokoban.ts");
const STARTER = 'export function encode() { throw new Error("to do"); }\n';

describe("grade", () => {
  it("says how it read a download before any code runs, and gives each author their own grade", async () => {
    const attempt = "class/SAT lab_s03_attempt_2026-03-02-09-30-00";
    const cwd = folderWith({
      ...CASES,
      "class/a.zip": await zipOf({
        "team_101_4711_90210_sokoban.ts": RIGHT,
        "team_102_4712_90211_sokoban.ts": STARTER,
      }),
      "class/section-b/s01.tar.gz": gzipSync(tarOf({ "sokoban.ts": RIGHT })),
      "class/section-b/s02_sokoban.ts": STARTER,
      [`${attempt}_sokoban.ts`]: RIGHT,
      [`${attempt}.txt`]: "Name: Student Three (s03)\n",
    });
    const { stderr, status } = await satgrade(["grade", "class", "--cases", "cases", "--no-diagnose", "--jobs", "1"], {
      cwd,
    });
    expect(status).toBe(0);
    expect(stderr).toMatch(/^Read 5 submissions from class:\n.*Blackboard.*\n.*Canvas's user ids: 2 \(4711, 4712\)\n/);
    const { submissions } = resultsIn(join(cwd, "reports"));
    expect(submissions.map(({ id, name, score }) => `${id} ${name} ${score}`)).toEqual([
      "4711 team_101 70",
      "4712 team_102 0",
      "s01 s01 70",
      "s02 s02 0",
      "s03 Student Three 70",
    ]);
  });

  it("lists the files chosen in a dry run, with the config's pins, and writes nothing", async () => {
    const cwd = folderWith({
      "class/one_LATE_4711_90210_q1.ipynb": notebookWith(Q1),
      "class/s02/a/q2.py": Q2,
      "class/s02/b/q2.py": `${Q2}# mended`,
      "class/s03\u001b[2J.zip": "cut short",
      "satgrade.config.json": JSON.stringify({ pins: { s02: { sokoban: "b/q2.py" } } }),
    });
    const { stdout, status } = await satgrade(["grade", "class", "--dry-run", "--layout", "class"], { cwd });
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^4711 +one +late +q1.ipynb +missing\ns02 +missing +b\/q2.py\ns03\S+ +not-graded +not-graded$/m,
    );
    expect(stdout).toMatch(/^s03\S+: .*corrupt/m);
    expect(stdout).not.toContain("\u001b");
    expect(readdirSync(cwd).sort()).toEqual(["class", "satgrade.config.json"]);
  });

  it("grades notebooks from their code cells, and names the cell of a crash", async (context) => {
    needProgram(context, "python3");
    const cells = sample("python-exact-length/q2.py").split(/\n\n\n(?=def )/);
    const root = folderWith({
      ...CASES,
      "class/right/q2.ipynb": notebookWith("!pip install python-sat\n%matplotlib inline", ...cells, "display(1)"),
      "class/crashes/q2.ipynb": notebookWith("%time zero = 0", "def solve_sokoban(grid, T):\n    return T // zero"),
      "class/mistyped/q2.ipynb": notebookWith(Q2, "x = 1\ny = = 2"),
    });
    const { right, crashes, mistyped } = byId((await gradeIn(root, {}, { jobs: 1 })).results);
    expect(right).toMatchObject({ score: 70, files: { sokoban: "q2.ipynb" } });
    for (const { results } of [crashes, mistyped]) {
      expect(results[0]).toMatchObject({ verdict: "crash", at: { file: "q2.ipynb:cell 4", line: 2 } });
    }
    const page = readFileSync(join(root, "out/students/crashes.html"), "utf8");
    expect(page).toContain("q2.ipynb:cell 4");
    expect(page).not.toMatch(/q2\.py\b/);
  });
});

describe("check", () => {
  it("names a notebook's cell in its finding", async (context) => {
    needProgram(context, "python3");
    const cwd = folderWith({
      ...CASES,
      "q2.ipynb": notebookWith("zero = 0", "def solve_sokoban(grid, T):\n    return T // zero"),
    });
    const { stdout } = await satgrade(["check", "q2.ipynb", "--cases", "cases", "--seconds", "0", "--jobs", "1"], {
      cwd,
    });
    expect(stdout).toContain("q2.ipynb:cell 4:2");
    expect(stdout).not.toMatch(/q2\.py\b/);
  });
});

describe("export sources", () => {
  const MODULAR = {
    "Question2/sokoban.ts": `import "./rules/index.ts";\n${STARTER}`,
    "Question2/rules/index.ts": 'import "./grid.ts";\n',
    "Question2/rules/grid.ts": "// Zoë's\n",
    "Question2/old/sokoban.ts": `${STARTER}// draft`,
    "Question2/unused.ts": "",
    "Question2/sokoban.test.ts": 'import "./sokoban.ts";',
    "data.json": "{}",
  };

  async function graded(files: Tree) {
    const cwd = folderWith({ ...CASES, ...under("class", files) });
    await gradeIn(cwd, {}, { jobs: 1, cache: false });
    const run = (out = "sources") =>
      satgrade(["export", "sources", "--results", "out/results.json", "--out", out], { cwd });
    return { cwd, run };
  }

  it("writes a flat folder of what was graded for each submission, once the download is gone too", async () => {
    const { cwd, run } = await graded({ ...under("s01", MODULAR), "$(s02)/sokoban.ts": STARTER, "s03/notes.txt": "" });
    rmSync(join(cwd, "class"), { recursive: true });
    const { stdout, status } = await run();
    expect(status).toBe(0);
    expect(stdout).toMatch(/no source file of theirs was graded \(1\):\n {2}s03\n.*4 source files of 2 submissions/s);
    const paths = readdirSync(join(cwd, "sources"), { recursive: true, encoding: "utf8" }).filter((path) =>
      path.includes("/"),
    );
    expect(paths.sort()).toEqual([
      "s01/grid.ts",
      "s01/index.ts",
      "s01/sokoban.ts",
      expect.stringMatching(/^s02~\w+\/sokoban.ts$/),
    ]);
    expect(readFileSync(join(cwd, "sources/s01/grid.ts"), "utf8")).toBe("// Zoë's\n");

    expect((await run()).status).toBe(0);
    writeFileSync(join(cwd, "sources/s01/grid.ts"), "a marker's note");
    expect(await run()).toMatchObject({ status: 2, stderr: expect.stringContaining("holds other files") });
    expect(readFileSync(join(cwd, "sources/s01/grid.ts"), "utf8")).toBe("a marker's note");
  });

  it("follows a regrade of one submission, and says what to do where nothing was kept", async () => {
    const { cwd, run } = await graded({ "s01/sokoban.ts": STARTER, "s02/sokoban.ts": `${STARTER}// first` });
    writeFileSync(join(cwd, "class/s02/sokoban.ts"), `${STARTER}// second`);
    await gradeIn(cwd, {}, { jobs: 1, only: ["s02"] });
    expect(readdirSync(join(cwd, "out/.sources"))).toHaveLength(2);
    await run();
    expect(["s01", "s02"].map((id) => readFileSync(join(cwd, "sources", id, "sokoban.ts"), "utf8"))).toEqual([
      STARTER,
      `${STARTER}// second`,
    ]);
    rmSync(join(cwd, "out/.sources"), { recursive: true });
    expect(await run("again")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("run satgrade grade again"),
    });
    expect(existsSync(join(cwd, "again"))).toBe(false);
  });
});
