import { describeOverride } from "../../results/mark-words.ts";
import type { ProblemRecord, Results, SubmissionRecord } from "../../results/results.ts";
import { exhibit } from "../board/exhibit.ts";
import { renderPage } from "../frame/render.ts";
import { groupsOf } from "../groups-of.ts";
import { excerpt } from "../words/excerpt.ts";
import { percent, points } from "../words/numbers.ts";
import { countFailures } from "../words/verdict-words.ts";
import { caseSections, hiddenCases, type Outcome, visibleOutcomes } from "./cases.ts";
import { chart } from "./chart.ts";
import { findingView } from "./finding.ts";
import { studentLogs } from "./logs.ts";
import { describeWait, termsOf, withoutHeldPoints } from "./sum.ts";
import { told } from "./told.ts";

const PAGE_BYTES = 290_000;
const BOARD_BYTES = 180_000;

/** The page to hand to a submission's authors. It reads no flag and no other submission. */
export function studentPage(results: Results, whole: SubmissionRecord): string {
  const submission = withoutHeldPoints(told(results, whole));
  const terms = termsOf(results, submission);
  const outcomes = visibleOutcomes(results, submission);
  const { logs, omitted, logsOf } = studentLogs(outcomes);
  const problems = results.problems.map((problem) => problemView(results, submission, problem));
  const findings = submission.findings.map((finding) => findingView(results, finding));
  const sections = caseSections(results, outcomes, logsOf);
  const authors = submission.authors.map(({ name }) => name).join(", ");
  const view = {
    course: results.title,
    name: submission.name,
    id: submission.id === submission.name ? undefined : submission.id,
    authors: authors === submission.name ? undefined : authors,
    late: submission.late,
    graded: submission.score !== null,
    score: points(submission.score),
    maxScore: points(submission.maxScore),
    override: describeOverride(submission),
    wait: describeWait(submission),
    held: submission.held !== undefined,
    // Where the problems are all there is to it, their tiles show the sum.
    terms: terms.length > problems.length || submission.override?.automatic !== undefined ? terms : [],
    problems,
    flawless: findings.length === 0 && submission.results.every(({ verdict }) => verdict === "correct"),
    faulty: findings.length > 0 || problems.some(({ unexplained }) => unexplained),
    failed: problems.some(({ failures }) => failures.length > 0),
    pending: submission.findingsPending,
    hidden: hiddenCases(results, submission),
    logs,
    omitted,
    charts: results.problems.flatMap((problem) => charts(problem, outcomes)),
  };

  // Boards get the room that the text leaves: those of findings first, then the cases' in order.
  const draw = (allowance: number): { page: string; spent: number } => {
    let spent = 0;
    let full = false;
    const withBoard = <Item extends { subject?: Parameters<typeof exhibit>[0] }>(item: Item) => {
      const board = item.subject && !full ? exhibit(item.subject) : "";
      full ||= spent + board.length > allowance;
      if (!full) spent += board.length;
      return { ...item, board: full ? "" : board };
    };
    const drawn = {
      findings: findings.map(withBoard),
      sections: sections.map((section) => ({ ...section, failures: section.failures.map(withBoard) })),
    };
    return { page: renderPage("student", `${submission.name}: ${results.title}`, { ...view, ...drawn, full }), spent };
  };
  const { page, spent } = draw(BOARD_BYTES);
  const excess = Buffer.byteLength(page) - PAGE_BYTES;
  return excess > 0 ? draw(spent - excess).page : page;
}

function problemView(results: Results, submission: SubmissionRecord, { name, title, maxScore }: ProblemRecord) {
  const cases = new Map(results.cases.filter(({ problem }) => problem === name).map((record) => [record.id, record]));
  const own = submission.results.filter((result) => cases.has(result.case));
  const visible = own.filter((result) => !cases.get(result.case)?.hidden);
  // A hidden case's reason stays hidden, unless nothing ran and all cases have it: then it says nothing about any case.
  const neverRan = own.every((result) => {
    return result.verdict === "not-graded" && result.reason === own[0]?.reason && result.clauses === undefined;
  });
  const causes = (neverRan ? own : visible)
    .filter(({ verdict }) => verdict === "not-graded")
    .map(({ reason }) => reason);
  const failures = countFailures(own).filter(({ verdict }) => verdict !== "not-graded");
  const found = submission.findings.filter(({ problem }) => problem === name);
  const explained = found.some(({ outsideBank }) => !outsideBank);
  const example = visible.find(({ verdict }) => failures.some((failure) => failure.verdict === verdict));
  return {
    title,
    ...scoreView(submission.subscores[name], maxScore),
    file: submission.files[name],
    correct: own.filter(({ verdict }) => verdict === "correct").length,
    total: own.length,
    waiting: own.some(({ verdict }) => verdict === "not-graded"),
    causes: [...new Set(causes)].slice(0, 5).flatMap((cause) => (cause ? [excerpt(cause, 2000)] : [])),
    searched: found.length === 0 && failures.length === 0 ? submission.searched?.[name] : undefined,
    failures: failures.map((failure) => {
      const isShown = visible.some(({ verdict }) => verdict === failure.verdict);
      return { ...failure, anchor: isShown && `${name}-${failure.verdict}` };
    }),
    unexplained: failures.length > 0 &&
      !explained && {
        reason: example && excerpt(example.reason ?? "", 1000),
        anchor: example && `${name}-${example.verdict}`,
      },
    groups: groupsOf(results, name).map((group) => ({
      title: group.title,
      ...scoreView(submission.groupScores[group.id], group.points),
    })),
  };
}

function scoreView(score: number | null | undefined, maxScore: number) {
  const graded = typeof score === "number";
  const share = graded ? percent(score, maxScore) : 0;
  return { graded, score: points(score), maxScore: points(maxScore), percent: share, lost: graded && share < 100 };
}

function charts({ name, title }: ProblemRecord, outcomes: readonly Outcome[]) {
  const measures = [
    ["clauses", "formula size"],
    ["conflicts", "solving effort"],
  ] as const;
  return measures.flatMap(([noun, meaning]) => {
    const comparisons = outcomes.flatMap(({ record, result }) => {
      const [own, reference] = [result[noun], record.reference?.[noun]];
      if (record.problem !== name || own === undefined || reference === undefined) return [];
      return [{ own, reference, correct: result.verdict === "correct" }];
    });
    return comparisons.length > 0 ? [chart(`${title}: ${meaning}`, noun, comparisons)] : [];
  });
}
