import { type Command, Option } from "commander";
import {
  DEFAULT_MAX_HORIZON,
  DEFAULT_MEMORY_LIMIT,
  DEFAULT_TIME_LIMIT,
  HIGHEST_HORIZON,
} from "../single-puzzle/options.ts";
import { examples, positiveNumber, repeated, wholeNumber } from "./arguments.ts";
import type { SolveFlags } from "./solve-run.ts";

export function addSolve(program: Command): void {
  const moves = wholeNumber(0, HIGHEST_HORIZON);
  const numbers = (text: string, earlier: number[] = []): number[] => [...earlier, wholeNumber(1)(text)];
  program
    .command("solve")
    .description("solve puzzles with any encoder, and judge the answers")
    .argument("<puzzle-file>", "a Sudoku or Sokoban puzzle, or a collection")
    .option("--encoder <name-or-file>", "a shipped encoder or your own; repeat it to compare several", repeated)
    .addOption(
      new Option("--horizon <moves>", "allow this many moves, in place of the file's bound")
        .argParser(moves)
        .conflicts(["shortest", "maxHorizon"]),
    )
    .option("--shortest", "find a shortest plan (the default for a level with no bound)")
    .option("--max-horizon <moves>", `where that search stops (default: ${DEFAULT_MAX_HORIZON})`, moves)
    .option("--only <number>", "solve just this puzzle of a collection, counting from 1; may be repeated", numbers)
    .option("--solver <name>", "embedded (the default), minisat, or a program with competition output")
    .option("--time-limit <seconds>", `CPU time for each formula (default: ${DEFAULT_TIME_LIMIT})`, positiveNumber)
    .option(
      "--memory-limit <mib>",
      `memory for each formula (default: ${DEFAULT_MEMORY_LIMIT})`,
      wholeNumber(32, 2 ** 20),
    )
    .option("--config <file>", "a config, for its solver, seed, reference, contract, Python and isolation")
    .option("--actions", "print plans as named actions rather than in LURD")
    .option("--dimacs <file>", "write the formula in DIMACS form")
    .option("--html <file>", "write a page on which to step through the answers")
    .option("--json", "print one line of JSON for each puzzle and encoder")
    .addHelpText(
      "after",
      examples(
        "satgrade solve level.sok --shortest --html level.html",
        "satgrade solve level.sok --horizon 33 --encoder my/q2.py --dimacs level.cnf",
        "satgrade solve grids.sdm --encoder minimal --encoder extended --solver minisat",
      ),
    )
    .action(async (file: string, flags: SolveFlags) => (await import("./solve-run.ts")).runSolve(file, flags));
}
