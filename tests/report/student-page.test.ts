import fc from "fast-check";
import { expect, test } from "vitest";
import { studentPage } from "../../harness/report/pages.ts";
import { excerpt, pageBytes } from "../../harness/report/words/excerpt.ts";
import { hiddenNames } from "../../harness/report/words/hidden-names.ts";
import type { CaseRecord, CaseResult, SubmissionRecord } from "../../harness/results/results.ts";
import {
  CASES,
  CLASHING_GRID,
  CLASS,
  caseOf,
  everyCase,
  FAULTY,
  FINDING,
  OPEN_GRID,
  READ_FINDING,
  resultsOf,
  submissionOf,
  UNGRADED,
} from "./sample-results.ts";

const pageOf = (submission: SubmissionRecord, cases = CASES) => studentPage(resultsOf([submission], cases), submission);
const textOf = (page: string) => page.replace(/<(style|script)>.*?<\/\1>/gs, "").replace(/<[^>]*>/g, "");

test("the score and what to fix come first, then groups, cases, output and charts", () => {
  const text = textOf(pageOf(FAULTY));
  const landmarks = [
    "9.5 / 100",
    "Graded file: q2.py",
    FINDING.message,
    "q2.py:88",
    "Score by group",
    "visible cases correct",
    "building clauses",
    "Sokoban: formula size",
  ];
  const places = landmarks.map((landmark) => text.indexOf(landmark));
  expect(places).not.toContain(-1);
  expect(places).toEqual(places.toSorted((a, b) => a - b));
});

