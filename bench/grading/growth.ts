import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../harness/files/package.ts";
import { writeWhole } from "../../harness/files/write-whole.ts";
import { readResults } from "../../harness/results/file.ts";
import { makeClass } from "../class/make-class.ts";
import { Course, type Setup } from "./course.ts";
import { type Finished, satgrade } from "./measure.ts";

/** The whole run against its first phase. */
export async function* findings(setup: Setup): AsyncGenerator<string> {
  const { seconds, scoresSeconds = Number.NaN } = await new Course(setup).gradeAndSearch({}, "--no-cache");
  const ratio = (seconds / scoresSeconds).toFixed(2);
  yield `Scores after ${scoresSeconds.toFixed(1)} s, findings after ${seconds.toFixed(1)} s: ${ratio} times as long`;
}

/** A first run, then the same command with nothing changed, with one more submission, and with one more case. */
export async function* regrade(setup: Setup): AsyncGenerator<string> {
  const course = new Course(setup);
  const bank = join(setup.folder, "bank");
  cpSync(packagePath("testcases"), bank, { recursive: true });
  const first = await course.grade({ cases: [bank] });
  const again = async (change: string): Promise<string> => {
    const { seconds } = await course.grade({ cases: [bank] });
    return `  ${change}: ${seconds.toFixed(2)} s, ${((100 * seconds) / first.seconds).toFixed(1)}% of the first`;
  };
  yield `Regrade of ${setup.size} submissions: the first run took ${first.seconds.toFixed(1)} s`;
  yield await again("nothing changed");
  makeClass(course.submissions, setup.size + 1, setup.seed);
  yield await again("one new submission");
  const manifest = JSON.parse(readFileSync(join(bank, "manifest.json"), "utf8"));
  manifest.groups.find(({ problem }: { problem: string }) => problem === "sokoban").pairs.push({ files: ["new.txt"] });
  writeWhole(join(bank, "new.txt"), "11\nP . . . .\n. B . # .\n. . . . G\n. . . . .\n");
  writeWhole(join(bank, "manifest.json"), JSON.stringify(manifest));
  yield await again("one new case");
}

export async function* scale(setup: Setup): AsyncGenerator<string> {
  const small = await new Course(setup).grade({}, "--no-cache");
  const large = await new Course(setup, 10 * setup.size).grade({}, "--no-cache");
  const row = (label: string, pick: (run: Finished) => number, unit: string): string =>
    `  ${label}: ${pick(small).toFixed(0)} to ${pick(large).toFixed(0)} ${unit}, ${(pick(large) / pick(small)).toFixed(2)} times`;
  yield `From ${setup.size} to ${10 * setup.size} submissions`;
  yield row("time", (run) => run.seconds, "s");
  yield row("peak memory of satgrade", (run) => run.ownMiB, "MiB");
  yield row("peak memory with guests", (run) => run.allMiB, "MiB");
}

/** The largest of the sample encodings on an open 9 by 9 board. */
export async function* largeFormula({ folder, python }: Setup): AsyncGenerator<string> {
  const rows = [
    "P........",
    ".B.G.....",
    ".........",
    ".B.G.....",
    ".........",
    ".B.G.....",
    ...Array(3).fill("........."),
  ];
  const [caseFile, config] = [join(folder, "large.txt"), join(folder, "config.json")];
  writeWhole(caseFile, `42\n${rows.map((row: string) => [...row].join(" ")).join("\n")}\n`);
  writeWhole(config, JSON.stringify({ python: { interpreter: python } }));
  const submission = packagePath("submissions/python-padded-grid");
  const { seconds, ownMiB } = await satgrade(
    "grade",
    submission,
    "--cases",
    caseFile,
    "--config",
    config,
    "--out",
    folder,
    "--no-diagnose",
  );
  const result = readResults(join(folder, "results.json")).submissions[0]?.results[0];
  yield `A formula of ${result?.clauses} clauses: ${result?.verdict} in ${seconds.toFixed(1)} s, ${ownMiB.toFixed(0)} MiB apart from the guest`;
}

export async function* checkRate({ seed }: Setup): AsyncGenerator<string> {
  for (const encoder of [
    "reference/sokoban/compact.ts",
    "submissions/exact-length/sokoban.ts",
    "reference/sudoku/extended.ts",
  ]) {
    const { stdout, seconds } = await satgrade(
      "check",
      packagePath(encoder),
      "--seconds",
      "10",
      "--seed",
      `${seed}`,
      "--json",
    );
    const { puzzles } = JSON.parse(stdout);
    yield `check ${encoder}: ${puzzles} puzzles in ${seconds.toFixed(1)} s, ${(puzzles / seconds).toFixed(0)} a second`;
  }
}
