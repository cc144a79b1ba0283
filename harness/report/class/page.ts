import { counted } from "../../problems/quote.ts";
import { describeOverride } from "../../results/overrides.ts";
import type { GroupRecord, Results, SubmissionRecord } from "../../results/results.ts";
import { renderPage } from "../frame/render.ts";
import { groupBy } from "../group-by.ts";
import { groupsOf } from "../groups-of.ts";
import { excerpt } from "../words/excerpt.ts";
import { percent, points } from "../words/numbers.ts";
import { countFailures, VERDICT_WORDS } from "../words/verdict-words.ts";
import { commonFaults, distribution, hardCases, hiddenKey } from "./lessons.ts";

/** Longer lists start folded, so that they do not bury what follows. */
const MOST_UNFOLDED = 8;

type Link = (submission: SubmissionRecord) => { name: string; id?: string; href: string };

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
  const overrides = submissions.flatMap((each) =>
    each.override ? [{ ...link(each), text: describeOverride(each) }] : [],
  );
  const occurring = new Set(rows.flatMap(({ verdicts }) => verdicts));
  return renderPage("class", `${results.title}: class report`, {
    course: results.title,
    size: counted(submissions.length, "submission"),
    caseCount: counted(results.cases.length, "case"),
    solver: results.solver,
    isolation: results.isolation,
    attention: attention(submissions, link),
    distribution: distribution(results),
    faults: commonFaults(results, link),
    pending: pending > 0 && counted(pending, "submission"),
    hard,
    hardCount: counted(hard.length, "case"),
    hardOpen: hard.length <= MOST_UNFOLDED,
    overrides,
    hiddenKey: hiddenKey(results),
    problems,
    rows,
    verdictChoices: Object.entries(VERDICT_WORDS).flatMap(([verdict, { label }]) => {
      return occurring.has(verdict) ? [{ verdict, label: verdict === "correct" ? "all correct" : label }] : [];
    }),
    flagChoices: [...new Set(rows.flatMap(({ marks }) => marks))].sort(),
  });
}

function row(problems: readonly { name: string; groups: GroupRecord[] }[], submission: SubmissionRecord) {
  const failures = countFailures(submission.results);
  const verdicts: string[] = failures.length > 0 ? failures.map(({ verdict }) => verdict) : ["correct"];
  const marks = [...new Set(submission.flags.map(({ kind }) => kind))];
  if (submission.late) marks.push("late");
  if (submission.override) marks.push("override");
  const search = [submission.name, submission.id, ...submission.authors.map(({ name }) => name)];
  return {
    facts: JSON.stringify({ search: [...new Set(search)].join(" "), score: submission.score, verdicts, marks }),
    score: points(submission.score),
    subscores: problems.map(({ name }) => points(submission.subscores[name])),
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

/** What needs a person, with submissions that share a cause listed together. */
function attention(submissions: readonly SubmissionRecord[], link: Link) {
  const list = (title: string, entries: { submission: SubmissionRecord; message: string }[]) => {
    const count = new Set(entries.map(({ submission }) => submission)).size;
    const causes = [...groupBy(entries, ({ message }) => message)].map(([message, alike]) => ({
      message: excerpt(message, 2000),
      links: [...new Set(alike.map(({ submission }) => submission))].map(link),
    }));
    return { title, count, causes, open: causes.length <= MOST_UNFOLDED && count <= 5 * MOST_UNFOLDED };
  };
  const ungraded = submissions
    .filter(({ score }) => score === null)
    .flatMap((submission) => {
      const reasons = submission.results.flatMap(({ verdict, reason }) => (verdict === "not-graded" ? [reason] : []));
      return [...new Set(reasons)].slice(0, 5).map((reason) => ({ submission, message: reason ?? "" }));
    });
  const flags = submissions.flatMap((submission) => submission.flags.map((flag) => ({ submission, ...flag })));
  const late = submissions.filter(({ late }) => late).map((submission) => ({ submission, message: "" }));
  return [
    list("Not graded", ungraded),
    ...[...groupBy(flags, ({ kind }) => kind)].map(([kind, alike]) => list(`Flagged ${kind}`, alike)),
    list("Late", late),
  ].filter(({ count }) => count > 0);
}
