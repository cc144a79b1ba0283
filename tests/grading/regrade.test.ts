import { readFileSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { satgrade } from "../support/command.ts";
import { byId, classOf, gradeIn, ONE_PUSH, sample, TWO_PAIRS } from "../support/encoders.ts";
import { folderWith, writeTree } from "../support/folder.ts";

const CLASS = { ...TWO_PAIRS, ...classOf({ a: "no-clauses/sokoban.js", b: "no-clauses/sokoban.js" }) };

function mend(root: string, id: string) {
  rmSync(`${root}/class/${id}`, { recursive: true });
  writeTree(root, { [`class/${id}/sokoban.ts`]: sample("exact-length/sokoban.ts") });
}

test("--only regrades the named submissions, and keeps everyone else's results", async () => {
  const root = folderWith(CLASS);
  const before = byId((await gradeIn(root)).results);
  mend(root, "a");
  mend(root, "b");
  const { results, moves } = await gradeIn(root, {}, { only: ["a"] });
  expect(byId(results)).toMatchObject({ a: { score: 70 }, b: JSON.parse(JSON.stringify(before.b)) });
  expect(moves).toMatchObject([{ id: "a", from: 0, to: 70, reasons: expect.arrayContaining(["its files changed"]) }]);

  await expect(gradeIn(root, {}, { only: ["bb"] })).rejects.toThrow(
    /no submission has the id "bb"; the nearest is "b"/,
  );
  writeTree(root, { "cases/new.txt": ONE_PUSH });
  await expect(gradeIn(root, {}, { only: ["a"] })).rejects.toThrow(/case new is new or changed/);
});

test("an override survives a regrade, and the summary says whose score moved and why", async () => {
  const cwd = folderWith(CLASS);
  const grade = async () => (await satgrade(["grade", "class", "--cases", "cases", "--no-diagnose"], { cwd })).stdout;
  expect(await grade()).not.toContain("moved");
  writeTree(cwd, { "overrides.csv": "submission,score,adjustment,comment\na,,-5,Two days late\nb,12,,Upheld\n" });
  expect(await grade()).toContain("b: 0.00 -> 12.00 (its override changed)");
  mend(cwd, "a");
  const summary = await grade();
  expect(summary).toMatch(/a: 0\.00 -> 65\.00 \(its files changed; .*went from invalid-answer to correct/);
  expect(summary).not.toContain("b: ");
  expect(readFileSync(`${cwd}/reports/students/a.html`, "utf8")).toContain("Two days late");
  expect(readFileSync(`${cwd}/reports/grades.csv`, "utf8")).toMatch(/\nb,b,12(\.00)?,70/);
});

test("a results.json that does not open is kept, and the reports never go among the submissions", async () => {
  const newer = '{ "formatVersion": 99 }';
  const root = folderWith({ ...CLASS, "out/results.json": newer });
  const warnings: string[] = [];
  await gradeIn(root, {}, { onWarning: (message) => warnings.push(message) });
  expect(readFileSync(warnings.join().replace(/.*It is kept as /, ""), "utf8")).toBe(newer);
  await expect(gradeIn(root, {}, { out: `${root}/class/` })).rejects.toThrow(/the reports need another folder/);
});
