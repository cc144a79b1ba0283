import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { Argument, Command, Option } from "commander";
import { writeBank } from "../../harness/bank/write.ts";
import { wholeNumber } from "../../harness/cli/arguments.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { hardenBank } from "../../harness/diagnosis/search/harden-bank.ts";
import { packagePath } from "../../harness/files/package.ts";
import { writeWhole } from "../../harness/files/write-whole.ts";
import { grade } from "../../harness/grade.ts";
import type { CheckResult } from "../../harness/index.ts";
import { Random } from "../../harness/problems/random.ts";
import { openLocalRunner } from "../../harness/running/local-runner.ts";
import { median } from "../grading/measure.ts";
import { TestedBank } from "./banks.ts";
import { differenceTest } from "./differs.ts";
import { figuresOf } from "./figures.ts";
import { mutants } from "./mutants.ts";
import { classics, seenInClass, seenInPython, shortcuts, twoFaults, uncatalogued } from "./planted.ts";
import { rare, setAside } from "./rare.ts";
import { BASES, correct, type Subject, sourceOf } from "./subject.ts";

const SECTIONS = { banks, harden, check, correct: correctOnes };
const SETS = ["mutants", "planted", "rare", "set-aside"] as const;
const CORRECT_PUZZLES = 3000;
const SEED_OF_128_BITS = 2n ** 127n;
/** A course's bank at its weakest, so that the search must find nearly every fault by itself. */
const WEAK_BANK = {
  "push.txt": "1\nP B G\n",
  "sudoku.txt": readFileSync(packagePath("testcases/sudoku-unique/easy-1.txt"), "utf8"),
};

const program = new Command("npm run bench:diagnosis --")
  .description("Plants faults in correct encoders, and counts what banks, grade, cases harden and check make of them.")
  .addArgument(new Argument("[sections...]").choices(Object.keys(SECTIONS)).default(Object.keys(SECTIONS)))
  .addOption(new Option("--sets <names...>", "the faults to plant").choices(SETS).default(SETS))
  .option("--all", "every mutant, and not three of each family")
  .option("--only <pattern>", "the encoders whose names match", "")
  .option("--every <n>", "only each nth encoder", wholeNumber(1), 1)
  .option("--banks <n>", "how many banks to generate", wholeNumber(0), 5)
  .option("--cases <path>", "a bank in place of the shipped one, and of the weak one in harden")
  .option("--seed <n>", "picks the mutants and the banks, and seeds check", wholeNumber(0), 1)
  .option("--jobs <n>", "puzzles to run at once", wholeNumber(1), availableParallelism())
  .parse();
const options = program.opts<{
  sets: (typeof SETS)[number][];
  all?: boolean;
  only: string;
  every: number;
  banks: number;
  cases?: string;
  seed: number;
  jobs: number;
}>();
const { jobs } = options;
const chosen = ({ name }: { name: string }): boolean => new RegExp(options.only).test(name);
const folder = mkdtempSync(join(tmpdir(), "satgrade-bench-"));
const runner = await openLocalRunner(loadConfig({}), { jobs });
const given = await TestedBank.open(options.cases ?? "shipped", options.cases);

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
let sifted: Promise<Map<string, Subject[]>> | undefined;
try {
  for (const name of program.processedArgs[0] as (keyof typeof SECTIONS)[]) {
    for await (const line of SECTIONS[name]()) console.log(`${name}: ${line}`);
    console.log(`${name}: load average ${loadavg()[1]?.toFixed(1)} over the last five minutes`);
  }
} finally {
  await runner.close();
  rmSync(folder, { recursive: true });
}

/** By set, less the mutants that behave like their original. Each gets a folder in the class. */
function faulty(): Promise<Map<string, Subject[]>> {
  const makers = {
    mutants: () => mutants(options.all ? undefined : new Random(options.seed)),
    planted: () => [seenInClass, seenInPython, classics, shortcuts, uncatalogued, twoFaults].flatMap((make) => make()),
    rare,
    "set-aside": setAside,
  };
  sifted ??= (async () => {
    const differs = differenceTest(runner);
    const sets = new Map<string, Subject[]>();
    for (const set of options.sets) {
      const kept: Subject[] = [];
      for (const subject of makers[set]()
        .filter(chosen)
        .filter((_, index) => index % options.every === 0)) {
        const shows =
          set !== "mutants" || (await given.marksDown(runner, sourceOf(subject))) || (await differs(subject));
        if (shows) kept.push(subject);
        else console.log(`behaves like its original: ${subject.name}`);
      }
      for (const { name, file, source } of kept) writeWhole(join(folder, "class", name, file), source);
      sets.set(set, kept);
    }
    return sets;
  })();
  return sifted;
}

