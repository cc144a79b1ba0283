import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, fstatSync, mkdirSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { print } from "../javascript/channel.ts";
import {
  BIN,
  BIN_PYTHON_2,
  LimitMet,
  PLACES,
  type ProgramCall,
  type Step,
  type StepReport,
  SUBMISSION,
  shellWord,
} from "./call.ts";
import { sizeOfFile, type Workspace } from "./workspace.ts";

export interface Ran extends StepReport {
  /** The file that holds its formula or answer. */
  readonly output: string;
  /** Some process that it started is still there. */
  readonly lingers: boolean;
}

const POLL_MS = 50;
const SHOWN_BYTES = 4096;
const ERROR_BYTES = 16_384;
const ANSWER_BYTES = 2 ** 19;
const PLACEHOLDER = new RegExp(String.raw`(?<!\$)\{(${Object.keys(PLACES).join("|")})\}`, "g");

/**
 * Runs one command with files for its three streams, as `< in > out 2> errors` would. A socket, which is what Node
 * gives for a pipe, cannot be opened as /dev/stdin. `stopped` rejects if the call is to end early.
 */
export async function runStep(
  workspace: Workspace,
  call: ProgramCall,
  index: number,
  input: { readonly place: string; readonly text: string | Buffer },
  stopped: Promise<never>,
): Promise<Ran> {
  const step = call.steps[index] as Step;
  const isFormula = call.kind === "dimacs" && index === 0;
  const [stdout, stderr] = [workspace.at(`io/.stdout-${index}`), workspace.at(`io/.stderr-${index}`)];
  const output = step.output === undefined ? stdout : workspace.at(step.output);
  // A file that was handed in must not pass for this puzzle's.
  if (output !== stdout) rmSync(output, { force: true });
  for (const path of [input.place, ...(step.inputs ?? [])]) place(workspace.at(path), input.text);

  const streams = [openSync(workspace.at(input.place), "r"), openSync(stdout, "a+"), openSync(stderr, "a+")] as const;
  const scrubbed = (text: string): string =>
    text.replaceAll(`${workspace.at(SUBMISSION)}/`, "").replaceAll(`${workspace.root}/`, "/scratch/");
  const checkOutput = (): void => {
    const [printed, errors] = [fstatSync(streams[1]).size, fstatSync(streams[2]).size];
    if (errors + (isFormula ? 0 : printed) > call.outputBytes) throw new LimitMet("output");
    if (isFormula && printed > call.formulaBytes) throw new LimitMet("formula");
  };
  // The host cuts off a slow program with no warning, so the start of its standard error is passed on early.
  let passedOn = 0;
  const passOn = (): void => {
    const text = scrubbed(ends(streams[2], SHOWN_BYTES));
    print(text.slice(passedOn));
    passedOn = Math.max(passedOn, text.length);
  };
  let timer: NodeJS.Timeout | undefined;
  const watched = new Promise<never>((_, reject) => {
    timer = setInterval(() => {
      try {
        if (fstatSync(streams[2]).size <= SHOWN_BYTES || passedOn === 0) passOn();
        checkOutput();
        workspace.check();
      } catch (error) {
        reject(error);
      }
    }, POLL_MS);
  });
  try {
    const { status, lingers } = await Promise.race([endOf(start(workspace, step, streams)), watched, stopped]);
    checkOutput();
    const ours = new Set([input.place, ...(step.inputs ?? [])]);
    const written = workspace.written().filter((path) => !ours.has(path) && !path.startsWith("io/."));
    const printed = scrubbed(endsOfFile(output, isFormula ? 200 : ANSWER_BYTES));
    passOn();
    if (!isFormula || output !== stdout) print(scrubbed(ends(streams[1], SHOWN_BYTES)));
    const errors = scrubbed(ends(streams[2], ERROR_BYTES));
    return { status, errors, printed, written: written.slice(0, 50), output, lingers };
  } finally {
    clearInterval(timer);
    for (const stream of streams) closeSync(stream);
  }
}

/** An earlier step may have left anything there. */
export function place(path: string, text: string | Buffer): void {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function start(workspace: Workspace, step: Step, streams: readonly number[]): ChildProcess {
  const command = step.command.replace(PLACEHOLDER, (_, name: keyof typeof PLACES) =>
    shellWord(workspace.at(PLACES[name])),
  );
  const folders = [...(step.python2 ? [BIN_PYTHON_2] : []), BIN].map((folder) => workspace.at(folder));
  return spawn("/bin/sh", ["-c", command], {
    cwd: join(workspace.at(SUBMISSION), step.folder),
    env: { ...process.env, PATH: [...folders, process.env.PATH].join(":") },
    // Whatever it starts inherits the last of these, which so stays open for as long as any of them lives.
    stdio: [...streams, "pipe"],
  });
}

function endOf(child: ChildProcess): Promise<{ status: number; lingers: boolean }> {
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.stdio[3]?.on("error", () => {}).on("data", () => {});
    child.on("exit", (code, signal) => {
      const status = code ?? 128 + constants.signals[signal as NodeJS.Signals];
      const timer = setTimeout(() => resolve({ status, lingers: true }), POLL_MS);
      child.on("close", () => {
        clearTimeout(timer);
        resolve({ status, lingers: false });
      });
    });
  });
}

/** The first and the last so many bytes of a file. */
function ends(descriptor: number, most: number): string {
  const { size } = fstatSync(descriptor);
  const part = (from: number, length: number): string => {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.toString("utf8", 0, readSync(descriptor, bytes, 0, length, from));
  };
  return size <= 2 * most ? part(0, size) : `${part(0, most)}\n[more is left out]\n${part(size - most, most)}`;
}

function endsOfFile(path: string, most: number): string {
  if (!sizeOfFile(path)) return "";
  const descriptor = openSync(path, "r");
  try {
    return ends(descriptor, most);
  } finally {
    closeSync(descriptor);
  }
}
