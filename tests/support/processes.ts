import { execFileSync } from "node:child_process";

/** Every live process as [pid, parent, command line]. */
function listing() {
  const text = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,state=,args="], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const rows = [...text.matchAll(/^\s*(\d+)\s+(\d+)\s+(\S+)\s+(.*)$/gm)].filter((row) => !row[3].startsWith("Z"));
  return rows.map((row) => [Number(row[1]), Number(row[2]), row[4]] as const);
}

export function descendantsOf(root: number) {
  const rows = listing();
  const pids = [root];
  for (const pid of pids) pids.push(...rows.filter(([, parent]) => parent === pid).map(([child]) => child));
  return rows.filter(([pid]) => pid !== root && pids.includes(pid)).map(([pid, , command]) => ({ pid, command }));
}

export function stillAlive(pids: Iterable<number>) {
  const wanted = new Set(pids);
  return listing()
    .filter(([pid]) => wanted.has(pid))
    .map(([, , command]) => command.slice(0, 80));
}

export function commandsWith(text: string) {
  return listing()
    .map(([, , command]) => command)
    .filter((command) => command.includes(text));
}
