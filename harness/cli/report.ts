import { dirname, join } from "node:path";
import type { Command } from "commander";
import { InputError } from "../files/input-error.ts";
import { counted } from "../problems/quote.ts";
import { examples } from "./arguments.ts";
import { say } from "./terminal.ts";

export function addReport(program: Command): void {
  program
    .command("report")
    .description("draw the pages again from results.json, running nothing")
    .option("--results <file>", "what `satgrade grade` wrote", "reports/results.json")
    .option("--out <dir>", "where the pages go (default: beside the results)")
    .addHelpText("after", examples("satgrade report", "satgrade report --results archive/results.json --out pages"))
    .action(run);
}

async function run({ results: file, out = dirname(file) }: { results: string; out?: string }): Promise<void> {
  const { readResults } = await import("../results/file.ts");
  const { writePages } = await import("../report/pages.ts");
  const results = readResults(file);
  try {
    writePages(results, out);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.complaints.map((complaint) => ({ file, ...complaint })));
  }
  say(`Class page: ${join(out, "index.html")}`);
  say(`${counted(results.submissions.length, "student page")}: ${join(out, "students")}`);
}
