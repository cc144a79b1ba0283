import type { Limits } from "./config.ts";

export const DEFAULT_LIMITS: Omit<Limits, "wallSeconds"> = {
  cpuSeconds: 30,
  memoryMiB: 2048,
  clauses: 10_000_000,
  processes: 16,
  outputMiB: 1024,
  conflicts: 2_000_000,
  solves: 5000,
  solverSeconds: 300,
};

export const DEFAULT_PACKAGES = ["numpy", "python-sat"];

export const DEFAULT_DIAGNOSIS_PUZZLES = 900;
