import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { packagePath } from "../../harness/files/package.ts";
import { handedIn, viaMoodle, worksheet } from "../report/export/gradebooks.ts";
import { resultsOf } from "../report/sample-results.ts";
import { satgrade } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";
import { needProgram } from "../support/needs.ts";
import { under, zipOf } from "../support/zip.ts";

const sample = (path: string) => readFileSync(packagePath("submissions", path));

it("gives one class the same grades as folders, a Moodle zip of zips and a Canvas download", async (context) => {
  needProgram(context, "python3");
  const one = { "q1.py": sample("python-padded-grid/q1.py"), "q2.py": sample("python-padded-grid/q2.py") };
  const two = { "sudoku.cjs": sample("sudoku-only/sudoku.cjs"), "units.cjs": sample("sudoku-only/units.cjs") };
  const three = { "Sokoban.mjs": sample("always-unsatisfiable/sokoban.mjs") };
  const inParts = {
    "Question1/q1.py": one["q1.py"],
    "Question2/q2.py": one["q2.py"],
    "Question2/tester.py": "import q2",
  };
  const cwd = folderWith({
    ...under("plain/1", one),
    ...under("plain/2", two),
    ...under("plain/3", three),
    "plain/4.zip": "cut short",
    "moodle.zip": await zipOf({
      "Student One_1_assignsubmission_file/work.zip": await zipOf(under("My Work/final one", inParts)),
      "Student Two_2_assignsubmission_file/work.zip": await zipOf({ ...two, "__MACOSX/._sudoku.cjs": "\0" }),
      "Student Three_3_assignsubmission_file/work.zip": await zipOf(three),
      "Student Four_4_assignsubmission_file/work.zip": "cut short",
    }),
    "canvas.zip": await zipOf({
      "onestudent_LATE_1_901_q1-1.py": one["q1.py"],
      "onestudent_LATE_1_902_q2-1.py": one["q2.py"],
      "twostudent_2_903_work.zip": await zipOf(two),
      "threestudent_3_904_Sokoban-2.mjs": three["Sokoban.mjs"],
      "fourstudent_4_905_work.zip": "cut short",
    }),
    "cases/grid.txt": "534678912672195348198342567859761423426853791713924856961537284287419635345286...\n",
    "cases/board.txt": "1\nP B G\n",
    "worksheet.csv": worksheet(),
  });

  for (const form of ["plain", "canvas.zip", "moodle.zip"]) {
    const run = await satgrade(["grade", form, "--cases", "cases", "--no-diagnose", "--jobs", "1"], { cwd });
    expect(run.status, run.stderr).toBe(1);
    const { submissions } = JSON.parse(readFileSync(join(cwd, "reports/results.json"), "utf8"));
    expect(Object.fromEntries(submissions.map(({ id, score }) => [id, score]))).toEqual({
      1: 100,
      2: 30,
      3: 0,
      4: null,
    });
    expect(submissions[0].late).toBe(form === "canvas.zip");
    expect(readFileSync(join(cwd, "reports/students/4.html"), "utf8")).toContain("the zip is corrupt");
  }

  const run = await satgrade(["export", "moodle", "--roster", "worksheet.csv", "--out", "filled.csv"], { cwd });
  expect(run).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Student Five.*Student Four.*Wrote 3 grades/s),
  });
  const rows = parse(readFileSync(join(cwd, "filled.csv")), { bom: true, columns: true });
  expect(rows.map((row) => row.Grade)).toEqual(["20.00", "6.00", "0.00", "", "7.00"]);
}, 90_000);

it("refuses a bad request with status 2, and changes no file", async () => {
  const results = resultsOf([
    handedIn(1, [viaMoodle("Student One", "1")]),
    handedIn(2, [viaMoodle("Student Two", "2")]),
  ]);
  const cwd = folderWith({ "reports/results.json": JSON.stringify(results), "worksheet.csv": worksheet() });
  const refusals: [string, RegExp][] = [
    ["moodle --out out.json", /needs --roster/],
    ["moodle --roster worksheet.csv --out ./worksheet.csv", /another name/],
    ["gradescope --out out.json", /give --out a folder/],
    ["blackboard --out out.json", /moodle, moodle-feedback, canvas/],
  ];
  for (const [line, message] of refusals) {
    const run = await satgrade(["export", ...line.split(" ")], { cwd });
    expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  }
  expect(existsSync(join(cwd, "out.json"))).toBe(false);
  expect(readFileSync(join(cwd, "worksheet.csv"), "utf8")).toBe(worksheet());
  await satgrade(["export", "gradescope", "--out", "out"], { cwd });
  expect(readdirSync(join(cwd, "out"))).toEqual(["1.json", "2.json"]);
}, 60_000);
