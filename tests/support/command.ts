import { type SpawnOptions, spawn } from "node:child_process";
import { packagePath } from "../../harness/files/package.ts";

/** Starts a program. `done` never rejects: the exit status is part of its value. */
export function start(command: string, args: string[], options: SpawnOptions = {}) {
  const child = spawn(command, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
  const text = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream]?.setEncoding("utf8").on("data", (chunk) => {
      text[stream] += chunk;
    });
  }
  child.on("error", (error) => {
    text.stderr += error.message;
  });
  const done = new Promise<{ status: number | null } & typeof text>((resolve) => {
    child.on("close", (status) => resolve({ status, ...text }));
  });
  return { child, text, done };
}

export function startSatgrade(args: string[], options: SpawnOptions = {}) {
  return start(process.execPath, [packagePath("dist/cli/main.js"), ...args], options);
}

/** Runs the built command to its end. */
export function satgrade(args: string[], options: SpawnOptions = {}) {
  return startSatgrade(args, options).done;
}
