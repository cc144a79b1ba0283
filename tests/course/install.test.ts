import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readFolder } from "../../harness/course/bundle.ts";
import { packagePath } from "../../harness/files/package.ts";
import { column, worksheet } from "../report/export/gradebooks.ts";
import { resultsIn, sample } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";
import { needProgram } from "../support/needs.ts";
import { isThorough, onlyIfThorough } from "../support/thorough.ts";
import { under, zipOf } from "../support/zip.ts";
import { needRegistry, run, unbuiltCopy } from "./npm.ts";

/** Installs into an empty folder, and gives that and the command's path. */
async function install(what: string) {
  const home = folderWith({ "package.json": "{}" });
  await run(home, "npm", "install", what);
  return { home, satgrade: join(home, "node_modules/.bin/satgrade") };
}

test("from the packed install: init, fill in the starter, check, zip as Moodle does, grade, export", async (context) => {
  needRegistry(context);
  const source = unbuiltCopy();
  symlinkSync(packagePath("node_modules"), join(source, "node_modules"));
  const tarball = (await run(source, "npm", "pack", "--silent")).trim().split("\n").at(-1);
  const { home, satgrade } = await install(join(source, tarball));

  await run(home, satgrade, "init", "lab");
  const [course, kit] = [join(home, "lab"), join(home, "lab/kit")];
  const starters = readFolder(kit);
  const few = isThorough("packed install") ? [] : ["--cases", "cases/sokoban-slack", "--cases", "cases/sudoku-open"];
  for (const [problem, encoder] of [
    ["sudoku", "extended"],
    ["sokoban", "compact"],
  ]) {
    cpSync(packagePath("reference", problem, "parts"), join(kit, "parts"), { recursive: true });
    cpSync(packagePath("reference", problem, `${encoder}.ts`), join(kit, `${problem}.ts`));
  }
  const checked = await run(kit, "npm", "run", "check", "--", "--seconds", "0", ...few);
  expect(checked).toMatch(/Sudoku.*no fault found[\s\S]*Sokoban.*no fault found/);
  const one = await run(kit, "npm", "run", "check", "--", "sudoku.ts", "--seconds", "0", ...few);
  expect(one).toMatch(/Sudoku.*no fault found/);
  expect(one).not.toContain("Sokoban");

  // One student zips the whole kit, and the other hands in a starter as it was.
  const download = await zipOf({
    "Student One_1_assignsubmission_file/lab.zip": await zipOf(under("kit", readFolder(kit))),
    "Student Two_2_assignsubmission_file/sokoban.ts": starters["sokoban.ts"],
  });
  writeFileSync(join(course, "class.zip"), download);
  writeFileSync(join(course, "worksheet.csv"), worksheet());
  await run(course, satgrade, "grade", "class.zip", "--no-diagnose", ...few);
  await run(course, satgrade, "export", "moodle", "--roster", "worksheet.csv", "--out", "filled.csv");
  const content = readFileSync(join(course, "filled.csv"), "utf8");
  expect(column({ content }, "Grade").slice(0, 3)).toEqual(["20.00", "0.00", ""]);

  const script = `import { solve } from "satgrade"; import { Cnf } from "satgrade/encoder";
    console.log(new Cnf().fresh(), (await solve({ file: "level.txt" }))[0].answer);`;
  writeFileSync(join(home, "level.txt"), "1\nP B G\n");
  expect(await run(home, process.execPath, "--input-type=module", "--eval", script)).toBe("1 R\n");
});

test("installed from a git URL, it grades a class that is kept elsewhere with the shipped bank", async (context) => {
  onlyIfThorough(context);
  needRegistry(context);
  const git = needProgram(context, "git");
  const source = unbuiltCopy();
  await run(source, git, "init", "--quiet");
  await run(source, git, "add", ".");
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
  await run(source, git, ...author, "commit", "--quiet", "--message", "Release");
  const { satgrade } = await install(`git+file://${source}`);

  const elsewhere = folderWith({
    "class/s01/sudoku.ts": sample("exact-length/sudoku.ts"),
    "satgrade.config.json": '{ "rubric": { "sokoban": 0 } }',
  });
  await run(elsewhere, satgrade, "grade", "class");
  expect(resultsIn(join(elsewhere, "reports")).submissions).toMatchObject([{ id: "s01", score: 30, maxScore: 30 }]);
});
