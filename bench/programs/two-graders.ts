/** One class and one set of cases, and two ways to their verdicts: satgrade, and a shell loop. */
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import {
  type DimacsContract,
  type ProgramContract,
  puzzleText,
  termsOf,
  turnsOf,
} from "../../harness/config/contract.ts";
import { packagePath } from "../../harness/files/package.ts";
import { writeWhole } from "../../harness/files/write-whole.ts";
import { PROBLEMS } from "../../harness/problems/index.ts";
import type { Results } from "../../harness/results/results.ts";
import { run } from "../grading/measure.ts";
import { type HandIn, writeHandIn } from "./class.ts";
import { PUZZLES } from "./puzzles.ts";

const CONTRACTS: Record<HandIn["problem"], DimacsContract | ProgramContract> = {
  sudoku: { kind: "dimacs", encode: "sud2sat", decode: "sat2sud", puzzle: "rows", blanks: "0.*?" },
  sokoban: { kind: "program", run: "planner {puzzle} {horizon}", puzzle: "letters" },
};

/** By hand-in, then by case. */
export type Verdicts = Record<string, Record<string, string>>;

/** Writes the hand-ins, which are all for one problem, with the cases as each grader takes them. */
export function writeCourse(folder: string, handIns: readonly HandIn[], rounds: number): void {
  const name = handIns[0]?.problem;
  const problem = PROBLEMS.find((each) => each.name === name);
  if (!name || !problem) throw new Error("a course needs a hand-in");
  for (const handIn of handIns) writeHandIn(handIn, join(folder, "class"));
  const cases = Array.from({ length: rounds }, (_, round) => PUZZLES[name](round))
    .flat()
    .map((each) => ({ ...each, hidden: false }));
  const turns = turnsOf(cases);
  const list = cases.map((each, index) => {
    const { text, solvable } = each;
    const [id, truth] = [`case-${index + 1}`, solvable ? "SAT" : "UNSAT"];
    const puzzle = problem.read(text)[0]?.puzzle;
    writeWhole(join(folder, "cases", `${id}.txt`), text);
    writeWhole(join(folder, "cases", `${id}.out`), truth);
    const input = puzzleText(problem, termsOf(CONTRACTS[name], problem), puzzle, turns.get(each));
    writeWhole(join(folder, "inputs", id), input);
    return `${id} ${truth} ${problem.horizon?.of(puzzle) ?? ""}\n`;
  });
  writeWhole(join(folder, "inputs/list"), list.join(""));
  writeWhole(join(folder, "config.json"), JSON.stringify({ cases: ["cases"], contract: { [name]: CONTRACTS[name] } }));
}

export async function byLoop(folder: string, jobs: number): Promise<Verdicts> {
  // A version manager's shim would cost the loop more than Python itself does.
  const python = execFileSync("python3", ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" });
  const handIns = readdirSync(join(folder, "class")).map((name) => join(folder, "class", name));
  const { stdout } = await run("env", [
    `PATH=${dirname(python)}${delimiter}${process.env.PATH}`,
    ...["bash", "-c", `printf '%s\\0' "\${@:2}" | xargs -0 -P ${jobs} -I{} bash "$0" {} "$1"`],
    ...[packagePath("bench/programs/loop.sh"), join(folder, "inputs"), ...handIns],
  ]);
  const verdicts: Verdicts = {};
  for (const line of stdout.trim().split("\n")) {
    const [id = "", name = "", verdict = ""] = line.split(" ");
    verdicts[id] = { ...verdicts[id], [name]: verdict };
  }
  return verdicts;
}

export async function bySatgrade(folder: string, jobs: number): Promise<Results> {
  const out = join(folder, "reports");
  const where = [join(folder, "class"), "--config", join(folder, "config.json"), "--out", out];
  const flags = ["--jobs", String(jobs), "--no-cache", "--no-diagnose"];
  // Status 1 only says that something is not graded, as Python 2 may be.
  await run("sh", [
    "-c",
    '"$@" || [ $? = 1 ]',
    "sh",
    process.execPath,
    packagePath("dist/cli/main.js"),
    "grade",
    ...where,
    ...flags,
  ]);
  return JSON.parse(readFileSync(join(out, "results.json"), "utf8"));
}

export function verdictsIn({ submissions }: Results): Verdicts {
  return Object.fromEntries(
    submissions.map(({ id, results }) => [id, Object.fromEntries(results.map((each) => [each.case, each.verdict]))]),
  );
}
