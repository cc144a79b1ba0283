import { Argument, type Command } from "commander";
import { InputError } from "../files/input-error.ts";
import type { ExportFormat } from "../report/export/write-export.ts";
import { examples } from "./arguments.ts";
import { say, warn } from "./terminal.ts";

interface Flags {
  readonly results: string;
  readonly roster?: string;
  readonly assignment?: string;
  readonly out: string;
}

/** The options that only some formats take. */
const TAKES: Readonly<Record<ExportFormat, readonly string[]>> = {
  moodle: ["roster"],
  "moodle-feedback": ["roster"],
  canvas: ["roster", "assignment"],
  gradescope: [],
  junit: [],
};

export function addExport(program: Command): void {
  program
    .command("export")
    .description("write grades or feedback in a form that a gradebook imports")
    .addArgument(new Argument("<format>", "what to write").choices(Object.keys(TAKES)))
    .option("--results <file>", "what grade wrote", "reports/results.json")
    .option("--roster <file>", "Moodle's grading worksheet, or Canvas's gradebook export")
    .option("--assignment <name>", "the Canvas assignment's title or id, if the gradebook has several")
    .requiredOption("--out <path>", "the file to write; a folder, for gradescope with several submissions")
    .addHelpText(
      "after",
      examples(
        "satgrade export moodle --roster worksheet.csv --out filled.csv",
        "satgrade export moodle-feedback --roster worksheet.csv --out feedback.zip",
        'satgrade export canvas --roster gradebook.csv --assignment "SAT lab" --out filled.csv',
        "satgrade export junit --out junit.xml",
      ),
    )
    .action(run);
}

async function run(format: ExportFormat, flags: Flags): Promise<void> {
  const { roster, assignment, out } = flags;
  if (out.trim() === "" || assignment?.trim() === "") throw new InputError("--out and --assignment cannot be empty");
  for (const option of ["roster", "assignment"] as const) {
    if (flags[option] !== undefined && !TAKES[format].includes(option)) warn(`${format} has no use for --${option}`);
  }
  const { readResults } = await import("../results/file.ts");
  const { writeExport } = await import("../report/export/write-export.ts");
  const request = { results: readResults(flags.results), roster, assignment };
  const inputs = roster === undefined ? [flags.results] : [flags.results, roster];
  const { summary, lists, warnings } = await writeExport(format, request, out, inputs);
  for (const warning of warnings) warn(warning);
  for (const { title, items } of lists.filter((list) => list.items.length > 0)) {
    say(`${title} (${items.length}):\n${items.map((item) => `  ${item.replaceAll("\n", " ")}\n`).join("")}`);
  }
  say(`Wrote ${summary} to ${out}`);
}
