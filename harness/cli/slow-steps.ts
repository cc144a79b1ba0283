import { fstatSync } from "node:fs";
import { Worker } from "node:worker_threads";
import type { Command } from "commander";
import { beginStep, STEPS } from "../files/steps.ts";
import { printable } from "./terminal.ts";

/**
 * Keeps the time on a thread of its own, since an oracle can block the main one for many seconds. It is silent for
 * the first two seconds of work. Then it prints a line every two seconds while the step changes, else every five.
 */
const CLOCK = `
const { parentPort } = require("node:worker_threads");
const { writeSync } = require("node:fs");
let step, shown, began, printed;
parentPort.on("message", ({ words, at }) => {
  if (step === undefined) [began, printed, shown] = [at, at, undefined];
  step = words;
});
setInterval(() => {
  const now = Date.now();
  if (step === undefined || now - printed < (step === shown ? 5000 : 2000)) return;
  [shown, printed] = [step, now];
  writeSync(2, step + " (" + Math.round((now - began) / 1000) + " s)\\n");
}, 100);
`;

/** From now on, steps that take over two seconds are shown on stderr. On a terminal, each command is one as a whole. */
export function showSlowSteps(program: Command): void {
  // Behind a pipe there may be a pager, for which a finished command waits.
  if (process.stderr.isTTY && !fstatSync(1).isFIFO()) {
    let whole: { end(): void } | undefined;
    program.hook("preAction", (_, command) => {
      // A worker is meant to wait.
      if (command.name() !== "worker") whole = beginStep("Still working");
    });
    program.hook("postAction", () => whole?.end());
  }
  let clock: Worker | undefined;
  STEPS.subscribe((words) => {
    if (!clock) {
      // If stderr is closed, progress is all that is lost.
      clock = new Worker(CLOCK, { eval: true, execArgv: [] }).on("error", () => {});
      clock.unref();
    }
    clock.postMessage({ words: typeof words === "string" ? printable(words) : undefined, at: Date.now() });
  });
}
