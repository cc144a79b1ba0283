import { type Command, InvalidArgumentError } from "commander";
import type { KitLanguage } from "../course/assignment.ts";
import { examples, wholeNumber } from "./arguments.ts";
import { languageOption } from "./init.ts";
import { note, say, warn } from "./terminal.ts";

interface Flags {
  readonly config?: string;
  readonly out: string;
}

export function addPack(program: Command): void {
  const pack = program
    .command("pack")
    .description("pack a course's starter kit, or its Gradescope autograder")
    .addHelpText("after", examples("satgrade pack kit --language python", "satgrade pack gradescope"));
  const subcommand = (name: string, description: string): Command =>
    pack
      .command(name)
      .description(description)
      .option("--config <file>", "the course's settings (default: satgrade.config.json, if it is here)");

  subcommand("kit", "the starter kit for students, from today's config and bank")
    .addOption(languageOption())
    .option("--out <path>", "a .zip file, or a new folder", "kit.zip")
    .addHelpText("after", examples("satgrade pack kit --language python --out kit.zip"))
    .action(packKit);
  subcommand("gradescope", "an autograder zip to upload to Gradescope")
    .option("--memory <mib>", "the container's memory on Gradescope", wholeNumber(384), 768)
    .option("--minutes <n>", "the autograder's timeout on Gradescope", wholeNumber(2, 40), 10)
    .option("--out <file>", "the zip", zipName, "autograder.zip")
    .addHelpText("after", examples("satgrade pack gradescope --memory 3072 --minutes 20"))
    .action(packGradescope);
}

const isZip = (path: string): boolean => /\.zip$/i.test(path);

function zipName(text: string): string {
  if (isZip(text)) return text;
  throw new InvalidArgumentError("It must end in .zip.");
}

async function openCourse(file: string | undefined) {
  const { loadConfig } = await import("../config/load.ts");
  const { withBank } = await import("../course/with-bank.ts");
  const config = loadConfig(file);
  const bank = await withBank(config, (opened) => opened);
  for (const warning of bank.warnings) warn(warning);
  return { config, bank };
}

async function packKit({ config: file, out, language }: Flags & { language?: KitLanguage }): Promise<void> {
  const { writeFolder, writeZip } = await import("../course/bundle.ts");
  const { kitFor } = await import("../course/kit.ts");
  const { config, bank } = await openCourse(file);
  await (isZip(out) ? writeZip : writeFolder)(out, kitFor(config, bank, language));
  say(`Starter kit: ${out}`);
}

async function packGradescope({
  config: file,
  out,
  memory,
  minutes,
}: Flags & { memory: number; minutes: number }): Promise<void> {
  const { writeZip } = await import("../course/bundle.ts");
  const { autograderFor, caseMemory } = await import("../course/gradescope.ts");
  const { config } = await openCourse(file);
  const container = { memoryMiB: memory, minutes };
  await writeZip(out, await autograderFor(config, container));
  const fitted = caseMemory(config, container);
  if (fitted < config.limits.memoryMiB) {
    note(`To fit ${memory} MiB, a case gets ${fitted} MiB there, not the config's ${config.limits.memoryMiB}.`);
  }
  if (config.manual) note("The manual parts stay behind: mark them with Gradescope's own rubric.");
  if (config.late && config.overrides) note("The overrides file stays behind: give its extensions in Gradescope.");
  say(`Autograder: ${out}. It holds the hidden cases, so keep it to staff.`);
}
