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

interface Medians {
  readonly ours: number;
  readonly loop: number;
}

export async function* realClass(setup: Setup): AsyncGenerator<string> {
  const course = new Course(setup);
  const sum = { ours: 0, loop: 0 };
  for (const problem of problemsOf(setup)) {
    const { ours, loop } = yield* compare(setup, course, problem);
    sum.ours += ours;
    sum.loop += loop;
  }
  yield `In all: satgrade ${sum.ours.toFixed(1)} s, the loop on all cores ${(sum.loop / sum.ours).toFixed(2)} times as long`;
}

/** Without the submissions that make the plain loop look worst. */
export async function* easyClass(setup: Setup): AsyncGenerator<string> {
  yield "Without the encoders that are hard on Glucose (the units encoding, spaced numbers):";
  for (const problem of problemsOf(setup)) yield* compare(setup, new Course(setup, setup.size, problem.name), problem);
}

function problemsOf({ problem }: Setup): Problem[] {
  return PROBLEMS.filter(({ name }) => problem === undefined || name === problem);
}

/** satgrade with an empty cache and the plain loop, in turn; then where satgrade's CPU time went. */
async function* compare(setup: Setup, course: Course, problem: Problem): AsyncGenerator<string, Medians> {
  const ours: number[] = [];
  const onAllCores = { label: "loop on all cores", width: availableParallelism(), seconds: [] as number[] };
  const loops = [onAllCores, ...(setup.oneCore ? [{ label: "loop on one core", width: 1, seconds: [] }] : [])];
  const cache = join(course.out, ".cache");
  let cpuSeconds = 0;
  for (let round = 0; round < setup.runs; round++) {
    rmSync(cache, { recursive: true, force: true });
    const graded = await course.grade(onlyProblem(problem.name));
    ours.push(graded.seconds);
    cpuSeconds = graded.cpuSeconds;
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
  yield `  ${breakdown(cache, cpuSeconds)}`;
  return { ours: median(ours), loop: median(onAllCores.seconds) };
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

/** results.json holds no times, but the cache does. */
function breakdown(cache: string, cpuSeconds: number): string {
  const lines = readdirSync(cache).flatMap((name) => readFileSync(join(cache, name), "utf8").match(/\{.*/g) ?? []);
  const runs = lines.map((line): Run => JSON.parse(line)).filter(({ seconds }) => seconds !== undefined);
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
