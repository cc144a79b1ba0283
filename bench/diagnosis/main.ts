import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { Argument, Command } from "commander";
import { wholeNumber } from "../../harness/cli/arguments.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { packagePath } from "../../harness/files/package.ts";
import { writeWhole } from "../../harness/files/write-whole.ts";
import { grade } from "../../harness/grade.ts";
import type { CheckResult, Results } from "../../harness/index.ts";
import { Random } from "../../harness/problems/random.ts";
import { openLocalRunner } from "../../harness/running/local-runner.ts";
import { median } from "../grading/measure.ts";
import { type Wrongness, wrongnessTest } from "./differs.ts";
import { figuresOf } from "./figures.ts";
import { mutants } from "./mutants.ts";
import { classics, seenInClass, seenInPython, shortcuts, twoFaults, uncatalogued } from "./planted.ts";
import { BASES, correct, type Subject } from "./subject.ts";

const SECTIONS = { bank, grade: diagnosis, check, correct: correctOnes };
const FINDING_SECONDS = 30;
const CORRECT_SECONDS = 60;

const program = new Command("npm run bench:diagnosis --")
  .description("Plants faults in correct encoders, and counts what the bank, check and grade make of them.")
  .addArgument(new Argument("[sections...]").choices(Object.keys(SECTIONS)).default(Object.keys(SECTIONS)))
  .option("--all", "every mutant, and not three of each family")
  .option("--only <pattern>", "the encoders whose names match", "")
  .option("--cases <path>", "a bank in place of the shipped one")
  .option("--seed <n>", "picks the mutants, and seeds check", wholeNumber(0), 1)
  .parse();
const options = program.opts<{ all?: boolean; only: string; cases?: string; seed: number }>();
const chosen = ({ name }: { name: string }): boolean => new RegExp(options.only).test(name);
const folder = mkdtempSync(join(tmpdir(), "satgrade-bench-"));
const wrongness = new Map<Subject, Wrongness>();
const sections = program.processedArgs[0] as (keyof typeof SECTIONS)[];
let sifted: Promise<Subject[]> | undefined;
let grading: Promise<Results> | undefined;

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
try {
  for (const name of sections) {
    for await (const line of SECTIONS[name]()) console.log(`${name}: ${line}`);
    console.log(`${name}: load average ${loadavg()[1]?.toFixed(1)} over the last five minutes`);
  }
} finally {
  rmSync(folder, { recursive: true });
}

/** The planted faults, and the mutants that do not behave like their original. Each gets a folder in the class. */
function faulty(): Promise<Subject[]> {
  sifted ??= (async () => {
    const planted = [seenInClass, seenInPython, classics, shortcuts, uncatalogued, twoFaults]
      .flatMap((make) => make())
      .filter(chosen);
    const made = mutants(options.all ? undefined : new Random(options.seed)).filter(chosen);
    const runner = await openLocalRunner(loadConfig({}));
    const test = wrongnessTest(runner);
    for (const mutant of made) wrongness.set(mutant, await test(mutant));
    await runner.close();
    const kept = made.filter((mutant) => wrongness.get(mutant) !== "never");
    const same = made.filter((mutant) => !kept.includes(mutant));
    console.log(`${planted.length} planted faults; ${made.length} mutants, of which ${same.length} behave the same:`);
    for (const { name } of same) console.log(`  ${name}`);
    for (const { name, file, source } of [...planted, ...kept]) writeWhole(join(folder, "class", name, file), source);
    return [...planted, ...kept];
  })();
  return sifted;
}

async function graded() {
  const subjects = await faulty();
  const cases = options.cases ? [options.cases] : [];
  grading ??= grade({ submissions: join(folder, "class"), config: {}, cases, diagnose: sections.includes("grade") });
  const { submissions } = await grading;
  return subjects.map((subject) => {
    const record = submissions.find(({ id }) => id === subject.name);
    if (!record || record.score === null) throw new Error(`${subject.name} was not graded`);
    const lost = record.results.some(({ verdict }) => verdict !== "correct" && verdict !== "missing");
    return { subject, lost, findings: record.findings };
  });
}

async function* bank(): AsyncGenerator<string> {
  const all = await graded();
  const spared = all.filter(({ lost }) => !lost);
  yield `marks down ${all.length - spared.length} of ${all.length}`;
  for (const { subject } of spared) {
    yield `  full marks: ${subject.name}${wrongness.get(subject) === "by-luck" ? " (wrong only with another model)" : ""}`;
  }
}

async function* diagnosis(): AsyncGenerator<string> {
  yield* figuresOf((await graded()).filter(({ lost }) => lost));
}

/** Times the whole command, from Node's start to the last explanation. */
function timedCheck(path: string, seconds: number): Omit<CheckResult, "text"> & { seconds: number } {
  const flags = ["--json", "--seconds", `${seconds}`, "--seed", `${options.seed}`];
  if (options.cases) flags.push("--cases", options.cases);
  const command = [packagePath("dist/cli/main.js"), "check", path, ...flags, "--out", join(folder, "witnesses")];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  if (status !== 0 && status !== 1) throw new Error(`check ${path} ended with ${status}:\n${stderr}`);
  return { ...JSON.parse(stdout), seconds: (performance.now() - start) / 1000 };
}

async function* check(): AsyncGenerator<string> {
  const outcomes = (await faulty()).map((subject) => {
    const { findings, seconds } = timedCheck(join(folder, "class", subject.name, subject.file), FINDING_SECONDS);
    console.error(
      `${seconds.toFixed(1).padStart(5)} s  ${subject.name}: ${findings.map(({ kind }) => kind).join(", ")}`,
    );
    return { subject, findings, seconds };
  });
  const times = outcomes.map(({ seconds }) => seconds);
  yield `median ${median(times).toFixed(1)} s, longest ${Math.max(...times).toFixed(1)} s`;
  yield* figuresOf(outcomes);
}

async function* correctOnes(): AsyncGenerator<string> {
  const own = BASES.map(correct).map(({ name, file, source }) => {
    const path = join(folder, name, file);
    writeWhole(path, source);
    return { name, path };
  });
  const samples = ["python-exact-length/q1.py", "python-exact-length/q2.py"];
  for (const { name, path } of [
    ...own,
    ...samples.map((name) => ({ name, path: packagePath("submissions", name) })),
  ].filter(chosen)) {
    const { findings, puzzles, seconds } = timedCheck(path, CORRECT_SECONDS);
    yield `${name}: ${findings.length} findings in ${puzzles} puzzles, ${(puzzles / seconds).toFixed(0)} a second`;
  }
}
