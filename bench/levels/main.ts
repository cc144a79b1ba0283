/** Compares `compact` with `exact-length` in size, and with `actions` in the time that a shortest plan takes. */
import { Command } from "commander";
import { readPuzzles } from "../../harness/bank/read-puzzles.ts";
import { positiveNumber, wholeNumber } from "../../harness/cli/arguments.ts";
import { note, say, table } from "../../harness/cli/terminal.ts";
import type { SokobanPuzzle } from "../../harness/encoder/types.ts";
import { InputError } from "../../harness/files/input-error.ts";
import { packagePath } from "../../harness/files/package.ts";
import { loadEncoder } from "../../harness/grading/reference.ts";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import type { Runner } from "../../harness/running/run.ts";
import { DEFAULT_MAX_HORIZON } from "../../harness/single-puzzle/options.ts";
import { solveOne } from "../../harness/single-puzzle/solve-one.ts";
import { configForSolving } from "../../harness/solve.ts";
import { encode as exactLength } from "../../submissions/exact-length/sokoban.ts";

// Worker threads and guests run from the build.
const { openLocalRunner }: typeof import("../../harness/running/local-runner.ts") = await import(
  packagePath("dist/running/local-runner.js")
);

interface Flags {
  readonly first: number;
  readonly cap: number;
}

interface Level {
  readonly title: string;
  readonly puzzle: SokobanPuzzle;
}

/** Solved first and not timed, so that no level pays for compiling the solver. */
const WARM_UP: Level = {
  title: "warm-up",
  puzzle: sokoban.parse("0\nP . . . . G\n. B . . . .\n. . # B . .\n. . . . . G"),
};

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/**
 * CPU time of the whole search: this process, which holds the solver, and the encoder's calls. So other work on the
 * machine counts for little. There is no solution if the cap ended it.
 */
async function timeSearch(runner: Runner, level: Level, encoderName: string, cap: number) {
  const encoder = await loadEncoder(sokoban, encoderName);
  const started = cpuSeconds();
  const capped: Pick<Runner, "run"> = {
    run(source, tasks) {
      const solverSeconds = cap - (cpuSeconds() - started);
      return runner.run(
        source,
        tasks.map((task) => ({ ...task, limits: { ...task.limits, solverSeconds } })),
      );
    },
  };
  const job = { ...level, problem: sokoban, number: 1, encoderName, encoder, keepFormula: false };
  const { solution } = await solveOne(capped, { ...job, searchUpTo: DEFAULT_MAX_HORIZON });
  const seconds = cpuSeconds() - started + solution.seconds.encoding;
  if (solution.outcome === "gave-up") return { seconds };
  if (!solution.shortest) throw new InputError(`${level.title}, ${encoderName}: ${solution.reason ?? "no plan"}`);
  return { solution, seconds };
}

async function measure(runner: Runner, level: Level, cap: number) {
  const compact = await timeSearch(runner, level, "compact", cap);
  const { horizon, clauses } = compact.solution ?? {};
  if (horizon === undefined || !clauses) return undefined;
  const actions = await timeSearch(runner, level, "actions", cap);
  const truth = sokoban.oracle(level.puzzle);
  const lengths = [actions.solution?.horizon, truth.kind === "solvable" ? truth.answer.length : undefined];
  if (lengths.some((length) => length !== undefined && length !== horizon)) {
    throw new Error(
      `${level.title}: compact needs ${horizon} moves; actions and the oracle need ${lengths.join(" and ")}`,
    );
  }
  const pairwise = [...exactLength({ ...level.puzzle, horizon }).clauses].length;
  return { horizon, clauses, pairwise, compact: compact.seconds, actions: actions.seconds, capped: !actions.solution };
}

function levelsIn(file: string): Level[] {
  return readPuzzles(file).map(({ problem, puzzle, title }, index) => {
    if (problem !== sokoban) throw new InputError({ file, message: "this holds no Sokoban level" });
    return { title: title ?? `${index + 1}`, puzzle: puzzle as SokobanPuzzle };
  });
}

const geometricMean = (values: number[]): string =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length).toFixed(1);

async function benchmark(files: string[], flags: Flags): Promise<void> {
  const levels = files.flatMap(levelsIn).slice(0, flags.first);
  const runner = await openLocalRunner(configForSolving({ config: {} }), { jobs: 1 });
  try {
    await measure(runner, WARM_UP, flags.cap);
    await compare(runner, levels, flags);
  } finally {
    await runner.close();
  }
}

async function compare(runner: Runner, levels: readonly Level[], flags: Flags): Promise<void> {
  const rows = [["Level", "Moves", "compact", "exact-length", "Ratio", "compact s", "actions s", "Ratio"]];
  const finished: NonNullable<Awaited<ReturnType<typeof measure>>>[] = [];
  for (const level of levels) {
    const result = await measure(runner, level, flags.cap);
    let row = [level.title, "", "", "", "", `>${flags.cap}`];
    if (result) {
      finished.push(result);
      const { horizon, clauses, pairwise, compact, actions } = result;
      const bound = result.capped ? ">" : "";
      const sizes = [horizon, clauses, pairwise, (pairwise / clauses).toFixed(1)].map(String);
      row = [
        level.title,
        ...sizes,
        compact.toFixed(2),
        bound + actions.toFixed(2),
        bound + (actions / compact).toFixed(1),
      ];
    }
    rows.push(row);
    note(row.join("\t"));
  }
  const inTime = finished.filter(({ compact }) => compact <= flags.cap).length;
  say(table(rows, [1, 2, 3, 4, 5, 6, 7]));
  say(`\ncompact finished ${inTime} of ${levels.length} levels within ${flags.cap} s each.`);
  if (finished.length === 0) return;
  const fewer = geometricMean(finished.map(({ pairwise, clauses }) => pairwise / clauses));
  say(`It has ${fewer} times fewer clauses than exact-length at the shortest horizon (geometric mean).`);
  const faster = (results: typeof finished): string =>
    `${geometricMean(results.map(({ actions, compact }) => actions / compact))} times faster`;
  const both = finished.filter(({ capped }) => !capped);
  if (both.length > 0) say(`On the ${both.length} levels that actions finished too, it is ${faster(both)}.`);
  if (both.length < finished.length) say(`On all ${finished.length}, it is at least ${faster(finished)}.`);
}

const command = new Command("npm run bench:levels --")
  .argument("<level-file...>", "Sokoban levels or collections")
  .option("--first <count>", "use only the first levels", wholeNumber(1), 20)
  .option("--cap <seconds>", "stop a search after this much CPU time", positiveNumber, 60)
  .action(benchmark);
await command.parseAsync().catch((error: Error) => {
  if (error.name !== "InputError") throw error;
  command.error(error.message, { exitCode: 2 });
});
