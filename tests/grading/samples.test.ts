import { existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { packagePath } from "../../harness/files/package.ts";
import { PROBLEMS } from "../../harness/problems/index.ts";
import type { Results } from "../../harness/results/results.ts";
import { satgrade, start } from "../support/command.ts";
import { byId, classOf, resultsIn, sample, TWO_PAIRS } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";
import { needPysat } from "../support/needs.ts";
import { isThorough } from "../support/thorough.ts";

const DIAGNOSED = isThorough("the sample class, with findings");
const SAMPLES = readdirSync(packagePath("submissions"));
const IN_PYTHON = SAMPLES.filter((id) => id.startsWith("python-"));

const out = realpathSync(mkdtempSync(join(tmpdir(), "satgrade-test-")));
let run: Awaited<ReturnType<typeof satgrade>>;
let results: Results;

beforeAll(async () => {
  run = await start("npm", ["start", "--", "--out", out, ...(DIAGNOSED ? [] : ["--no-diagnose"])], {
    cwd: packagePath(),
  }).done;
  expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining(`Report: ${out}/index.html`) });
  results = resultsIn(out);
});
afterAll(() => rmSync(out, { recursive: true }));

test("npm start gives each sample the verdicts that it states", () => {
  const graded = byId(results);
  const leftOut = run.stderr.includes("left out the Python") && process.env.CI !== "true" ? IN_PYTHON : [];
  expect(Object.keys(graded)).toEqual(SAMPLES.filter((id) => !leftOut.includes(id)));

  for (const { id, results: verdicts, findings } of results.submissions) {
    const stated = JSON.parse(sample(`${id}/expected.json`));
    for (const { name } of PROBLEMS) {
      const own = verdicts.filter((_, index) => results.cases[index].problem === name).map(({ verdict }) => verdict);
      expect.soft(new Set(own), `${id} ${name}`).toEqual(new Set(stated[name]));
      const isWrong = own.some((verdict) => verdict !== "correct" && verdict !== "missing");
      expect
        .soft(findings.map(({ problem }) => problem).includes(name), `${id} ${name} findings`)
        .toBe(DIAGNOSED && isWrong);
    }
    expect(existsSync(`${out}/students/${id}.html`)).toBe(true);
  }
  expect(["always-unsatisfiable", "no-clauses", "exact-length"].map((id) => graded[id].score)).toEqual([0, 0, 100]);
});

test("without Python, npm start leaves its samples out, and a plain grade leaves them not-graded", async () => {
  const cwd = folderWith({
    ...TWO_PAIRS,
    ...classOf({ js: "no-clauses/sokoban.js", py: "python-exact-length/q2.py" }),
  });
  symlinkSync(process.execPath, `${cwd}/node`);
  const options = { cwd, env: { PATH: cwd } };
  const args = ["grade", "class", "--cases", "cases", "--no-diagnose"];
  expect(await satgrade([...args, "--python-optional"], options)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("left out the Python submissions py."),
  });
  expect(await satgrade(args, options)).toMatchObject({ status: 1, stdout: expect.stringContaining("install Python") });
  const waiting = resultsIn(`${cwd}/reports`).submissions.filter(({ score }) => score === null);
  expect(waiting.map(({ id }) => id)).toEqual(["py"]);
});

test.for(IN_PYTHON)("%s finds the same cases solvable as it does under real PySAT", async (id, context) => {
  const python = needPysat(context);
  const casesFile = `${folderWith()}/cases.json`;
  const { files, results: verdicts } = byId(results)[id];
  for (const problem of PROBLEMS) {
    // Glucose needs a minute for the sparsest grids under the units encoding.
    const isQuick = ({ puzzle }: { puzzle: string }, at: number) =>
      problem.name === "sudoku" ? puzzle.replace(/\D/g, "").length >= 30 : at % 5 === 0;
    const cases = results.cases.filter(
      (each, at) => each.problem === problem.name && (isThorough(id) || isQuick(each, at)),
    );
    const puzzles = cases.map(({ puzzle }) => problem.parse(puzzle));
    writeFileSync(casesFile, JSON.stringify(puzzles.map((puzzle) => problem.python.argumentsFor(puzzle))));
    const file = packagePath("submissions", id, files[problem.name]);
    const args = ["-B", packagePath("bench/grading/plain_loop.py"), file, problem.python.functionName, casesFile];
    const answers = JSON.parse((await start(python, args).done).stdout);
    const directly = cases.filter((_, index) => problem.judge(puzzles[index], answers[index]).valid);
    const throughUs = cases.filter((each) =>
      verdicts.some((result) => result.case === each.id && result.verdict === "correct" && each.solvable),
    );
    expect(directly.length).toBeGreaterThan(0);
    expect(throughUs.map((each) => each.id)).toEqual(directly.map((each) => each.id));
  }
});
