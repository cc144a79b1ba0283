import { execFileSync } from "node:child_process";
import { closeSync, existsSync, openSync, readdirSync, readSync } from "node:fs";
import { MIB } from "../files/read-text.ts";

/** What a process and all below it use, as the kernel tells it. */
export interface Usage {
  readonly pids: readonly number[];
  /** Includes children that have ended and been waited for. */
  readonly cpuSeconds: number;
  readonly memoryMiB: number;
  /** On a processor or waiting for one, rather than asleep. */
  readonly runnable: boolean;
}

const HAS_PROC = existsSync(`/proc/self/task/${process.pid}/children`);

/** How often it is worth asking: /proc takes a fraction of a millisecond, and `ps` tens of milliseconds. */
export const POLL_MS = HAS_PROC ? 50 : 250;

export const usageOf: (root: number) => Usage = HAS_PROC ? usageFromProc : usageFromPs;

const TICKS_PER_SECOND = 100;
const buffer = Buffer.alloc(64 * 1024);

function usageFromProc(root: number): Usage {
  const usage = { pids: [root], cpuSeconds: 0, memoryMiB: 0, runnable: false };
  for (const pid of usage.pids) {
    const stat = readProc(`/proc/${pid}/stat`);
    // The name before these fields is the process's to choose, brackets included.
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    if (fields.length < 22) continue;
    usage.runnable ||= fields[0] === "R";
    for (const ticks of fields.slice(11, 15)) usage.cpuSeconds += Number(ticks) / TICKS_PER_SECOND;
    usage.memoryMiB += (Number(fields[21]) * pageBytes()) / MIB;
    for (const thread of fields[17] === "1" ? [pid] : threadsOf(pid)) {
      for (const child of readProc(`/proc/${pid}/task/${thread}/children`).match(/\d+/g) ?? [])
        usage.pids.push(Number(child));
    }
  }
  return usage;
}

/** `memoryMiB` counts a page once for each fork that shares it. This counts it once, but takes the kernel far longer. */
export function unsharedMiB({ pids, memoryMiB }: Usage): number {
  if (!existsSync("/proc/self/smaps_rollup")) return memoryMiB;
  const kibOf = (pid: number): number => {
    // A process can hide its share, but not its whole.
    const found = /^Pss:\s*(\d+)/m.exec(readProc(`/proc/${pid}/smaps_rollup`));
    return Number((found ?? /^VmRSS:\s*(\d+)/m.exec(readProc(`/proc/${pid}/status`)))?.[1] ?? 0);
  };
  return pids.reduce((total, pid) => total + kibOf(pid), 0) / 1024;
}

let knownPageBytes: number | undefined;

function pageBytes(): number {
  knownPageBytes ??= 1024 * Number(readProc("/proc/self/smaps").match(/KernelPageSize:\s*(\d+)/)?.[1] ?? 4);
  return knownPageBytes;
}

/** Empty if the process has ended meanwhile. */
function readProc(file: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    return buffer.toString("latin1", 0, readSync(descriptor, buffer));
  } catch {
    return "";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function threadsOf(pid: number): string[] {
  try {
    return readdirSync(`/proc/${pid}/task`);
  } catch {
    return [];
  }
}

/** For systems without /proc, such as macOS. The root leads a process group, which finds its orphans too. */
export function usageFromPs(root: number): Usage {
  const listing = execFileSync("ps", ["-A", "-o", "pid=,ppid=,pgid=,state=,rss=,time="], { encoding: "latin1" });
  const rows = listing
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/));
  const members = new Set(rows.filter(([pid, , group]) => Number(pid) === root || Number(group) === root));
  for (const [parent] of members) {
    for (const row of rows) if (row[1] === parent) members.add(row);
  }
  const own = [...members];
  const seconds = (time = ""): number => time.split(":").reduce((total, part) => 60 * total + Number(part), 0);
  return {
    pids: own.map(([pid]) => Number(pid)),
    cpuSeconds: own.reduce((total, row) => total + seconds(row[5]), 0),
    memoryMiB: own.reduce((total, row) => total + Number(row[4]) / 1024, 0),
    runnable: own.some((row) => row[3]?.startsWith("R")),
  };
}

/** Ends a process group, and whatever below its leader has left the group. */
export function killTree(root: number): void {
  // Stopped first, so that nothing forks or loses its parent between the look and the kill.
  signal(-root, "SIGSTOP");
  try {
    for (const pid of usageOf(root).pids.slice(1).reverse()) {
      signal(-pid, "SIGKILL");
      signal(pid, "SIGKILL");
    }
  } finally {
    signal(-root, "SIGKILL");
  }
}

function signal(target: number, name: NodeJS.Signals): void {
  try {
    process.kill(target, name);
  } catch {
    // It has ended already, or leads no group.
  }
}
