import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SHIPPED_BANK } from "../bank/load.ts";
import { MANIFEST_FILE_NAME } from "../bank/manifest.ts";
import { type Contract, termsOf } from "../config/contract.ts";
import { loadConfig } from "../config/load.ts";
import { CONFIG_FILE_NAME, CONFIG_SCHEMA } from "../config/schema.ts";
import { InputError } from "../files/input-error.ts";
import { packagePath } from "../files/package.ts";
import { PROBLEMS } from "../problems/index.ts";
import type { Problem } from "../problems/problem.ts";
import type { KitLanguage } from "./assignment.ts";
import { asset, jsonText, readFolder, writeFolder } from "./bundle.ts";
import { kitFor, NO_FUNCTION_IN_CPP } from "./kit.ts";
import { withBank } from "./with-bank.ts";

/** Makes a course in a new or empty folder. Its bank is a copy of the shipped one. */
export async function initCourse(
  folder: string,
  language?: KitLanguage,
  kind: Contract["kind"] = "function",
): Promise<void> {
  if (language === "cpp" && kind === "function") throw new InputError(`${NO_FUNCTION_IN_CPP}; add --contract`);
  const defaults = loadConfig({});
  const { title, bounds, rubric, limits } = defaults;
  writeFolder(folder, {
    [CONFIG_FILE_NAME]: jsonText({
      $schema: "./schemas/config.schema.json",
      formatVersion: 1,
      title,
      cases: ["cases"],
      contract:
        kind === "function"
          ? undefined
          : Object.fromEntries(PROBLEMS.map((each) => [each.name, spelledOut(kind, each)])),
      rubric,
      bounds,
      limits: { cpuSeconds: limits.cpuSeconds, memoryMiB: limits.memoryMiB, clauses: limits.clauses },
    }),
    "schemas/config.schema.json": jsonText(CONFIG_SCHEMA),
    "schemas/manifest.schema.json": readFileSync(packagePath("schemas/manifest.schema.json")),
    "README.md": asset("course/templates/course/README.md.hbs", { title, language }),
    ".gitignore": "node_modules\nreports\nwitnesses\n",
  });

  const cases = join(folder, "cases");
  writeFolder(cases, readFolder(SHIPPED_BANK));
  const manifest = join(cases, MANIFEST_FILE_NAME);
  writeFileSync(
    manifest,
    readFileSync(manifest, "utf8").replace("{", '{\n  "$schema": "../schemas/manifest.schema.json",'),
  );

  const config = loadConfig(join(folder, CONFIG_FILE_NAME));
  await withBank(config, (bank) => writeFolder(join(folder, "kit"), kitFor(config, bank, language)));
}

/** With every default written down, so that staff see what they can change. */
function spelledOut(kind: "dimacs" | "program", problem: Problem): Contract {
  const { commands, puzzle, blanks } = termsOf({ kind }, problem);
  const stated = Object.fromEntries(commands.map(({ role, command }) => [role, command]));
  return { kind, ...stated, puzzle, blanks: blanks.join("") || undefined };
}
