import { loadConfig } from "../config/load.ts";
import { underKnownIds } from "../intake/known-ids.ts";
import { preview } from "../intake/preview.ts";
import { readClass } from "../intake/read-class.ts";
import { selectSubmissions } from "../intake/select-submissions.ts";
import type { Layout, Submission } from "../intake/submission.ts";
import { say, table, warn } from "./terminal.ts";

interface Flags {
  readonly config?: string;
  readonly out: string;
  readonly only?: readonly string[];
  readonly layout?: Layout;
  readonly pythonOptional?: boolean;
}

/** Lists each submission with the files that would be graded. It runs no code of theirs, and writes nothing. */
export async function dryRun(path: string, flags: Flags): Promise<void> {
  const config = loadConfig(flags.config, {});
  const intake = await readClass(path, flags.out, config, flags.layout);
  const { submissions, only, warnings } = underKnownIds(intake.submissions, config, flags.only);
  const selected = await selectSubmissions(submissions, config, { ...flags, only, submissions: path });
  say(`${intake.description.join("\n")}\n`);
  for (const warning of [...intake.warnings, ...warnings, ...selected.warnings]) warn(warning);

  const { problems, rows } = await preview(selected.submissions, config);
  const lines = [
    ["submission", "authors", "handed in", ...problems],
    ...rows.map(({ submission, chosen }) => [submission.id, authorsOf(submission), timeOf(submission), ...chosen]),
  ];
  const isUsed = (column: number): boolean => lines.slice(1).some((line) => line[column] !== "");
  const used = (lines[0] ?? []).map((_, column) => isUsed(column));
  say(`${table(lines.map((line) => line.filter((_, column) => used[column])))}\n`);
  for (const { submission, remarks } of rows) for (const remark of remarks) say(`${submission.id}: ${remark}`);
  say("Nothing was run, and nothing was written.");
}

function authorsOf({ id, authors }: Submission): string {
  const names = authors.map(({ name, studentId = name }) =>
    [name, id].includes(studentId) ? name : `${name} (${studentId})`,
  );
  return names.join(", ") === id ? "" : names.join(", ");
}

function timeOf({ handedIn, late }: Submission): string {
  return handedIn?.time ?? (late ? "late" : "");
}
