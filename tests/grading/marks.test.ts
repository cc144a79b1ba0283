import { expect, test } from "vitest";
import { LATE } from "../results/marked.ts";
import { byId, gradeIn, sample, TWO_PAIRS } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";

test("a grading takes Blackboard's times, holds what it did not search, and keeps both under --only", async () => {
  const encoder = sample("exact-length/sokoban.ts");
  const root = folderWith({
    ...TWO_PAIRS,
    "class/SAT lab_s01_attempt_2026-03-02-09-30-00_sokoban.ts": encoder,
    "class/SAT lab_s02_attempt_2026-03-01-09-30-00_sokoban.ts": encoder,
    "overrides.csv": "submission,report,adjustment\ns01,30,0\ns02,5,\n",
  });
  const config = {
    manual: { report: 20 },
    late: LATE,
    hold: ["fault-outside-bank"],
    overrides: `${root}/overrides.csv`,
  };
  const warnings: string[] = [];
  const { results } = await gradeIn(root, config, { jobs: 1, onWarning: (warning) => warnings.push(warning) });
  expect(byId(results)).toMatchObject({
    s01: { score: 90, maxScore: 90, late: true, lateness: { days: 1, penalty: 10 } },
    s02: { score: null, computedScore: 70, late: false, held: ["fault-outside-bank"] },
  });
  expect(warnings).toContain('overrides.csv gives "s01" 30 for report, above the maximum of 20');

  const again = await gradeIn(root, config, { jobs: 1, only: ["s02"] });
  expect(byId(again.results).s01).toEqual(byId(results).s01);
});
