import { join } from "node:path";
import { type Command, Option } from "commander";
import type { KitLanguage } from "../course/kit.ts";
import { examples } from "./arguments.ts";
import { say } from "./terminal.ts";

export function languageOption(): Option {
  return new Option("--language <name>", "the starter kit's language")
    .choices(["typescript", "python"])
    .default("typescript");
}

export function addInit(program: Command): void {
  program
    .command("init")
    .description("make a course folder: a config, a bank and a starter kit for students")
    .argument("<dir>", "a new or empty folder")
    .addOption(languageOption())
    .addHelpText("after", examples("satgrade init sat-lab --language python"))
    .action(async (dir: string, { language }: { language: KitLanguage }) => {
      const { initCourse } = await import("../course/init.ts");
      await initCourse(dir, language);
      say(`Made ${dir}. Hand out ${join(dir, "kit")}, and keep the rest to staff.`);
      say("Its bank is a copy of the shipped one, which is public, hidden cases too.");
      say(`Next steps: ${join(dir, "README.md")}`);
    });
}
