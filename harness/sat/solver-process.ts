import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { packagePath } from "../files/package.ts";
import type { Budget, DenseFormula } from "./back-end.ts";
import { dimacs } from "./dimacs.ts";

/** How a solver's process ended. */
export interface SolverExit {
  /** As a shell gives it: above 128 for a signal. */
  readonly status: number;
  /** Its CPU time, as a share of the limit. */
  readonly timeUsed: number;
  readonly stdout: string;
  readonly stderr: string;
  /** What it wrote to the result file. */
  readonly result: string;
}

type Arguments = (formulaFile: string, resultFile: string) => string[];

const MAX_OUTPUT_BYTES = 256 * 2 ** 20;

/** Runs a program on a formula's DIMACS file, within the budget's CPU time and memory. Rejects if it had to be ended. */
export async function runSolver(
  program: string,
  argumentsFor: Arguments,
  formula: DenseFormula,
  budget: Budget,
): Promise<SolverExit> {
  const seconds = Math.max(1, Math.ceil(budget.seconds));
  const folder = mkdtempSync(join(tmpdir(), "satgrade-solver-"));
  const formulaFile = join(folder, "formula.cnf");
  const limits = [seconds, Math.ceil(budget.memoryMiB * 1024)].map(String);
  const command = [program, ...argumentsFor(formulaFile, join(folder, "result"))];
  // The supervisor starts before the formula is written, so that it removes the file if we are killed meanwhile.
  const child = spawn("/bin/sh", [packagePath("harness/sat/supervise.sh"), folder, ...limits, ...command], {
    stdio: ["pipe", "pipe", "pipe", "pipe"],
    detached: true,
  });
  const closed = new Promise<void>((resolve) => child.on("close", resolve));
  let failure: unknown;
  const stop = (cause: unknown): void => {
    failure ??= cause;
    for (const stream of child.stdio) stream?.destroy();
  };
  child.on("error", stop);
  child.stdin.on("error", stop);
  const [stdout, stderr, report] = [1, 2, 3].map((fd) => collect(child.stdio[fd] as Readable, stop));

  // CPU time decides. This only ends a solver that sleeps, and it leaves room for a very busy machine.
  const patience = 10 * seconds + 30;
  const stalled = new Error(`it neither answered nor used up its CPU time in ${patience} s`);
  const timer = setTimeout(stop, Math.min(1000 * patience, 2 ** 31 - 1), stalled);
  await writeFile(formulaFile, dimacs(formula, formula.variables)).then(() => child.stdin.write("\n"), stop);
  await closed;
  clearTimeout(timer);
  rmSync(folder, { recursive: true, force: true });
  if (failure !== undefined) throw failure;

  const [status, , childTimes, ...result] = report!().split("\n");
  if (childTimes === undefined) throw new Error("it was killed");
  return {
    status: Number(status),
    timeUsed: secondsIn(childTimes) / seconds,
    stdout: stdout!(),
    stderr: stderr!(),
    result: result.join("\n"),
  };
}

function collect(stream: Readable, stop: (cause: unknown) => void): () => string {
  const chunks: Buffer[] = [];
  let bytes = 0;
  stream.on("error", stop).on("data", (chunk: Buffer) => {
    bytes += chunk.length;
    if (bytes > MAX_OUTPUT_BYTES) stop(new Error(`it printed more than ${MAX_OUTPUT_BYTES / 2 ** 20} MiB`));
    else chunks.push(chunk);
  });
  return () => Buffer.concat(chunks).toString();
}

/** The sum of a line of `times`, such as `0m1.50s 0m0.02s`. Some shells use the locale's decimal comma. */
function secondsIn(line: string): number {
  return [...line.matchAll(/(\d+)m([\d.,]+)s/g)].reduce(
    (sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds!.replace(",", ".")),
    0,
  );
}
