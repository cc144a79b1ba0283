import { expect, it } from "vitest";
import { loadConfig } from "../../harness/config/load.ts";
import { attention } from "../../harness/report/class/attention.ts";
import { classPage } from "../../harness/report/class/page.ts";
import { studentPage } from "../../harness/report/pages.ts";
import { FLAG_KINDS } from "../../harness/results/flag-kinds.ts";
import type { Results } from "../../harness/results/results.ts";
import { BYPASS, LATE, marked } from "../results/marked.ts";
import { open, seriousViolations } from "./chromium.ts";
import { FINDING, resultsOf, submissionOf, UNGRADED } from "./sample-results.ts";

const viewOf = (results: Results) => attention(results, ({ name }) => ({ name, href: "" }));
const waysIn = (results: Results) => viewOf(results).cards.flatMap(({ causes }) => causes.flatMap(({ ways }) => ways));
const filledIn = (line: string) => line.replace(/POINTS|DAYS|SECONDS/, "2");

it.each([...FLAG_KINDS, "from-a-later-release"])(
  "a hold for %s shows its evidence, and each line settles it",
  (kind) => {
    const records = [submissionOf("a;b", {}, { flags: [{ kind, message: "q2.py did this." }] })];
    const existing = 'note;ID;comment\n;"a;b";Seen\n';
    const results = marked(records, { hold: [kind] }, existing);
    const { cards, legend } = viewOf(results);
    expect(cards).toMatchObject([{ title: `Held for ${kind}`, causes: [{ message: "q2.py did this." }] }]);

    const linesFor = (where: string) =>
      waysIn(results).flatMap((way) => (way.where === where ? way.texts.map(filledIn) : []));
    expect(linesFor("overrides.csv").length).toBeGreaterThan(0);
    for (const line of linesFor("overrides.csv")) {
      const settled = marked(records, { hold: [kind] }, `${existing.replace(/.*/, legend.header)}${line}\n`);
      expect(settled.submissions[0].score).not.toBeNull();
      expect(viewOf(settled).cards).toMatchObject([{ title: `Flagged ${kind}`, isSettled: true }]);
    }
    for (const line of linesFor("config")) expect(() => loadConfig(JSON.parse(`{${line}}`))).not.toThrow();
  },
);

it("gives the line that zeroes only the flagged problem, and the pin for the other file", () => {
  const other = { kind: "other-file", message: "q2.py scored 0, and the function is also in new/q2.py. Pin it." };
  const texts = waysIn(resultsOf([submissionOf("s1", {}, { flags: [BYPASS, other] })])).flatMap((way) => way.texts);
  expect(texts).toEqual(expect.arrayContaining(["s1,70,,", '"pins": { "s1": { "sokoban": "new/q2.py" } }']));
});

it("says whether a harder bank would move a score", () => {
  const escaped = {
    flags: [{ kind: "fault-outside-bank", message: "" }],
    findings: [{ ...FINDING, outsideBank: true as const }],
  };
  const records = [
    submissionOf("s1", {}, escaped),
    submissionOf("s2", {}, { ...escaped, subscores: { sudoku: 30, sokoban: 0 } }),
  ];
  const [card] = viewOf(resultsOf(records)).cards;
  expect(card.advice).toContain("lower the score of 1 submission: s1.");
  expect(card.commands[0]).toMatch(/^satgrade cases harden/);
  expect(viewOf(resultsOf(records.slice(1))).cards[0]).not.toHaveProperty("commands");
});

const POLICY = { manual: { report: 20 }, late: LATE, hold: [BYPASS.kind] };
const MIXED = [submissionOf("s1"), submissionOf("<b>", {}, { late: true, flags: [BYPASS] }), UNGRADED];
const TIMES = { s1: "2026-03-03 09:30", s3: "2026-03-01 09:30" };

it("leaves nothing open once a line for each item is pasted into a new file", () => {
  const results = marked(MIXED, POLICY, undefined, TIMES);
  const { cards, legend } = viewOf(results);
  expect(cards.map(({ title, count }) => `${title}: ${count}`)).toEqual([
    "Not graded: 1",
    "Held for answer-not-from-solver: 1",
    "Waiting for manual marks: 3",
    "Days late not known: 1",
    "Late: 1",
  ]);
  const lines = cards.flatMap(({ causes }) =>
    causes.flatMap(({ ways }) => ways.find(({ where }) => where === legend.file).texts),
  );
  const settled = marked(MIXED, POLICY, [legend.header, ...lines.map(filledIn)].join("\n"), TIMES);
  expect(settled.submissions.map(({ score }) => score)).toEqual([102, 81.6, 4]);
  expect(viewOf(settled).cards.filter(({ isSettled }) => !isSettled)).toEqual([]);
});

it("shows the lines and the sum in a narrow browser, accessibly", async (context) => {
  const results = marked(MIXED, POLICY, "submission,report,adjustment\ns1,15,1.5\n", TIMES);
  const options = { viewport: { width: 360, height: 700 } };
  const staff = await open(context, classPage(results, new Map()), options);
  expect(await staff.locator("#attention .line").allInnerTexts()).toContain("<b>,,0,");
  const student = await open(context, studentPage(results, results.submissions[0]), options);
  const values = await student.locator(".sum th + td").allInnerTexts();
  expect(values).toEqual(["30", "70", "15", "−23", "+1.5", "93.5"]);
  for (const page of [staff, student]) {
    expect(await seriousViolations(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  }
});
