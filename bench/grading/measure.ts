import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { packagePath } from "../../harness/files/package.ts";
import { usageOf } from "../../harness/sandbox/process-tree.ts";

export interface Cost {
  readonly seconds: number;
  /** Of the whole machine, since a killed sandbox reports its time to nobody. So keep the machine quiet. */
  readonly cpuSeconds: number;
}

export interface Finished extends Cost {
  readonly stdout: string;
  /** When `grade` said that the scores were out. */
  readonly scoresSeconds?: number;
  /** satgrade's own process: its threads and the embedded solver, but no guest. */
  readonly ownMiB: number;
  /** With all guests, sampled. */
  readonly allMiB: number;
}

export async function costOf<T>(work: () => Promise<T>): Promise<Cost & { value: T }> {
  const busy = (): number => cpus().reduce((total, { times }) => total + times.user + times.sys + times.nice, 0);
  const [start, busyBefore] = [performance.now(), busy()];
  const value = await work();
  return { seconds: (performance.now() - start) / 1000, cpuSeconds: (busy() - busyBefore) / 1000, value };
}

/** Runs a program to its end. Throws unless it exits with 0. */
export async function run(command: string, args: readonly string[]): Promise<Finished> {
  const peak = { stdout: "", ownMiB: 0, allMiB: 0 };
  let stderr = "";
  let scoresSeconds: number | undefined;
  const start = performance.now();
  const cost = await costOf(async () => {
    const child = spawn(command, args, { stdio: ["ignore", "pipe", "pipe"] });
    child.stdout.on("data", (chunk: Buffer) => {
      peak.stdout += chunk;
    });
    child.stderr.on("data", (chunk: Buffer) => {
      stderr = (stderr + chunk).slice(-2000);
      if (stderr.includes("Scores are published")) scoresSeconds ??= (performance.now() - start) / 1000;
    });
    const sampler = setInterval(() => {
      peak.ownMiB = Math.max(peak.ownMiB, highWaterMiB(child.pid));
      peak.allMiB = Math.max(peak.allMiB, usageOf(child.pid ?? 0).memoryMiB);
    }, 200);
    const [status] = await once(child, "close").finally(() => clearInterval(sampler));
    if (status !== 0) throw new Error(`${command} ${args.join(" ")} ended with ${status}:\n${stderr}${peak.stdout}`);
  });
  return { ...cost, ...peak, scoresSeconds };
}

export function satgrade(...args: string[]): Promise<Finished> {
  return run(process.execPath, [packagePath("dist/cli/main.js"), ...args]);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((first, second) => first - second);
  return ((sorted[(sorted.length - 1) >> 1] ?? 0) + (sorted[sorted.length >> 1] ?? 0)) / 2;
}

function highWaterMiB(pid: number | undefined): number {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}
