import { join } from "node:path";
import { type Command, Option } from "commander";
import type { Contract } from "../config/contract.ts";
import type { KitLanguage } from "../course/assignment.ts";
import { examples } from "./arguments.ts";
import { say } from "./terminal.ts";

export function languageOption(): Option {
  const description = "the starters' language (default: typescript for a function, python and cpp for programs)";
  return new Option("--language <name>", description).choices(["typescript", "python", "cpp"]);
}

export function addInit(program: Command): void {
  program
    .command("init")
    .description("make a course folder: a config, a bank and a starter kit for students")
    .argument("<dir>", "a new or empty folder")
    .addOption(
      new Option("--contract <kind>", "what students hand in: a function, an encoder and a decoder, or one program")
        .choices(["function", "dimacs", "program"])
        .default("function"),
    )
    .addOption(languageOption())
    .addHelpText(
      "after",
      examples("satgrade init sat-lab --language python", "satgrade init sat-lab --contract dimacs"),
    )
    .action(async (dir: string, { language, contract }: { language?: KitLanguage; contract: Contract["kind"] }) => {
      const { initCourse } = await import("../course/init.ts");
      await initCourse(dir, language, contract);
      say(`Made ${dir}. Hand out ${join(dir, "kit")}, and keep the rest to staff.`);
      say("Its bank is a copy of the shipped one, which is public, hidden cases too.");
      say(`Next steps: ${join(dir, "README.md")}`);
    });
}
