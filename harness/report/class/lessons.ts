import type { Results, SubmissionRecord } from "../../results/results.ts";
import { groupBy } from "../group-by.ts";
import { excerpt } from "../words/excerpt.ts";
import { hiddenNames } from "../words/hidden-names.ts";
import { mean, median, percent, points } from "../words/numbers.ts";
import { countFailures } from "../words/verdict-words.ts";

const BINS = 10;
const NEARLY_ALL = 0.75;
/** With fewer attempts than this, "nearly everyone" means nothing. */
const LEAST_ATTEMPTS = 3;

/** Of the submissions that have a score. The last bin also holds full marks and anything above. */
export function distribution({ submissions }: Results) {
  const scores = submissions.flatMap(({ score }) => score ?? []);
  const maxScore = submissions[0]?.maxScore;
  if (scores.length === 0 || !maxScore) return undefined;
  const bins = groupBy(scores, (score) =>
    Math.max(0, Math.min(BINS - 1, Math.floor((BINS * score) / maxScore + 1e-9))),
  );
  const tallest = Math.max(...[...bins.values()].map((bin) => bin.length));
  return {
    mean: points(mean(scores)),
    median: points(median(scores)),
    fullMarks: scores.filter((score) => score >= maxScore).length,
    maxScore: points(maxScore),
    bins: Array.from({ length: BINS }, (_, index) => {
      const count = bins.get(index)?.length ?? 0;
      return { from: points((index * maxScore) / BINS), count, height: percent(count, tallest) };
    }),
  };
}

/** Kinds of finding, by how many submissions have them. An encoder that has no finding counts under its verdicts. */
export function commonFaults<Link>(results: Results, link: (submission: SubmissionRecord) => Link) {
  const problemOf = new Map(results.cases.map(({ id, problem }) => [id, problem]));
  const found = results.submissions.flatMap((submission) => {
    const unexplained = [...groupBy(submission.results, (result) => problemOf.get(result.case) ?? "")]
      .filter(([problem]) => !submission.findings.some((finding) => finding.problem === problem))
      .flatMap(([problem, own]) => {
        const failures = countFailures(own).filter(({ verdict }) => verdict !== "not-graded");
        return failures.map(({ verdict, meaning }) => ({ problem, kind: verdict, message: meaning }));
      });
    return [...submission.findings, ...unexplained].map((finding) => ({ submission, finding }));
  });
  const kinds = groupBy(found, ({ finding }) => JSON.stringify([finding.problem, finding.kind]));
  const faults = [...kinds.values()].map((alike) => {
    const { submission, finding } = alike[0];
    const count = new Set(alike.map((each) => each.submission)).size;
    return {
      problem: results.problems.find(({ name }) => name === finding.problem)?.title ?? finding.problem,
      kind: finding.kind,
      message: excerpt(finding.message, 400),
      example: link(submission),
      count,
      percent: percent(count, results.submissions.length),
    };
  });
  return faults.sort((a, b) => b.count - a.count);
}

/** Cases that nearly all who attempted them fail: a point for the lecture, or a case that is unfair. */
export function hardCases({ cases, submissions }: Results) {
  const attempts = submissions
    .flatMap((submission) => submission.results)
    .filter(({ verdict }) => verdict !== "missing" && verdict !== "not-graded");
  const byCase = groupBy(attempts, (result) => result.case);
  const hard = cases.flatMap(({ id, puzzle, hidden }) => {
    const tried = byCase.get(id) ?? [];
    const failures = countFailures(tried);
    const failed = failures.reduce((sum, { count }) => sum + count, 0);
    if (tried.length < LEAST_ATTEMPTS || failed < NEARLY_ALL * tried.length) return [];
    return [{ id, puzzle: puzzle.trimEnd(), hidden, failed, tried: tried.length, failures }];
  });
  return hard.sort((a, b) => b.failed / b.tried - a.failed / a.tried);
}

/** Lets staff answer a student who asks about "Hidden case 7". */
export function hiddenKey({ cases }: Results) {
  return [...hiddenNames(cases)].map(([id, name]) => ({ id, name }));
}