/** For each set, how many pass, and then the names of those that do not. */
async function tally(what: string, passes: (subject: Subject) => boolean): Promise<string> {
  const sets = [...(await faulty())];
  const counts = sets.map(([set, subjects]) => `${subjects.filter(passes).length} of ${subjects.length} ${set}`);
  const others = sets.flatMap(([, subjects]) => subjects.filter((subject) => !passes(subject)));
  return [`${what} ${counts.join(", ")}`, ...others.map(({ name }) => `  not ${name}`)].join("\n");
}

async function* banks(): AsyncGenerator<string> {
  const spared = new Map([[given, new Set<Subject>()]]);
  for (let count = 0; count < options.banks; count++) {
    spared.set(await TestedBank.generated(SEED_OF_128_BITS + BigInt(100 * options.seed + count), folder), new Set());
  }
  for (const subject of [...(await faulty()).values()].flat()) {
    const encoder = sourceOf(subject);
    for (const [bank, subjects] of spared) if (!(await bank.marksDown(runner, encoder))) subjects.add(subject);
  }
  for (const [{ name, cases }, subjects] of spared) {
    yield await tally(`${name}, ${cases.length} cases, marks down`, (subject) => !subjects.has(subject));
  }
}

/** Grades, hardens the bank by the class's witnesses, and grades again. */
async function* harden(): AsyncGenerator<string> {
  const subjects = [...(await faulty()).values()].flat();
  for (const [name, text] of Object.entries(WEAK_BANK)) writeWhole(join(folder, "weak", name), text);
  const course = { submissions: join(folder, "class"), config: {}, jobs };
  const before = await grade({ ...course, cases: [options.cases ?? join(folder, "weak")] });
  const recordOf = ({ name }: Subject) => before.submissions.find(({ id }) => id === name);
  const lost = (subject: Subject): boolean =>
    recordOf(subject)?.results.some(({ verdict }) => verdict !== "correct" && verdict !== "missing") ?? false;
  const flagged = (subject: Subject): boolean =>
    recordOf(subject)?.flags.some(({ kind }) => kind === "fault-outside-bank") ?? false;
  const outcomes = subjects.map((subject) => ({ subject, findings: recordOf(subject)?.findings ?? [] }));
  yield `${subjects.filter(lost).length} of ${subjects.length} lose points at first`;
  yield await tally("grade gives a finding to", (subject) => (recordOf(subject)?.findings.length ?? 0) > 0);
  yield await tally("grade marks down or flags", (subject) => lost(subject) || flagged(subject));
  yield* figuresOf(outcomes);

  writeBank(join(folder, "hardened"), hardenBank(before, loadConfig({})).groups);
  const hardened = await TestedBank.open("hardened", join(folder, "hardened"));
  const caught = new Set<Subject>();
  for (const subject of subjects) if (await hardened.marksDown(runner, sourceOf(subject))) caught.add(subject);
  yield await tally(`the hardened bank, ${hardened.cases.length} cases, marks down`, (subject) => caught.has(subject));
  for (const base of BASES) {
    if (await hardened.marksDown(runner, sourceOf(correct(base)))) yield `it marks down the correct ${base}`;
  }
}

/** Times the whole command, from Node's start to the last explanation. */
function timedCheck(path: string, ...more: string[]): Omit<CheckResult, "text"> & { seconds: number } {
  const flags = ["--json", "--jobs", `${jobs}`, "--seed", `${options.seed}`, ...more];
  if (options.cases) flags.push("--cases", options.cases);
  const command = [packagePath("dist/cli/main.js"), "check", path, ...flags, "--out", join(folder, "witnesses")];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  if (status !== 0 && status !== 1) throw new Error(`check ${path} ended with ${status}:\n${stderr}`);
  return { ...JSON.parse(stdout), seconds: (performance.now() - start) / 1000 };
}

async function* check(): AsyncGenerator<string> {
  const outcomes = [...(await faulty()).values()].flat().map((subject) => {
    const { findings, seconds } = timedCheck(join(folder, "class", subject.name, subject.file));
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
    const { findings, puzzles, seconds } = timedCheck(path, "--puzzles", `${CORRECT_PUZZLES}`);
    yield `${name}: ${findings.length} findings in ${puzzles} puzzles, ${(puzzles / seconds).toFixed(0)} a second`;
  }
}
