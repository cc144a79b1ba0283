import { counted } from "../../problems/quote.ts";
import { describeDeadline, describeOverride } from "../../results/mark-words.ts";
import type { GroupRecord, Results, SubmissionRecord } from "../../results/results.ts";
import { withoutMarks } from "../../results/total.ts";
import { renderPage } from "../frame/render.ts";
import { groupsOf } from "../groups-of.ts";
import { percent, points } from "../words/numbers.ts";
import { countFailures, VERDICT_WORDS } from "../words/verdict-words.ts";
import { attention, type Link, MOST_UNFOLDED } from "./attention.ts";
import { commonFaults, distribution, hardCases, hiddenKey } from "./lessons.ts";

/** The page for staff. `fileNames` gives each submission's page in `students/`, by id. */
export function classPage(results: Results, fileNames: ReadonlyMap<string, string>): string {
  const { submissions } = results;
  const link: Link = ({ id, name }) => ({
    name: name.trim() || id,
    id: id === name ? undefined : id,
    href: `students/${encodeURIComponent(fileNames.get(id) ?? "")}`,
  });
  const problems = results.problems.map(({ name, title }) => ({ name, title, groups: groupsOf(results, name) }));
  const rows = submissions.map((submission) => ({ ...link(submission), ...row(problems, submission) }));
  const pending = submissions.filter(({ findingsPending }) => findingsPending).length;
  const hard = hardCases(results);
  const overrides = submissions.map((each) => ({ ...link(each), text: decisionsOn(each) })).filter(({ text }) => text);
  const occurring = new Set(rows.flatMap(({ verdicts }) => verdicts));
  return renderPage("class", `${results.title}: class report`, {
    course: results.title,
    size: counted(submissions.length, "submission"),
    caseCount: counted(results.cases.length, "case"),
    solver: results.solver,
    isolation: results.isolation,
    attention: attention(results, link),
    ...scores(results),
    faults: commonFaults(results, link),
    pending: pending > 0 && counted(pending, "submission"),
    hard,
    hardCount: counted(hard.length, "case"),
    hardOpen: hard.length <= MOST_UNFOLDED,
    overrides,
    hiddenKey: hiddenKey(results),
    problems,
    added: [...Object.keys(results.policy?.manual ?? {}), ...(results.policy?.late ? ["Late penalty"] : [])],
    rows,
    verdictChoices: Object.entries(VERDICT_WORDS).flatMap(([verdict, { label }]) => {
      return occurring.has(verdict) ? [{ verdict, label: verdict === "correct" ? "all correct" : label }] : [];
    }),
    flagChoices: [...new Set(rows.flatMap(({ marks }) => marks))].sort(),
  });
}

function row(problems: readonly { name: string; groups: GroupRecord[] }[], submission: SubmissionRecord) {
  const { manual = [], lateness } = submission;
  const failures = countFailures(submission.results);
  const verdicts: string[] = failures.length > 0 ? failures.map(({ verdict }) => verdict) : ["correct"];
  const marks = [...new Set(submission.flags.map(({ kind }) => kind))];
  if (submission.late) marks.push("late");
  if (submission.held) marks.push("held");
  if (manual.some(({ score }) => score === null)) marks.push("unmarked");
  if (submission.override) marks.push("override");
  const search = [submission.name, submission.id, ...submission.authors.map(({ name }) => name)];
  return {
    facts: JSON.stringify({ search: [...new Set(search)].join(" "), score: submission.score, verdicts, marks }),
    score: points(submission.score),
    subscores: [
      ...problems.map(({ name }) => submission.subscores[name]),
      ...manual.map(({ score }) => score),
      ...(lateness ? [lateness.penalty] : []),
    ].map(points),
    verdicts,
    failures,
    failed: failures.reduce((sum, { count }) => sum + count, 0),
    marks,
    heat: problems
      .flatMap(({ groups }) => groups)
      .map((group) => {
        const score = submission.groupScores[group.id];
        if (typeof score !== "number") return { shade: "none", text: "–" };
        const share = percent(score, group.points);
        return { shade: Math.floor(share / 25), text: share };
      }),
  };
}

/** What staff decided, for their own eyes: a student is not told of an override that changes nothing. */
function decisionsOn(submission: SubmissionRecord): string {
  const { override, lateness } = submission;
  const sentences = [
    override?.adjustment === 0 && "The points stand.",
    lateness?.extended && `Deadline extended to ${describeDeadline(lateness.deadline)}.`,
    lateness?.daysByStaff && `Days late set to ${lateness.days}.`,
    describeOverride(submission),
  ];
  return sentences.filter(Boolean).join(" ");
}

/** While reports are being marked nobody has a grade, but the automatic points are worth seeing. */
function scores(results: Results) {
  const isMarking = results.submissions.some(
    ({ score, manual }) => score === null && manual?.some((part) => part.score === null),
  );
  if (!isMarking) return { scoresTitle: "Scores", distribution: distribution(results) };
  const submissions = results.submissions.map(withoutMarks);
  return { scoresTitle: "Automatic points", distribution: distribution({ ...results, submissions }) };
}
