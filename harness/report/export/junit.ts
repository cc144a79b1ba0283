import { counted } from "../../problems/quote.ts";
import type { Verdict } from "../../results/results.ts";
import { type Export, type ExportRequest, escapeMarkup } from "./export.ts";
import { withoutGrade } from "./match.ts";
import { plainSummary, type ShownCase, shownCases } from "./shown-cases.ts";

const ELEMENTS: Readonly<Record<Verdict, "failure" | "error" | "skipped" | undefined>> = {
  correct: undefined,
  "invalid-answer": "failure",
  "missed-solution": "failure",
  "false-solution": "failure",
  missing: "failure",
  crash: "error",
  timeout: "error",
  "over-limit": "error",
  "not-graded": "skipped",
};

/** A suite for each submission and a test for each case. Results hold no timings, so every time is 0. */
export function junitExport({ results }: ExportRequest): Export {
  const suites = results.submissions.map((submission) => ({ submission, cases: shownCases(results, submission) }));
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: results.title, ...totals(suites.flatMap(({ cases }) => cases)) })}>`,
    ...suites.flatMap(({ submission, cases }) => [
      `  <testsuite${attributes({ name: submission.id, ...totals(cases) })}>`,
      ...cases.map((shown) => `    ${testCase(submission.id, shown)}`),
      `    <system-out>${escapeMarkup(plainSummary(results, submission))}</system-out>`,
      "  </testsuite>",
    ]),
    "</testsuites>\n",
  ];
  const summary = `the results of ${counted(suites.length, "submission")}`;
  return { content: lines.join("\n"), summary, lists: withoutGrade(results.submissions), warnings: [] };
}

function totals(cases: readonly ShownCase[]): Record<string, number> {
  const count = (element: string): number => cases.filter(({ verdict }) => ELEMENTS[verdict] === element).length;
  return {
    tests: cases.length,
    failures: count("failure"),
    errors: count("error"),
    skipped: count("skipped"),
    time: 0,
  };
}

function testCase(classname: string, { name, verdict, headline, details, output }: ShownCase): string {
  const opening = `<testcase${attributes({ classname, name, time: 0 })}`;
  const element = ELEMENTS[verdict];
  if (!element) return `${opening}/>`;
  const outcome = `<${element}${attributes({ message: headline })}>${escapeMarkup(details)}</${element}>`;
  return `${opening}>${outcome}${output ? `<system-out>${escapeMarkup(output)}</system-out>` : ""}</testcase>`;
}

function attributes(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeMarkup(String(value))}"`)
    .join("");
}
