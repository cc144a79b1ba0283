import type { Finding, Results, SubmissionRecord } from "../../results/results.ts";
import { moments } from "../board/exhibit.ts";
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

/** How many of those who made a mistake are named beside it. */
const MOST_NAMED = 5;

/**
 * The class's mistakes in words, by how many submissions made them, each with its smallest witness to teach from. An
 * encoder that has no finding counts under its verdicts.
 */
export function commonFaults<Link>(results: Results, link: (submission: SubmissionRecord) => Link) {
  const problemOf = new Map(results.cases.map(({ id, problem }) => [id, problem]));
  const found = results.submissions.flatMap((submission) => {
    const unexplained = [...groupBy(submission.results, (result) => problemOf.get(result.case) ?? "")]
      .filter(([problem]) => !submission.findings.some((finding) => finding.problem === problem))
      .flatMap(([problem, own]) => {
        const failures = countFailures(own).filter(({ verdict }) => verdict !== "not-graded");
        return failures.map(({ meaning }) => ({ problem, words: meaning, finding: undefined }));
      });
    const explained = submission.findings.map((finding) => {
      return { problem: finding.problem, words: finding.rule ?? finding.message, finding };
    });
    return [...explained, ...unexplained].map((mistake) => ({ submission, ...mistake }));
  });
  const faults = [...groupBy(found, ({ problem, words }) => JSON.stringify([problem, words])).values()].map((alike) => {
    const { problem, words } = alike[0];
    const makers = [...new Set(alike.map(({ submission }) => submission))];
    const size = ({ witness }: Finding): number => witness.puzzle.length;
    const [smallest] = alike.flatMap(({ finding }) => finding ?? []).sort((a, b) => size(a) - size(b));
    return {
      problem: results.problems.find(({ name }) => name === problem)?.title ?? problem,
      words: excerpt(words, 400),
      event: smallest?.event && excerpt(smallest.event, 400),
      picture: smallest && pictureOf(smallest),
      makers: makers.slice(0, MOST_NAMED).map(link),
      others: makers.length - Math.min(makers.length, MOST_NAMED),
      count: makers.length,
      percent: percent(makers.length, results.submissions.length),
    };
  });
  return faults.sort((a, b) => b.count - a.count);
}

/** A crash has the same lesson on any board. */
function pictureOf({ problem, witness, boards = [] }: Finding): string | undefined {
  if (!["invalid-answer", "missed-solution", "false-solution"].includes(witness.verdict)) return undefined;
  return moments(
    problem,
    witness.puzzle,
    boards.length > 0 ? boards : [{ caption: "The smallest puzzle", marked: [] }],
  );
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
