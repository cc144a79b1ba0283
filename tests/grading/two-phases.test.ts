import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readResults } from "../../harness/results/file.ts";
import type { Results } from "../../harness/results/results.ts";
import { satgrade } from "../support/command.ts";
import { byId, classOf, gradeIn, TWO_PAIRS } from "../support/encoders.ts";
import { folderWith, writeTree } from "../support/folder.ts";

const CLASS = { ...TWO_PAIRS, ...classOf({ right: "exact-length/sokoban.ts", weak: "no-clauses/sokoban.js" }) };
const CONFIG = { diagnosisPuzzles: 30 };

/** Grades, and stops the moment that the scores are out. */
async function stoppedBetween(root: string): Promise<Results> {
  const controller = new AbortController();
  const stopping = { signal: controller.signal, discardOnAbort: true, onScores: () => controller.abort() };
  await gradeIn(root, CONFIG, { diagnose: true, ...stopping });
  return readResults(`${root}/out/results.json`);
}

test("a run stopped between the phases has every score, and the next one adds the findings", async () => {
  const root = folderWith(CLASS);
  expect(byId(await stoppedBetween(root))).toMatchObject({
    right: { score: 70, findingsPending: true },
    weak: { score: 0, findings: [], findingsPending: true },
  });
  expect(readFileSync(`${root}/out/grades.csv`, "utf8")).toMatch(/\nright,right,70/);
  expect(readFileSync(`${root}/out/students/weak.html`, "utf8")).toContain("findings will follow");

  const { results } = await gradeIn(root, CONFIG, { diagnose: true });
  expect(byId(results).weak.findings).not.toEqual([]);
  expect(readFileSync(`${root}/out/results.json`, "utf8")).not.toContain("findingsPending");
});

test("a regrade that is stopped keeps the findings of unchanged work, and drops those of changed work", async () => {
  const root = folderWith(CLASS);
  await gradeIn(root, CONFIG, { diagnose: true });
  const before = readResults(`${root}/out/results.json`);
  expect(byId(await stoppedBetween(root)).weak).toEqual(byId(before).weak);

  writeTree(root, { "class/weak/sokoban.js": `// moved down\n${CLASS["class/weak/sokoban.js"]}` });
  expect(byId(await stoppedBetween(root)).weak).toMatchObject({ findings: [], findingsPending: true });
});

test("files that change after scoring are not searched", async () => {
  const root = folderWith(CLASS);
  const onScores = () => writeTree(root, { "class/weak/sokoban.js": "throw 1;\n" });
  const { weak } = byId((await gradeIn(root, CONFIG, { diagnose: true, onScores })).results);
  expect(weak).toMatchObject({
    findings: [],
    flags: expect.arrayContaining([expect.objectContaining({ kind: "no-diagnosis" })]),
  });
});

test("the command says when the scores are out, and shows both phases", async () => {
  const cwd = folderWith({ ...CLASS, "satgrade.config.json": JSON.stringify(CONFIG) });
  const { stderr } = await satgrade(["grade", "class", "--cases", "cases"], { cwd });
  expect(stderr).toMatch(/12\/12 cases\nScores are published in reports.index\.html.*2\/2 encoders searched\n/s);
});
