import { existsSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { Argument, type Command } from "commander";
import { InputError } from "../files/input-error.ts";
import type { ExportFormat } from "../report/export/write-export.ts";
import { examples } from "./arguments.ts";
import type { OverridesFlags } from "./current-overrides.ts";
import { say, warn } from "./terminal.ts";

interface Flags extends OverridesFlags {
  readonly results: string;
  readonly roster?: string;
  readonly assignment?: string;
  readonly out?: string;
}

/** The options that only some formats take. */
const TAKES: Readonly<Record<ExportFormat, readonly string[]>> = {
  moodle: ["roster"],
  "moodle-feedback": ["roster"],
  canvas: ["roster", "assignment"],
  gradescope: [],
  junit: [],
  marksheet: [],
  sources: [],
};

export function addExport(program: Command): void {
  program
    .command("export")
    .description("write grades or feedback for a gradebook, or the graded code for a similarity checker")
    .addArgument(new Argument("<format>", "what to write").choices(Object.keys(TAKES)))
    .option("--results <file>", "what grade wrote", "reports/results.json")
    .option("--roster <file>", "Moodle's grading worksheet, or Canvas's gradebook export")
    .option("--assignment <name>", "the Canvas assignment's title or id, if the gradebook has several")
    .option("--out <path>", "the file or folder to write; required, but for marksheet, which is the overrides file")
    .option(
      "--overrides <file>",
      "the file that marksheet keeps, and others check the results against (default: the course's)",
    )
    .option("--config <file>", "a config that names the overrides file")
    .addHelpText(
      "after",
      examples(
        "satgrade export moodle --roster worksheet.csv --out filled.csv",
        "satgrade export moodle-feedback --roster worksheet.csv --out feedback.zip",
        'satgrade export canvas --roster gradebook.csv --assignment "SAT lab" --out filled.csv',
        "satgrade export marksheet",
        "satgrade export sources --out sources",
        "satgrade export junit --out junit.xml",
      ),
    )
    .action(run);
}

async function run(format: ExportFormat, flags: Flags): Promise<void> {
  const { roster, assignment } = flags;
  if (flags.out === undefined && format !== "marksheet") throw new InputError(`${format} needs --out: where to write`);
  if (flags.out?.trim() === "" || assignment?.trim() === "")
    throw new InputError("--out and --assignment cannot be empty");
  for (const option of ["roster", "assignment"] as const) {
    if (flags[option] !== undefined && !TAKES[format].includes(option)) warn(`${format} has no use for --${option}`);
  }
  const { readResults } = await import("../results/file.ts");
  const { writeExport } = await import("../report/export/write-export.ts");
  const { markWarnings } = await import("../results/mark-words.ts");
  const { overridesFor, staleWarnings } = await import("./current-overrides.ts");
  const results = readResults(flags.results);
  const overrides = format === "marksheet" ? overridesFor(results, flags) : undefined;
  const out = flags.out ?? relative(".", overrides ?? results.overridesFile?.name ?? "overrides.csv");
  const sheets = [...new Set([resolve(out), overrides ?? []].flat())].filter(
    (file) => existsSync(file) && statSync(file).size > 0,
  );
  const request = { results, roster, assignment, sheets, reports: dirname(flags.results) };
  const inputs = roster === undefined ? [flags.results] : [flags.results, roster];
  const { summary, lists, warnings } = await writeExport(format, request, out, inputs);
  const aboutGrades =
    format === "marksheet" || format === "sources"
      ? []
      : [...staleWarnings(results, flags.results, flags), ...markWarnings(results)];
  for (const warning of [...aboutGrades, ...warnings]) warn(warning);
  for (const { title, items } of lists.filter((list) => list.items.length > 0)) {
    say(`${title} (${items.length}):\n${items.map((item) => `  ${item.replaceAll("\n", " ")}\n`).join("")}`);
  }
  say(`Wrote ${summary} to ${out}`);
}
