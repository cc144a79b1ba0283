// What users stored with the first release. These fixtures are never edited: a later format needs a migration instead.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadConfig } from "../harness/config/load.ts";
import { packagePath } from "../harness/files/package.ts";
import { grade } from "../harness/grade.ts";
import { readResults } from "../harness/results/file.ts";
import { satgrade } from "./support/command.ts";
import { byId, classOf } from "./support/encoders.ts";
import { folderWith } from "./support/folder.ts";

const fixture = (name: string) => packagePath("tests/fixtures/format-1", name);
const stored = (name: string) => JSON.parse(readFileSync(fixture(name), "utf8"));

test("a results.json opens whole, and gives pages and exports", async () => {
  expect(readResults(fixture("results.json"))).toMatchObject(stored("results.json"));
  const cwd = folderWith();
  const run = async (...args: string[]) =>
    (await satgrade([...args, "--results", fixture("results.json")], { cwd })).status;
  expect([await run("report", "--out", "."), await run("export", "junit", "--out", "junit.xml")]).toEqual([0, 0]);
  expect(readFileSync(`${cwd}/students/weak.html`, "utf8")).toContain("keeps a digit from repeating in a block");
  expect(readFileSync(`${cwd}/students/right.html`, "utf8")).toContain("One day late.");
  expect(readFileSync(`${cwd}/junit.xml`, "utf8")).toContain("false-solution");
});

test("a config keeps every setting", () => {
  const { formatVersion: _, ...settings } = stored("satgrade.config.json");
  const paths = { cases: [fixture("bank")], overrides: fixture("overrides.csv") };
  expect(loadConfig(fixture("satgrade.config.json"))).toMatchObject({ ...settings, ...paths });
});

test("a bank and an overrides file give the cases and the grade that they gave then", async () => {
  const root = folderWith({
    ...classOf({ right: "exact-length/sokoban.ts", broken: "syntax-error/sokoban.ts" }),
    ...classOf({ right: "exact-length/sudoku.ts" }),
  });
  const now = await grade({ submissions: `${root}/class`, config: fixture("satgrade.config.json"), diagnose: false });
  const then = stored("results.json");
  expect(now.cases).toMatchObject(then.cases.map(({ reference: _, solution: __, ...record }) => record));
  const grades = ["broken", "right"].map((id) => ({
    id,
    score: byId(then)[id].score,
    override: byId(then)[id].override,
  }));
  expect(now.submissions).toMatchObject(grades);
});
