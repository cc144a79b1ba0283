import { spawnSync } from "node:child_process";
import type { TestContext } from "vitest";

/** Skips the test with a visible reason when something is absent; under CI=true it fails instead. */
export function need(context: TestContext, present: unknown, what: string): void {
  if (present) return;
  if (process.env.CI === "true") throw new Error(`CI must provide ${what}`);
  context.skip(`needs ${what}`);
}

export function succeeds(command: string, ...args: string[]): boolean {
  return spawnSync(command, args, { stdio: "ignore" }).status === 0;
}

/** A program's full path, if it is on PATH. */
export function which(program: string): string | undefined {
  return spawnSync("sh", ["-c", 'command -v "$0"', program], { encoding: "utf8" }).stdout?.trim() || undefined;
}

export function needProgram(context: TestContext, program: string): string {
  const path = which(program);
  need(context, path, `${program} on PATH`);
  return path as string;
}

/** An interpreter with python-sat and numpy: the one that PYSAT_PYTHON names, else python3. */
export function needPysat(context: TestContext): string {
  const python = process.env.PYSAT_PYTHON ?? "python3";
  need(context, succeeds(python, "-c", "import pysat.solvers, numpy"), "python-sat and numpy (set PYSAT_PYTHON)");
  return python;
}
