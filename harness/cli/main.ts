#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { Command, CommanderError } from "commander";
import { InputError } from "../files/input-error.ts";
import { VERSION } from "../files/package.ts";
import { addCases } from "./cases.ts";
import { addCheck } from "./check.ts";
import { addExport } from "./export.ts";
import { addGrade } from "./grade.ts";
import { addInit } from "./init.ts";
import { addPack } from "./pack.ts";
import { addReport } from "./report.ts";
import { showSlowSteps } from "./slow-steps.ts";
import { addSolve } from "./solve.ts";
import { note } from "./terminal.ts";
import { addWorker } from "./worker.ts";

// Node 20 optimises so eagerly that the compiler takes a quarter of a short run's CPU time. Later ones have a middle tier.
if (process.versions.v8.startsWith("11."))
  setFlagsFromString("--interrupt-budget=1000000 --wasm-tiering-budget=20000000");

// biome-ignore format: a command a line, in the order of the help
const COMMANDS = [
  addGrade,
  addCheck,
  addSolve,
  addReport,
  addExport,
  addInit,
  addCases,
  addPack,
  addWorker,
];

const program = new Command("satgrade")
  .description("Grades SAT encoders for Sudoku and Sokoban, and finds the smallest puzzle that breaks a wrong one.")
  .version(VERSION)
  .showHelpAfterError("Add --help for the options and an example.")
  .exitOverride();
for (const add of COMMANDS) add(program);

// A reader that has seen enough, as `head` does, is no error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

showSlowSteps(program);

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = statusFor(error);
}

/** The one place where errors become messages. */
function statusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof InputError) {
    note(error.message);
    return 2;
  }
  note(`satgrade failed, and that is a bug of ours:\n${error instanceof Error ? error.stack : error}`);
  return 70;
}
