import { execFileSync } from "node:child_process";
import { constants, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { Socket } from "node:net";
import { resolve } from "node:path";
import type { Solved } from "./solve-file.ts";

const DESK = "io/.solver";
const STATUS = { satisfiable: 10, unsatisfiable: 20, malformed: 3 };

/**
 * The other end of minisat.sh. Each run of that script leaves its paths in a file named by its process id, writes that
 * id to the pipe `requests`, and waits for a line on a pipe of its own. So several can wait at once, and none needs a
 * descriptor that the program between us might have closed.
 */
export function openDesk(root: string, solve: (text: Buffer) => Solved, onError: (error: unknown) => void): void {
  const desk = resolve(root, DESK);
  mkdirSync(desk);
  execFileSync("mkfifo", [`${desk}/requests`]);
  // Open for writing too, so that it does not end with its first writer.
  const fd = openSync(`${desk}/requests`, constants.O_RDWR | constants.O_NONBLOCK);
  let pending = "";
  new Socket({ fd, readable: true, writable: false }).on("data", (chunk) => {
    const ids = (pending + chunk).split("\n");
    pending = (ids.pop() ?? "").slice(0, 20);
    try {
      for (const id of ids.filter((each) => /^\d+$/.test(each))) answer(`${desk}/${id}`, solve);
    } catch (error) {
      onError(error);
    }
  });
}

function answer(ask: string, solve: (text: Buffer) => Solved): void {
  const [folder = "", input = "", written = ""] = readFileSync(`${ask}.paths`, "utf8").split("\0");
  const { formula, result } = solve(readFileSync(resolve(folder, input)));
  const status = STATUS[result === undefined ? "malformed" : formula.satisfiable ? "satisfiable" : "unsatisfiable"];
  // MiniSat too says nothing of a result file that it cannot write, and a program may have given up waiting.
  if (written !== "" && result !== undefined) tryWriting(resolve(folder, written), result, "w");
  const reply = `${status} ${formula.highest} ${formula.malformed ?? formula.clauses}\n`;
  tryWriting(ask, reply, constants.O_WRONLY | constants.O_NONBLOCK);
  for (const ending of ["", ".paths", ".cnf"]) rmSync(ask + ending, { force: true });
}

function tryWriting(path: string, text: string, flag: string | number): void {
  try {
    writeFileSync(path, text, { flag: flag as string });
  } catch {
    // See the caller.
  }
}
