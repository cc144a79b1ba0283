import { join } from "node:path";
import { type Command, Option } from "commander";
import { LAYOUTS, type Layout } from "../intake/submission.ts";
import type { Results, SubmissionRecord } from "../results/results.ts";
import type { ScoreMove } from "../results/score-moves.ts";
import { examples, positiveNumber, repeated, wholeNumber } from "./arguments.ts";
import { interruption } from "./interruption.ts";
import { sayMoves, sayWaiting, scoreWord } from "./marks-summary.ts";
import { note, noteIsolation, Progress, say, table, warn } from "./terminal.ts";

interface Flags {
  readonly cases?: string[];
  readonly config?: string;
  readonly out: string;
  readonly jobs?: number;
  readonly solver?: string;
  readonly only?: string[];
  readonly timeLimit?: number;
  readonly memoryLimit?: number;
  readonly cache: boolean;
  readonly diagnose: boolean;
  readonly queue?: string;
  readonly pythonOptional?: boolean;
  readonly layout?: Layout;
  readonly dryRun?: boolean;
}

/** A larger class is better read on its page. */
const LONGEST_TABLE = 50;

export function addGrade(program: Command): void {
  program
    .command("grade")
    .description("grade a class, and write its reports")
    .argument("[submissions]", "the class as it arrived: a folder, an archive or an LMS download", "submissions")
    .option("--dry-run", "list each submission with the files chosen, and run nothing")
    .addOption(
      new Option("--layout <what>", "what the download is, if it was taken for something else").choices(LAYOUTS),
    )
    .option("--cases <path>", "a case file or folder, in place of the bank (repeatable)", repeated)
    .option("--config <file>", "the course's settings (default: satgrade.config.json, if it is here)")
    .option("--out <dir>", "where the reports and the cache go", "reports")
    .option("--jobs <n>", "cases to run at once (default: one for each core)", wholeNumber(1, 1024))
    .option("--solver <name>", "embedded, minisat, or a program with competition output")
    .option("--only <id>", "regrade this submission and keep everyone else's results (repeatable)", repeated)
    .option("--time-limit <seconds>", "CPU time for each case", positiveNumber)
    .option("--memory-limit <mib>", "memory for each case", wholeNumber(32))
    .option("--no-cache", "neither read nor write the cache")
    .option("--no-diagnose", "stop once the scores are known, and search for no faults")
    .option("--queue <redis-url>", "run the cases on `satgrade worker` processes")
    .option("--python-optional", "without Python, leave Python submissions out rather than mark them not-graded")
    .addHelpText(
      "after",
      examples(
        "satgrade grade class.zip --dry-run",
        "satgrade grade class.zip",
        "satgrade grade class.zip --only s01 --time-limit 60",
      ),
    )
    .action(run);
}

async function run(submissions: string, flags: Flags): Promise<void> {
  if (flags.dryRun) return (await import("./dry-run.ts")).dryRun(submissions, flags);
  const { gradeAndCompare } = await import("../grade.ts");
  const { solver, timeLimit, memoryLimit, ...options } = flags;
  // The address may hold a password, and every process can read another's command line.
  if (flags.queue !== undefined) process.title = "satgrade grade";
  const signal = interruption();
  const carriesOn = flags.cache ? " The same command carries on from here." : "";
  const progress = { scores: new Progress("cases"), findings: new Progress("encoders searched") };
  const pause = (): void => {
    progress.scores.stop();
    progress.findings.stop();
  };
  try {
    const { results, moves } = await gradeAndCompare({
      ...options,
      submissions,
      flags: { solver, limits: { cpuSeconds: timeLimit, memoryMiB: memoryLimit } },
      signal,
      discardOnAbort: true,
      onWarning(message) {
        pause();
        warn(message);
      },
      onRead: (description) => note(description.join("\n")),
      onStart: (runner) => noteIsolation(runner.isolation),
      onProgress: (phase, done, total) => signal.aborted || progress[phase].update(done, total),
      onScores() {
        pause();
        const files = ["index.html", "grades.csv"].map((name) => join(flags.out, name)).join(" and ");
        note(`Scores are published in ${files}. Findings follow; stopping now loses no score.`);
      },
    }).finally(pause);
    summarise(results, moves, flags.out);
    if (signal.aborted) note(`Stopped before all findings were made.${carriesOn}`);
    else if (results.submissions.some(({ computedScore }) => computedScore === null)) process.exitCode = 1;
  } catch (error) {
    if (!signal.aborted) throw error;
    note(`Stopped.${carriesOn}`);
  }
}

function summarise(graded: Results, moves: readonly ScoreMove[], out: string): void {
  const { submissions, problems, cases } = graded;
  const points = (score: number | null | undefined): string => score?.toFixed(2) ?? "not-graded";
  if (submissions.length <= LONGEST_TABLE) {
    const row = (record: SubmissionRecord): string[] => [
      record.id,
      scoreWord(record),
      ...problems.map(({ name }) => points(record.subscores[name])),
      [...new Set(record.flags.map(({ kind }) => kind))].join(" "),
    ];
    const header = ["submission", "score", ...problems.map(({ name, maxScore }) => `${name}/${maxScore}`), "flags"];
    say(table([header, ...submissions.map(row)], [1, ...problems.map((_, index) => index + 2)]));
    say();
  }
  sayMoves(moves);
  const waiting = new Map<string, string[]>();
  for (const { id, results } of submissions) {
    const reasons = new Set(results.filter(({ verdict }) => verdict === "not-graded").map(({ reason }) => `${reason}`));
    for (const reason of reasons) waiting.set(reason, [...(waiting.get(reason) ?? []), id]);
  }
  for (const [reason, ids] of waiting) say(`Not graded (${ids.join(", ")}): ${reason}`);
  sayWaiting(graded);
  const flagged = submissions.filter(({ flags }) => flags.length > 0).length;
  say(`Submissions: ${submissions.length}. Cases: ${cases.length}. Flagged for review: ${flagged}.`);
  say(`Report: ${join(out, "index.html")}`);
}
