import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { Settings } from "../../harness/config/config.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { underKnownIds } from "../../harness/intake/known-ids.ts";
import { readClass } from "../../harness/intake/read-class.ts";
import { gradeIn, ONE_PUSH, sample } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";
import { under } from "../support/zip.ts";
import { Q1, Q2, treeOf } from "./class-of.ts";

const ATTEMPT = "lab_s02_attempt_2026-03-02-09-30-00_q1";

async function idsUnder(paths: string, typed: string) {
  const files = paths.split(" ").map((path) => [`class/${path}`, path.includes("q2") ? Q2 : Q1]);
  const root = folderWith({ ...Object.fromEntries(files), "overrides.csv": `submission,score\n${typed},5\n` });
  const { submissions } = await readClass(`${root}/class`);
  const known = underKnownIds(submissions, loadConfig({ overrides: `${root}/overrides.csv` }));
  return known.submissions.map(({ id }) => id).join(" ");
}

test.each([
  ["s01/q1.py s02_q1.py", "S02_q1", "s01 s02_q1"],
  ["s01/q1.py s02_q1.py", "s02", "s01 s02"],
  ["s01/q1.py s02_q1.py s02_q2.py", "s02_q1", "s01 s02"],
  [`s01/q1.py ${ATTEMPT}.py`, ATTEMPT, `s01 ${ATTEMPT}`],
  ["team_101_4711_90210_q1.py team_102_4712_90211_q1.py", "101", "101 4712"],
  ["A/4711/q1.py B/4712/q1.py", "B", "4711 B"],
  ["section-a/s01/q1.py section-a/s02/q1.py section-b/s03/q1.py", "section-a", "s01 s02 s03"],
  ["s01_q1.py", "class", "class"],
])("in %s, an override for %s leaves the ids %s", async (paths, typed, ids) => {
  expect(await idsUnder(paths, typed)).toBe(ids);
});

test("an override, a pin, --only and kept results all reach a submission by its former id", async () => {
  const right = sample("exact-length/sokoban.ts");
  const root = folderWith({
    "cases/push.txt": ONE_PUSH,
    ...under("class", { "s01/sokoban.ts": right, "s02_sokoban.ts": right }),
    "overrides.csv": "submission,adjustment\ns02_sokoban,-5\n",
  });
  const scores = async (settings: Settings, options = {}) =>
    (await gradeIn(root, settings, options)).results.submissions.map(({ id, score }) => `${id} ${score}`);
  const config = { overrides: `${root}/overrides.csv`, pins: { s02_sokoban: { sokoban: "s02_sokoban.ts" } } };
  expect(await scores(config)).toEqual(["s01 70", "s02_sokoban 65"]);
  writeFileSync(`${root}/class/s02_sokoban.ts`, "export function encode() {}");
  expect(await scores({}, { only: ["s02"] })).toEqual(["s01 70", "s02_sokoban 0"]);
});

test.each([
  [{ ...treeOf("{v01,v02}"), "q1.py": Q1 }, "v01 v02"],
  [treeOf("cs101/{v01,v02}"), "v01 v02"],
  [{ "v01/q1.py": Q1, "v02/q1.py": Q1, "v03/q2.py": Q2, "q2.py": Q2 }, "v01 v02 v03"],
])("students whose ids read as versions are a class, with a warning: %#", async (files, ids) => {
  const root = folderWith(files);
  const { submissions, warnings } = await readClass(root);
  expect(submissions.map(({ id }) => id).join(" ")).toBe(ids);
  expect(warnings).toContainEqual(expect.stringContaining("--layout one"));
  expect((await readClass(root, undefined, undefined, "one")).submissions).toHaveLength(1);
});

test.each([[{ ...treeOf("{v1,v2}"), "q1.py": Q1 }], [{ "abc1/q1.py": Q1, "abc2/q2.py": Q2 }]])(
  "folders that may be students are not taken for one submission in silence: %#",
  async (files) => {
    const root = folderWith(files);
    expect(await readClass(root)).toMatchObject({
      submissions: [{}],
      warnings: [expect.stringContaining("--layout class")],
    });
    expect((await readClass(root, undefined, undefined, "class")).submissions.length).toBeGreaterThan(1);
  },
);
