import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SHIPPED_BANK } from "../bank/load.ts";
import { MANIFEST_FILE_NAME } from "../bank/manifest.ts";
import { loadConfig } from "../config/load.ts";
import { CONFIG_FILE_NAME, CONFIG_SCHEMA } from "../config/schema.ts";
import { packagePath } from "../files/package.ts";
import { asset, jsonText, readFolder, writeFolder } from "./bundle.ts";
import { type KitLanguage, kitFor } from "./kit.ts";
import { withBank } from "./with-bank.ts";

/** Makes a course in a new or empty folder. Its bank is a copy of the shipped one. */
export async function initCourse(folder: string, language: KitLanguage): Promise<void> {
  const defaults = loadConfig({});
  const { title, bounds, rubric, limits } = defaults;
  writeFolder(folder, {
    [CONFIG_FILE_NAME]: jsonText({
      $schema: "./schemas/config.schema.json",
      formatVersion: 1,
      title,
      cases: ["cases"],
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
