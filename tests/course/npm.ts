import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type TestContext } from "vitest";
import { packagePath } from "../../harness/files/package.ts";
import { start } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";
import { need, succeeds } from "../support/needs.ts";

/** Without what `npm test` tells its children about this project. */
export const QUIET_NPM = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  ),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
};

/** An install fetches satgrade's dependencies. */
export function needRegistry(context: TestContext): void {
  const ask = ["view", "commander", "version", "--fetch-retries=0", "--fetch-timeout=15000"];
  need(context, succeeds("npm", ...ask), "npm and its registry");
}

/** Runs a program that must succeed, and gives its stdout. */
export async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await start(command, args, { cwd, env: QUIET_NPM }).done;
  expect(status, `${command} ${args.join(" ")}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

/** What a fresh clone needs to be built and packed. Packing builds, and other tests are using this checkout's dist/. */
export function unbuiltCopy(): string {
  const copy = folderWith();
  const { files } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  const tooling = ["package.json", "package-lock.json", ".npmrc", ".gitignore", "tsconfig.json", "tsconfig.build.json"];
  for (const name of [...files, ...tooling, "scripts"].filter(
    (name) => name !== "dist" && existsSync(packagePath(name)),
  )) {
    cpSync(packagePath(name), join(copy, name), { recursive: true });
  }
  return copy;
}
