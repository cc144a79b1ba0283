import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { studentPage } from "../../harness/report/pages.ts";
import { satgrade } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";
import { CASES, CLASS, FAULTY, resultsOf, submissionOf } from "./sample-results.ts";

const JSON_TEXT = JSON.stringify(CLASS, null, 2);

test("report draws the pages beside results.json, from nothing else", async () => {
  const cwd = folderWith({ "reports/results.json": JSON_TEXT });
  expect(await satgrade(["report"], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("index.html"),
  });
  expect(readdirSync(join(cwd, "reports"))).toEqual(["index.html", "results.json", "students"]);
  expect(readFileSync(join(cwd, "reports/students/s2.html"), "utf8")).toContain(studentPage(CLASS, FAULTY));
});

test("report takes a results file and a folder of the user's choice", async () => {
  const cwd = folderWith({ "kept.json": Buffer.from(`\ufeff${JSON_TEXT}`, "utf16le") });
  expect((await satgrade(["report", "--results", "kept.json", "--out", "new/pages"], { cwd })).status).toBe(0);
  expect(readdirSync(join(cwd, "new/pages/students"))).toEqual(["s1.html", "s2.html", "s3.html"]);
});

test.each([
  ["absent", undefined, /results\.json: no such file/],
  ["cut short", JSON_TEXT.slice(0, 500), /results\.json:\d+: not valid JSON/],
  [
    "holding a broken puzzle",
    JSON.stringify({ ...CLASS, cases: CASES.with(1, { ...CASES[1], puzzle: "4\nB G\n" }) }),
    /results\.json: .*no player/,
  ],
])("results that are %s are refused by name", async (_, text, message) => {
  const cwd = folderWith(text ? { "reports/results.json": text } : {});
  expect(await satgrade(["report"], { cwd })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("report applies a changed overrides file, and an export warns until it has", async () => {
  const stored = JSON.stringify(resultsOf([submissionOf("000815")]));
  const cwd = folderWith({
    "reports/results.json": stored,
    "archive/results.json": stored,
    "overrides.csv": "submission,score\n815,850\n",
  });
  const run = (line: string) => satgrade(line.split(" "), { cwd });
  const read = (file: string) => readFileSync(join(cwd, file), "utf8");
  const excess = 'gives "000815" 850 in all, above the maximum of 100';
  expect((await run("export junit --out junit.xml")).stderr).toMatch(/not applied here; `satgrade report`/);
  expect(await run("report")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("000815: 100.00 -> 850.00 (its override changed)"),
    stderr: expect.stringContaining(excess),
  });
  expect(read("reports/grades.csv")).toContain("000815,000815,850,100");
  expect((await run("export junit --out junit.xml")).stderr).toBe(`warning: overrides.csv ${excess}\n`);

  await run("report --results archive/results.json");
  expect(read("archive/results.json")).toBe(stored);
});

test("report changes nothing while the overrides file is bad", async () => {
  const cwd = folderWith({ "reports/results.json": JSON_TEXT, "overrides.csv": "submission,score\ns1,lots\n" });
  expect(await satgrade(["report"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("overrides.csv:2:"),
  });
  expect(readdirSync(join(cwd, "reports"))).toEqual(["results.json"]);
});