test("a finding gives the line, the clause in words and the marked boards, and repeats no verdict", () => {
  const page = pageOf({ ...FAULTY, findings: [READ_FINDING] });
  const section = page.slice(page.indexOf("What to fix"), page.indexOf("Score by group"));
  const landmarks = ["cnf.append", "it is there at step 2", "pushes it on", "Step 1<", "Step 2<"];
  const places = landmarks.map((landmark) => section.indexOf(landmark));
  expect(places).not.toContain(-1);
  expect(places).toEqual(places.toSorted((a, b) => a - b));
  expect(section.match(/class="fault" d="M20 0/g)).toHaveLength(2);
  expect(section).not.toContain('class="verdict');
  // Sudoku has no finding, so its first failure speaks for it.
  expect(section).toContain("The digit 2 is in row 1 twice.");
});

test.each([
  ["verdicts", []],
  ["witness", ["2\nP B G G"]],
  ["rule", ["2\nP B G G", "may never move again", "pushes it on"]],
  ["line", ["2\nP B G G", "pushes it on", "q2.py:143", "cnf.append", "it is there at step 2"]],
] as const)("at the feedback level %s, the page's source holds that much of a finding", (feedback, shown) => {
  const submission = { ...FAULTY, findings: [READ_FINDING] };
  const page = studentPage({ ...resultsOf([submission]), feedback }, submission);
  const parts = [
    "2\nP B G G",
    "may never move again",
    "pushes it on",
    "q2.py:143",
    "cnf.append",
    "it is there at step 2",
  ];
  expect(parts.filter((part) => page.includes(part))).toEqual(shown);
});

test("full marks do not mean that there is nothing to fix, until the search has found nothing", () => {
  const searched = { sokoban: "right on every board of up to 4 cells" };
  const text = (more: Partial<SubmissionRecord>) => textOf(pageOf(submissionOf("s1", {}, more)));
  expect(text({ searched })).toMatch(/up to 4 cells.*Nothing to fix/s);
  expect(text({ findingsPending: true })).not.toContain("Nothing to fix");
  const outside = text({ findings: [{ ...READ_FINDING, outsideBank: true }] });
  expect(outside).toContain("cost you no points");
  expect(outside).not.toContain("Nothing to fix");
});

test("sizes stand beside the reference's, for failures and for passes", () => {
  const text = textOf(pageOf(FAULTY));
  expect(text).toContain("800 clauses (reference 200)");
  expect(text).toContain("800 200");
  expect(text).toContain("Median clauses: 800, against the reference’s 200.");
  expect(text).toContain("Median conflicts: 5, against the reference’s 10.");
});

test("a correct case says that its failed partner cost it the points", () => {
  expect(textOf(pageOf(FAULTY))).toContain("return-3 no points");
  expect(textOf(pageOf(submissionOf("s1")))).not.toContain("no points");
});

test("an override shows with its comment", () => {
  expect(pageOf(FAULTY)).toContain("adjusted by +2.5");
  expect(pageOf(FAULTY)).toContain("Appeal granted");
  const settled = textOf(pageOf({ ...UNGRADED, score: 0, override: { score: 0 } }));
  expect(settled).toContain("0 / 100");
  expect(settled).toContain("set to 0");
  expect(settled).not.toContain("waits for staff");
});

test("a submission that is not graded gets the cause and no zero, even if every case is hidden", () => {
  for (const cases of [CASES, CASES.map((record) => ({ ...record, hidden: true }))]) {
    const text = textOf(pageOf(UNGRADED, cases));
    expect(text).toContain("Not graded yet");
    expect(text).toContain("The zip is encrypted.");
    expect(text).not.toMatch(/\b0 \/ \d|What to fix|Nothing to fix/);
  }
});

test("a page is the same whatever the flags and whoever else is in the class", () => {
  expect(studentPage(CLASS, FAULTY)).toBe(pageOf({ ...FAULTY, flags: [] }));
});

test.each(["correct", "crash", "invalid-answer", "not-graded"] as const)(
  "of a hidden case that is %s, nothing but the verdict changes the page's source",
  (verdict) => {
    const page = (secret: string, number: number) => {
      const changes: Partial<CaseRecord> = {
        puzzle: `${number}\nP B G\n`,
        solvable: number > 1,
        solution: "R".repeat(number),
        reference: { clauses: number },
        group: number > 1 ? "boards" : "grids",
        pair: secret,
      };
      const cases = [...CASES.slice(0, 4), { ...CASES[4], ...changes, id: secret }];
      const at = { file: secret, line: number };
      const sizes = { clauses: number, variables: number, conflicts: number };
      const result = {
        verdict,
        reason: secret,
        output: secret,
        trace: secret,
        answer: "L".repeat(number),
        at,
        ...sizes,
      };
      return pageOf(submissionOf("s1", { [secret]: result }, {}, cases), cases);
    };
    expect(page("first-secret", 1)).toBe(page("other-secret", 9));
    expect(page("first-secret", 1)).toContain("Hidden case 1");
  },
);

test("hidden cases are not listed in the bank's order, nor with partners side by side", () => {
  const cases = Array.from({ length: 60 }, (_, index) => caseOf(`h${index}`, `${index}\nP B G\n`, { hidden: true }));
  const order = [...hiddenNames(cases).keys()].map((id) => Number(id.slice(1)));
  expect(order.toSorted((a, b) => a - b)).toEqual(cases.map((_, index) => index));
  expect(order.filter((index, place) => Math.abs(index - order[place - 1]) === 1).length).toBeLessThan(8);
});

test("one error on many cases is told once, and each case is still named", () => {
  const crash = { verdict: "crash", reason: "SyntaxError", trace: "unexpected bracket", clauses: undefined } as const;
  const text = textOf(pageOf(submissionOf("s1", everyCase(crash))));
  expect(text.match(/unexpected bracket/g)).toHaveLength(1);
  for (const { id } of CASES.filter(({ hidden }) => !hidden)) expect(text).toContain(id);
});

test.each([
  ["plain", "clause 17\n"],
  ["costly to escape", '"=\x1b😀'],
])("a page stays under 300 KB when 130 cases fail with long output that is %s", (_, noise) => {
  const rows = ["P . . . . . . . . . B G", ...Array(11).fill(". # . # . # . # . # . #")];
  const board = caseOf("", `120\n${rows.join("\n")}\n`);
  const grid = caseOf("", OPEN_GRID);
  const cases = Array.from({ length: 130 }, (_, index) => ({
    ...(index < 30 ? grid : board),
    id: `a-case-of-the-bank-${index}`,
  }));
  const changes = cases.map(({ id, problem }): [string, Partial<CaseResult>] => {
    const [reason, output, trace] = [300, 1000, 500].map((times) => id + noise.repeat(times));
    return [
      id,
      {
        verdict: "invalid-answer",
        reason,
        output,
        trace,
        answer: problem === "sudoku" ? CLASHING_GRID : "DU".repeat(60),
      },
    ];
  });
  const page = pageOf(submissionOf("s1", Object.fromEntries(changes), { findings: [FINDING, FINDING] }, cases), cases);
  expect(Buffer.byteLength(page)).toBeLessThan(300_000);
  expect(page.match(/class="card failure"/g)).toHaveLength(130);
  expect(page.match(/Your plan, 5 moves/g)).toHaveLength(2);
  expect(page).toContain("Your grid");
  expect(page).toContain("only the first failures are drawn");
});

test("an excerpt keeps a text that fits, and otherwise fits without splitting a character", () => {
  const texts = fc.string({ unit: fc.constantFrom("a", '"', "\n", "\0", "é", "😀"), maxLength: 200, size: "max" });
  const holds = fc.property(texts, fc.integer({ min: 1, max: 400 }), (text, bytes) => {
    const short = excerpt(text, bytes);
    if (pageBytes(text) <= bytes) expect(short).toBe(text);
    expect(pageBytes(short)).toBeLessThanOrEqual(bytes + pageBytes(" […] "));
    expect(short.isWellFormed()).toBe(true);
  });
  fc.assert(holds, { seed: 1, numRuns: 300 });
});
