import { readdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import pLimit from "p-limit";
import { packagePath } from "../../harness/files/package.ts";
import { writeWhole } from "../../harness/files/write-whole.ts";
import { PROBLEMS } from "../../harness/problems/index.ts";
import type { Problem } from "../../harness/problems/problem.ts";
import { readResults } from "../../harness/results/file.ts";
import type { Run, Seconds } from "../../harness/running/run.ts";
import { Course, onlyProblem, type Setup } from "./course.ts";
import { type Cost, costOf, median, run } from "./measure.ts";

export async function* wholeClass(setup: Setup): AsyncGenerator<string> {
  const course = new Course(setup);
  for (const problem of problemsOf(setup)) yield* compare(setup, course, problem);
}

/** Without the submissions that make the plain loop look worst. */
export async function* easyClass(setup: Setup): AsyncGenerator<string> {
  yield "Without the encoders that are hard on Glucose (the units encoding, sparse numbers):";
  for (const problem of problemsOf(setup)) yield* compare(setup, new Course(setup, setup.size, problem.name), problem);
}

function problemsOf({ problem }: Setup): Problem[] {
  return PROBLEMS.filter(({ name }) => problem === undefined || name === problem);
}

/** satgrade, the plain loop, and the loop on all cores, in turn; then where satgrade's CPU time goes. */
async function* compare(setup: Setup, course: Course, problem: Problem): AsyncGenerator<string> {
  const ours: number[] = [];
  const loops = [
    { label: "plain loop", width: 1, seconds: [] as number[] },
    ...(setup.spread ? [{ label: "loop on all cores", width: availableParallelism(), seconds: [] }] : []),
  ];
  for (let round = 0; round < setup.runs; round++) {
    ours.push((await course.grade(onlyProblem(problem.name), "--no-cache")).seconds);
    for (const { width, seconds } of loops) seconds.push((await plainLoop(setup, course, problem, width)).seconds);
  }
  const { cases, submissions, isolation } = readResults(join(course.out, "results.json"));
  const row = (label: string, seconds: number[]): string => `  ${label.padEnd(18)} ${median(seconds).toFixed(1)} s`;
  yield `${problem.title}: ${submissions.length} submissions, ${cases.length} cases, isolation ${isolation}`;
  yield row("satgrade", ours);
  for (const { label, seconds } of loops) {
    const ratios = seconds.map((each, round) => each / (ours[round] as number));
    const all = ratios.length > 1 ? ` (${ratios.map((each) => each.toFixed(2)).join(", ")})` : "";
    yield `${row(label, seconds)}, ${median(ratios).toFixed(2)} times as long${all}`;
  }
  yield `  ${await breakdown(course, problem)}`;
}

async function plainLoop(setup: Setup, course: Course, problem: Problem, width: number): Promise<Cost> {
  const { cases, submissions } = readResults(join(course.out, "results.json"));
  const casesFile = join(setup.folder, "cases.json");
  writeWhole(casesFile, JSON.stringify(cases.map(({ puzzle }) => problem.python.argumentsFor(problem.parse(puzzle)))));
  const script = packagePath("bench/grading/plain_loop.py");
  const files = submissions.map(({ id, files }) => join(course.submissions, id, files[problem.name] ?? ""));
  const limit = pLimit(width);
  const one = (file: string): Promise<unknown> =>
    run(setup.python, ["-B", script, file, problem.python.functionName, casesFile]);
  return costOf(() => Promise.all(files.map((file) => limit(one, file))));
}

/** results.json holds no times, but the cache does, so this is one more run with an empty cache. */
async function breakdown(course: Course, problem: Problem): Promise<string> {
  const cache = join(course.out, ".cache");
  rmSync(cache, { recursive: true, force: true });
  const { cpuSeconds } = await course.grade(onlyProblem(problem.name));
  const lines = readdirSync(cache).flatMap((name) => readFileSync(join(cache, name), "utf8").match(/\{.*/g) ?? []);
  const runs = lines.map((line): Run => JSON.parse(line));
  const total = (part: keyof Seconds): number => runs.reduce((sum, { seconds }) => sum + seconds[part], 0);
  const [student, transfer, loading, solving] = [
    total("encoder"),
    total("transfer"),
    total("loading"),
    total("solving"),
  ];
  const rest = cpuSeconds - student - transfer - loading - solving;
  const share = (seconds: number): string => `${((100 * seconds) / cpuSeconds).toFixed(0)}%`;
  const parts = Object.entries({ "student code": student, transfer, loading, solving, "the rest": rest });
  const shares = parts.map(([name, seconds]) => `${name} ${share(seconds)}`).join(", ");
  return `our ${cpuSeconds.toFixed(1)} s of CPU: ${shares}; overhead ${share(transfer + loading + rest)}`;
}
