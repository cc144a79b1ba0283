import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { Argument, Command, Option } from "commander";
import { wholeNumber } from "../../harness/cli/arguments.ts";
import { PROBLEMS } from "../../harness/problems/index.ts";
import { easyClass, realClass } from "./against-loop.ts";
import type { Setup } from "./course.ts";
import { checkRate, findings, largeFormula, regrade, scale } from "./growth.ts";
import { run } from "./measure.ts";

const SECTIONS = { loop: realClass, easy: easyClass, findings, regrade, scale, large: largeFormula, check: checkRate };

const program = new Command("npm run bench --")
  .description("Times satgrade against a plain PySAT loop, and as a class grows. Keep the machine otherwise quiet.")
  .addArgument(new Argument("[sections...]").choices(Object.keys(SECTIONS)).default(["loop"]))
  .option("--size <n>", "submissions in the class", wholeNumber(1, 200), 20)
  .option("--runs <n>", "rounds of the comparison", wholeNumber(1), 1)
  .addOption(new Option("--problem <name>", "compare on this problem alone").choices(PROBLEMS.map(({ name }) => name)))
  .option("--one-core", "also time the loop on one core")
  .option("--seed <n>", "picks the class", wholeNumber(0), 1)
  .option("--python <path>", "an interpreter with python-sat", process.env.PYSAT_PYTHON ?? "python3")
  .parse();
const options = program.opts<Omit<Setup, "folder">>();

// A version manager's shim would add its own start-up to each process of the plain loop.
const { stdout } = await run(options.python, ["-c", "import sys, pysat; print(sys.executable)"]).catch(() =>
  program.error(
    `The plain loop needs real PySAT: run ${options.python} -m pip install python-sat numpy, or give --python.`,
  ),
);
console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
for (const name of program.processedArgs[0] as (keyof typeof SECTIONS)[]) {
  const folder = mkdtempSync(join(tmpdir(), "satgrade-bench-"));
  try {
    for await (const line of SECTIONS[name]({ ...options, python: stdout.trim(), folder })) console.log(line);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
