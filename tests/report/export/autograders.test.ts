import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { gradescopeExport } from "../../../harness/report/export/gradescope.ts";
import { junitExport } from "../../../harness/report/export/junit.ts";
import { needProgram } from "../../support/needs.ts";
import { FINDING, resultsOf, submissionOf, UNGRADED } from "../sample-results.ts";

const HOSTILE = '<b>&"]]>\0\x1b\uFFFF\uD800';
const FAILING = submissionOf(
  "s1",
  {
    "return-4": { verdict: "missed-solution", reason: `RLDR solves it. ${HOSTILE}`, output: HOSTILE },
    "secret-long": { verdict: "crash", reason: "secret reason", trace: "secret trace", output: "secret output" },
  },
  {
    score: 3,
    override: { adjustment: 1, comment: "Appeal upheld." },
    findings: [FINDING],
    flags: [{ kind: "same-formula", message: "secret flag" }],
  },
);
const WAITING = submissionOf(
  "s2",
  { wall: { verdict: "not-graded", reason: "Python is not installed." } },
  { score: null, subscores: { sudoku: 30, sokoban: null } },
);

describe("Gradescope's results", () => {
  const exported = (...submissions) => gradescopeExport({ results: resultsOf(submissions) }).content;

  it("give the score, pay pairs together, and show everything as text", () => {
    const { score, tests, output, output_format } = JSON.parse(exported(FAILING));
    expect([score, output_format]).toEqual([3, "text"]);
    expect(tests.map((test) => test.score)).toEqual([1, 0, 0, 1, 0, 0]);
    expect(tests.slice(0, 3).map((test) => test.status)).toEqual(["passed", "failed", "passed"]);
    for (const part of ["Appeal upheld.", FINDING.message, "q2.py:88"]) expect(output).toContain(part);
  });

  it("hide hidden cases and flags", () => {
    expect(exported(FAILING)).not.toMatch(/secret|same-formula|P \. \. B/);
    const hidden = JSON.parse(exported(FAILING)).tests.filter((test) => test.visibility === "hidden");
    expect(hidden.map((test) => test.output).sort()).toEqual(["correct", "crash"]);
  });

  it("hold no score at all while something is not graded", () => {
    expect(exported(WAITING)).not.toMatch(/"(max_)?score"/);
    expect(JSON.parse(exported(WAITING)).output).toMatch(/not a zero.*Python is not installed/s);
  });

  it("never have an empty list of tests, which would add up to a zero", () => {
    expect(JSON.parse(exported(UNGRADED)).tests).toMatchObject([{ name: "No grade yet" }]);
    expect(gradescopeExport({ results: resultsOf([UNGRADED]) }).warnings).toEqual([
      expect.stringContaining("specification"),
    ]);
  });

  it("are a safely named file for each of several submissions", () => {
    const names = [...exported(FAILING, submissionOf("../up")).keys()];
    expect(names).toEqual(["s1.json", expect.stringMatching(/^up~\w+\.json$/)]);
  });
});

describe("JUnit XML", () => {
  const xml = junitExport({ results: resultsOf([{ ...FAILING, id: HOSTILE }, WAITING]) }).content as string;

  it("counts failures, errors and what is not graded, and hides hidden cases", () => {
    expect(xml).toContain('<testsuites name="SAT lab" tests="12" failures="1" errors="1" skipped="1" time="0">');
    expect(xml).toContain("Appeal upheld.");
    expect(xml).not.toMatch(/secret|same-formula/);
  });

  it("is well formed whatever a submission printed", (context) => {
    const script =
      "import sys, xml.etree.ElementTree as T; print(T.parse(sys.stdin.buffer).find('.//testcase/system-out').text)";
    expect(String(execFileSync(needProgram(context, "python3"), ["-c", script], { input: xml }))).toBe('<b>&"]]>\n');
  });
});
