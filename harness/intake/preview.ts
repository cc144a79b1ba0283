import type { Config } from "../config/config.ts";
import { PROBLEMS } from "../problems/index.ts";
import type { Problem } from "../problems/problem.ts";
import { chooseSource } from "./choosing/choose-source.ts";
import { withCellsNamed } from "./notebooks/notebook-cells.ts";
import type { Contents, Submission } from "./submission.ts";

/** What grading would start from. */
export interface Preview {
  readonly problems: readonly string[];
  readonly rows: readonly {
    readonly submission: Submission;
    /** For each problem, the files to run, or the verdict that it gets without a run. */
    readonly chosen: readonly string[];
    /** Why any is `not-graded`, and what was passed over. */
    readonly remarks: readonly string[];
  }[];
}

/** Chooses each submission's files as grading does, and runs none. */
export async function preview(submissions: readonly Submission[], config: Config): Promise<Preview> {
  const problems = PROBLEMS.filter(({ name }) => (config.rubric[name] ?? 0) > 0);
  const rows: Preview["rows"][number][] = [];
  for (const submission of submissions) {
    const contents = await submission.open();
    const choices = problems.map((problem) => choiceIn(contents, problem, config, submission.id));
    const unread = contents.kind === "files" ? contents.flags.filter(({ kind }) => kind === "file-not-read") : [];
    const remarks = [...choices.flatMap(({ remark }) => remark ?? []), ...unread.map(({ message }) => message)];
    rows.push({ submission, chosen: choices.map(({ chosen }) => chosen), remarks: [...new Set(remarks)] });
  }
  return { problems: problems.map(({ name }) => name), rows };
}

function choiceIn(
  contents: Contents,
  problem: Problem,
  config: Config,
  id: string,
): { chosen: string; remark?: string } {
  if (contents.kind === "unreadable") return { chosen: "not-graded", remark: contents.cause };
  const choice = chooseSource(contents.files, problem, config, { id, unread: contents.unread });
  if (choice.kind === "missing") return { chosen: "missing" };
  if (choice.kind === "undecided")
    return withCellsNamed({ chosen: "not-graded", remark: choice.reason }, contents.files);
  return withCellsNamed({ chosen: (choice.programs ?? [choice.entry]).join(" + ") }, contents.files);
}
