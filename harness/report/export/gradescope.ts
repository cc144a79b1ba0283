import { counted } from "../../problems/quote.ts";
import type { Results, SubmissionRecord } from "../../results/results.ts";
import { pageFileNames } from "../page-names.ts";
import type { Export, ExportRequest } from "./export.ts";
import { withoutGrade } from "./match.ts";
import { plainSummary, shownCases } from "./shown-cases.ts";

const NO_GRADE = {
  name: "No grade yet",
  status: "failed",
  output: "This is not a zero. Course staff must look at this submission.",
  output_format: "text",
  visibility: "visible",
};

/** Gradescope's results.json holds one submission, so a class becomes a folder of them. */
export function gradescopeExport({ results }: ExportRequest): Export {
  const { submissions } = results;
  const names = pageFileNames(submissions.map(({ id }) => id));
  const files = new Map(
    submissions.map((submission) => [
      names.get(submission.id)?.replace(/\.html$/, ".json") ?? "",
      `${JSON.stringify(gradescopeResults(results, submission), undefined, 2)}\n`,
    ]),
  );
  const [only] = files.values();
  return {
    content: only !== undefined && files.size === 1 ? only : files,
    summary: `the results of ${counted(files.size, "submission")}`,
    lists: withoutGrade(submissions),
    warnings: submissions.some(({ score }) => score === null)
      ? ["a file with no grade has no score, which Gradescope's specification requires; mark those submissions there"]
      : [],
  };
}

/**
 * Gradescope adds up whatever scores it finds. So a submission with no grade has none, at the top or on any test:
 * neither a zero nor half of its work can then pass for its grade. It always has a test, since no tests add up to 0.
 */
function gradescopeResults(results: Results, submission: SubmissionRecord): object {
  const { score } = submission;
  const shown = shownCases(results, submission);
  const tests = shown
    .filter(({ verdict }) => verdict !== "not-graded")
    .map(({ name, hidden, verdict, details, output, points, earned }) => ({
      name,
      ...(score === null ? {} : { score: trimmed(earned), max_score: trimmed(points) }),
      status: verdict === "correct" ? "passed" : "failed",
      output: output ? `${details}\n\nPrinted:\n${output}` : details,
      output_format: "text",
      visibility: hidden ? "hidden" : "visible",
    }));
  const causes = shown.filter(({ verdict, hidden }) => verdict === "not-graded" && !hidden).map((one) => one.headline);
  return {
    ...(score === null ? {} : { score }),
    output: [plainSummary(results, submission), ...[...new Set(causes)].slice(0, 5)].join("\n\n"),
    output_format: "text",
    test_output_format: "text",
    test_name_format: "text",
    visibility: "visible",
    stdout_visibility: "hidden",
    tests: [...tests, ...(score === null ? [NO_GRADE] : manualTests(submission))],
  };
}

function manualTests({ manual = [] }: SubmissionRecord): object[] {
  return manual.flatMap(({ name, score, maxScore }) =>
    score === null ? [] : { name, score, max_score: maxScore, output: "Marked by staff.", visibility: "visible" },
  );
}

/** Fine enough that a bank's cases still add up to the score. */
function trimmed(points: number): number {
  return Number(points.toFixed(6));
}
