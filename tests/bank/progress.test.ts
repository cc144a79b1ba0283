import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { startSatgrade } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";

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
