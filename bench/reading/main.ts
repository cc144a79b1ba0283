import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { wholeNumber } from "../../harness/cli/arguments.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { openLocalRunner } from "../../harness/running/local-runner.ts";
import { figuresOf } from "./figures.ts";
import { judge, missesOf, type Outcome } from "./outcome.ts";
import { subjectsOf } from "./subjects.ts";
import { timedCheck } from "./timed-check.ts";
import { flawOf } from "./verify.ts";

const options = new Command("npm run bench:reading --")
  .description("Plants faults in correct encoders, runs `satgrade check` on each, and judges its findings.")
  .option("--set-aside", "the encoders that are set aside, in place of the others")
  .option("--only <pattern>", "the subjects whose names match, such as pool/ or /walled-in or 'mixed/.*\\+'", "")
  .option("--sort <pattern>", "the subjects with a fault of this sort: too-strong, too-weak, numbering or decoder")
  .option("--verify", "run no check: only test that each encoder is correct, and each fault is of its sort")
  .option("--show", "print each finding")
  .option("--keep <dir>", "write the subjects to this folder, and leave them there")
  .option("--seconds <n>", "passed to check", wholeNumber(0))
  .option("--jobs <n>", "passed to check", wholeNumber(1))
  .option("--seed <n>", "passed to check", wholeNumber(0), 1)
  .parse()
  .opts<{
    setAside?: true;
    only: string;
    sort?: string;
    verify?: true;
    show?: true;
    keep?: string;
    seconds?: number;
    jobs?: number;
    seed: number;
  }>();

const set = options.setAside ? "set-aside" : "tuning";
const subjects = (await subjectsOf(set))
  .filter(({ name }) => new RegExp(options.only).test(name))
  .filter(({ planted }) => !options.sort || planted.some(({ sort }) => sort.match(options.sort ?? "")));
const config = { python: { interpreter: process.env.PYSAT_PYTHON } };
const flags = (["seconds", "jobs", "seed"] as const).flatMap((flag) =>
  options[flag] === undefined ? [] : [`--${flag}`, `${options[flag]}`],
);
const folder = options.keep ?? mkdtempSync(join(tmpdir(), "satgrade-bench-"));
const runner = await openLocalRunner(loadConfig(config), { jobs: 1 });

try {
  await (options.verify ? verify() : measure());
} finally {
  await runner.close();
  if (!options.keep) rmSync(folder, { recursive: true });
}

async function verify(): Promise<void> {
  for (const subject of subjects.filter(({ planted }) => planted.length < 2)) {
    const flaw = await flawOf(subject, runner);
    console.log(flaw ? `BAD  ${subject.name}: ${flaw}` : `ok   ${subject.name}`);
    if (flaw) process.exitCode = 1;
  }
}

async function measure(): Promise<void> {
  const outcomes: Outcome[] = [];
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
  for (const subject of subjects) {
    const outcome = await judge(subject, await timedCheck(subject, folder, config, flags), runner);
    outcomes.push(outcome);
    const misses = missesOf(outcome);
    console.log(`${misses.length > 0 ? "MISS" : "ok  "} ${subject.name} (${outcome.seconds.toFixed(1)} s)`);
    for (const miss of misses) console.log(`       ${miss}`);
    if (options.show) for (const finding of outcome.findings) console.log(`       ${JSON.stringify(finding)}`);
  }
  for (const line of figuresOf(outcomes)) console.log(`${set}: ${line}`);
  console.log(`Load average ${loadavg()[1]?.toFixed(1)} over the last five minutes`);
}
