import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { studentPage } from "../../harness/report/pages.ts";
import { satgrade } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";
import { CASES, CLASS, FAULTY } from "./sample-results.ts";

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
