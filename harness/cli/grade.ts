import { join } from "node:path";
import type { Command } from "commander";
import type { Results, SubmissionRecord } from "../results/results.ts";
import type { ScoreMove } from "../results/score-moves.ts";
import { examples, positiveNumber, repeated, wholeNumber } from "./arguments.ts";
import { interruption } from "./interruption.ts";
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
}

/** A larger class is better read on its page. */
const LONGEST_TABLE = 50;

export function addGrade(program: Command): void {
  program
    .command("grade")
    .description("grade a class, and write its reports")
    .argument("[submissions]", "a folder or zip with one submission per entry", "submissions")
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
    .addHelpText("after", examples("satgrade grade class.zip", "satgrade grade class.zip --only s01 --time-limit 60"))
    .action(run);
}

async function run(submissions: string, flags: Flags): Promise<void> {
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

function summarise({ submissions, problems, cases }: Results, moves: readonly ScoreMove[], out: string): void {
  const points = (score: number | null | undefined): string => score?.toFixed(2) ?? "not-graded";
  if (submissions.length <= LONGEST_TABLE) {
    const row = ({ id, score, subscores, flags }: SubmissionRecord): string[] => [
      id,
      points(score),
      ...problems.map(({ name }) => points(subscores[name])),
      [...new Set(flags.map(({ kind }) => kind))].join(" "),
    ];
    const header = ["submission", "score", ...problems.map(({ name, maxScore }) => `${name}/${maxScore}`), "flags"];
    say(table([header, ...submissions.map(row)], [1, ...problems.map((_, index) => index + 2)]));
    say();
  }
  if (moves.length > 0) {
    say("Scores that moved since the last grading:");
    for (const { id, from, to, reasons } of moves)
      say(`  ${id}: ${points(from)} -> ${points(to)} (${reasons.join("; ")})`);
    say();
  }
  const waiting = new Map<string, string[]>();
  for (const { id, results } of submissions) {
    const reasons = new Set(results.filter(({ verdict }) => verdict === "not-graded").map(({ reason }) => `${reason}`));
    for (const reason of reasons) waiting.set(reason, [...(waiting.get(reason) ?? []), id]);
  }
  for (const [reason, ids] of waiting) say(`Not graded (${ids.join(", ")}): ${reason}`);
  const flagged = submissions.filter(({ flags }) => flags.length > 0).length;
  say(`Submissions: ${submissions.length}. Cases: ${cases.length}. Flagged for review: ${flagged}.`);
  say(`Report: ${join(out, "index.html")}`);
}
