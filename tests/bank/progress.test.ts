import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { packagePath } from "../../harness/files/package.ts";
import { start, startSatgrade } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";
import { need, succeeds } from "../support/needs.ts";

test("cases says which level it is deciding, while the first one still blocks", async () => {
  const room = ["@", " $ $ $", "  $ $ $", ...Array(7).fill(""), "      ......"].map((row) => `#${row.padEnd(12)}#`);
  const level = ["#".repeat(14), ...room, "#".repeat(14)].join("\n");
  const cwd = folderWith({ "hard.sok": `${level}\n\n${level}\n` });
  const { child, text, done } = startSatgrade(["cases", "hard.sok"], { cwd });
  onTestFinished(async () => {
    child.kill();
    await done;
  });
  while (!text.stderr.includes("Deciding") && child.exitCode === null) {
    await Promise.race([once(child.stderr, "data"), done]);
  }
  expect(text.stderr).toMatch(/^Deciding puzzle 1 of 2, hard#1 \(\d+ s\)$/m);
  expect(text.stdout).toBe("");
});

test("on a terminal, a command with no progress of its own shows that it is still working", async (context) => {
  need(context, succeeds("script", "--version"), "util-linux's script");
  const cwd = folderWith({
    "level.txt": "1\nP B G\n",
    "sokoban.js": "export function encode() { for (const end = Date.now() + 2500; Date.now() < end; ); }",
  });
  const command = `"${process.execPath}" "${packagePath("dist/cli/main.js")}" solve level.txt --encoder sokoban.js`;
  const { stdout } = await start("script", ["--quiet", "--command", command, "/dev/null"], { cwd }).done;
  expect(stdout).toMatch(/^Still working \(\d+ s\)/m);
});
