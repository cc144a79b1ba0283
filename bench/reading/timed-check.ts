import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import type { Settings } from "../../harness/config/config.ts";
import { packagePath } from "../../harness/files/package.ts";
import { writeWhole } from "../../harness/files/write-whole.ts";
import type { Finding } from "../../harness/results/results.ts";
import { type Cost, costOf } from "../grading/measure.ts";
import type { Subject } from "./subjects.ts";

export interface Checked extends Cost {
  readonly findings: readonly Finding[];
}

/** Times the whole command as an author runs it, from Node's start to the last finding. */
export async function timedCheck(
  { name, source }: Subject,
  root: string,
  config: Settings,
  flags: readonly string[],
): Promise<Checked> {
  const cwd = join(root, name);
  for (const [file, content] of source.files) writeWhole(join(cwd, file), Buffer.from(content).toString());
  writeWhole(join(cwd, "satgrade.config.json"), JSON.stringify(config));
  const { value, ...cost } = await costOf(() => {
    const child = spawn(process.execPath, [packagePath("dist/cli/main.js"), "check", ".", "--json", ...flags], { cwd });
    return Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  });
  const [stdout, stderr, [status]] = value;
  if (status !== 0 && status !== 1) throw new Error(`check on ${name} ended with ${status}:\n${stderr}`);
  return { ...cost, findings: JSON.parse(stdout).findings };
}
