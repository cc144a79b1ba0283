/** Compares `compact` with `exact-length` in size, and with `actions` in the time that a shortest plan takes. */
import { Command } from "commander";
import { readPuzzles } from "../../harness/bank/read-puzzles.ts";
import { positiveNumber, wholeNumber } from "../../harness/cli/arguments.ts";
import { note, say, table } from "../../harness/cli/terminal.ts";
import type { SokobanPuzzle } from "../../harness/encoder/types.ts";
import { InputError } from "../../harness/files/input-error.ts";
import { packagePath } from "../../harness/files/package.ts";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import { encode as exactLength } from "../../submissions/exact-length/sokoban.ts";

// Worker threads and guests run from the build.
const { solve }: typeof import("../../harness/solve.ts") = await import(packagePath("dist/solve.js"));

interface Flags {
  readonly first: number;
  readonly cap: number;
}

interface Level {
  readonly file: string;
  readonly number: number;
  readonly title: string;
  readonly puzzle: SokobanPuzzle;
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/**
 * CPU time of the whole search: this process, which holds the solver, and the encoder's calls. So other work on the
 * machine counts for little. There is no solution if the cap ended it.
 */
async function timeSearch({ file, number, title }: Level, encoder: string, { cap }: Flags) {
  const capped = new AbortController();
  const { signal } = capped;
  const started = cpuSeconds();
  const watch = setInterval(() => cpuSeconds() - started > cap && capped.abort(), 100);
  try {
    const [solution] = await solve({ file, only: [number], shortest: true, encoder, config: {}, signal });
    if (!solution?.shortest) throw new InputError(`${title}, ${encoder}: ${solution?.reason ?? "no plan was found"}`);
    return { solution, seconds: cpuSeconds() - started + solution.seconds.encoding };
  } catch (error) {
    if (signal.aborted) return { seconds: cap };
    throw error;
  } finally {
    clearInterval(watch);
  }
}

async function measure(level: Level, flags: Flags) {
  const compact = await timeSearch(level, "compact", flags);
  const { horizon, clauses } = compact.solution ?? {};
  if (horizon === undefined || !clauses) return undefined;
  const actions = await timeSearch(level, "actions", flags);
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
    return { file, number: index + 1, title: title ?? `${index + 1}`, puzzle: puzzle as SokobanPuzzle };
  });
}

const geometricMean = (values: number[]): string =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length).toFixed(1);

async function benchmark(files: string[], flags: Flags): Promise<void> {
  const levels = files.flatMap(levelsIn).slice(0, flags.first);
  const rows = [["Level", "Moves", "compact", "exact-length", "Ratio", "compact s", "actions s", "Ratio"]];
  const finished = [];
  for (const level of levels) {
    const result = await measure(level, flags);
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
  const capped = finished.filter((result) => result.capped).length;
  const fewer = geometricMean(finished.map(({ pairwise, clauses }) => pairwise / clauses));
  const faster = geometricMean(finished.map(({ actions, compact }) => actions / compact));
  say(`Geometric means over those: ${fewer} times fewer clauses than exact-length at the shortest horizon, and`);
  say(`${capped > 0 ? "at least " : ""}${faster} times faster than actions, which the cap stopped on ${capped}.`);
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
