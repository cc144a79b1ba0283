import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../files/input-error.ts";
import { counted } from "../problems/quote.ts";
import type { Results } from "../results/results.ts";
import { examples } from "./arguments.ts";
import type { OverridesFlags } from "./current-overrides.ts";
import { sayMoves, sayWaiting } from "./marks-summary.ts";
import { say, warn } from "./terminal.ts";

interface Flags extends OverridesFlags {
  readonly results: string;
  readonly out?: string;
}

export function addReport(program: Command): void {
  program
    .command("report")
    .description("apply the overrides file, and draw the pages again from results.json, running nothing")
    .option("--results <file>", "what `satgrade grade` wrote", "reports/results.json")
    .option("--out <dir>", "where the pages go (default: beside the results)")
    .option("--overrides <file>", "the decisions to apply (default: the course's, to reports/results.json only)")
    .option("--config <file>", "a config that names the overrides file")
    .addHelpText("after", examples("satgrade report", "satgrade report --results archive/results.json --out pages"))
    .action(run);
}

async function run(flags: Flags): Promise<void> {
  const { results: file, out = dirname(file) } = flags;
  const { readResults } = await import("../results/file.ts");
  const { markWarnings } = await import("../results/mark-words.ts");
  const { writePages } = await import("../report/pages.ts");
  const { isUsualResults, overridesFor, staleWarnings } = await import("./current-overrides.ts");
  let results = readResults(file);
  // Results that were put away elsewhere are changed only on request.
  const applies = (flags.overrides ?? flags.config) !== undefined || (isUsualResults(file) && isBeside(file, out));
  const overrides = applies ? overridesFor(results, flags) : undefined;
  try {
    if (overrides === undefined) writePages(results, out);
    else results = await publishUnder(overrides, results, file, out);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.complaints.map((complaint) => ({ file, ...complaint })));
  }
  if (!applies) for (const warning of staleWarnings(results, file, flags)) warn(warning);
  else if (overrides === undefined && (results.overridesFile || existsSync("overrides.csv"))) {
    warn(`no overrides file was found that belongs to ${file}, so its decisions stand; --overrides names one to apply`);
  }
  for (const warning of markWarnings(results)) warn(warning);
  sayWaiting(results);
  say(`Class page: ${join(out, "index.html")}`);
  say(`${counted(results.submissions.length, "student page")}: ${join(out, "students")}`);
}

/** Writes the pages, grades.csv and results.json, as a grading would with this overrides file. */
async function publishUnder(overrides: string, stored: Results, file: string, out: string): Promise<Results> {
  const { prepareOutput, publish } = await import("../report/publish.ts");
  const { scoreMoves } = await import("../results/score-moves.ts");
  const { underOverrides } = await import("./current-overrides.ts");
  let before = stored;
  const finish = (present?: Results): Results => {
    // A grading may have ended while we waited for the folder.
    if (present && resolve(file) === resolve(out, "results.json")) before = present;
    const { results, warnings } = underOverrides(before, overrides);
    for (const warning of warnings) warn(warning);
    return results;
  };
  prepareOutput(out);
  const { results } = await publish(out, finish, warn);
  sayMoves(scoreMoves(before, results));
  if (resolve(file) !== resolve(out, "results.json")) say(`Results: ${join(out, "results.json")}`);
  return results;
}

function isBeside(file: string, folder: string): boolean {
  return resolve(dirname(file)) === resolve(folder);
}
