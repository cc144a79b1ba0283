import { closeSync, fstatSync, mkdirSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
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
import type { Ended, Starter } from "./starter.ts";
import { sizeOfFile, type Workspace } from "./workspace.ts";

export interface Ran extends StepReport, Ended {
  /** The file that holds its formula or answer. */
  readonly output: string;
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
  { workspace, starter }: { workspace: Workspace; starter: Starter },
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

  const [printing, complaining] = [openSync(stdout, "a+"), openSync(stderr, "a+")];
  const scrubbed = (text: string): string =>
    text.replaceAll(`${workspace.at(SUBMISSION)}/`, "").replaceAll(`${workspace.root}/`, "/scratch/");
  const checkOutput = (): void => {
    const [printed, errors] = [fstatSync(printing).size, fstatSync(complaining).size];
    if (errors + (isFormula ? 0 : printed) > call.outputBytes) throw new LimitMet("output");
    if (isFormula && printed > call.formulaBytes) throw new LimitMet("formula");
  };
  // The host cuts off a slow program with no warning, so the start of its standard error is passed on early.
  let passedOn = 0;
  const passOn = (text: string): void => {
    print(text.slice(passedOn));
    passedOn = Math.max(passedOn, text.length);
  };
  let timer: NodeJS.Timeout | undefined;
  const watched = new Promise<never>((_, reject) => {
    timer = setInterval(() => {
      try {
        const start = part(complaining, 0, SHOWN_BYTES);
        passOn(scrubbed(start.slice(0, start.lastIndexOf("\n") + 1)));
        checkOutput();
        workspace.check();
      } catch (error) {
        reject(error);
      }
    }, POLL_MS);
  });
  try {
    const running = starter.run(commandsFor(workspace, step, [workspace.at(input.place), stdout, stderr]));
    const { status, lingers } = await Promise.race([running, watched, stopped]);
    checkOutput();
    const ours = new Set([input.place, ...(step.inputs ?? [])]);
    const written = workspace.written().filter((path) => !ours.has(path) && !path.startsWith("io/."));
    const printed = scrubbed(endsOfFile(output, isFormula ? 200 : ANSWER_BYTES));
    passOn(scrubbed(ends(complaining, SHOWN_BYTES)));
    if (!isFormula || output !== stdout) print(scrubbed(ends(printing, SHOWN_BYTES)));
    const errors = scrubbed(ends(complaining, ERROR_BYTES));
    return { status, errors, printed, written: written.slice(0, 50), output, lingers };
  } finally {
    clearInterval(timer);
    for (const stream of [printing, complaining]) closeSync(stream);
  }
}

/** An earlier step may have left anything there. */
export function place(path: string, text: string | Buffer): void {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function commandsFor(workspace: Workspace, step: Step, streams: readonly string[]): string {
  const command = step.command.replace(PLACEHOLDER, (_, name: keyof typeof PLACES) =>
    shellWord(workspace.at(PLACES[name])),
  );
  const folders = [...(step.python2 ? [BIN_PYTHON_2] : []), BIN].map((folder) => workspace.at(folder));
  const [stdin, stdout, stderr] = streams.map(shellWord);
  return [
    `exec <${stdin} >>${stdout} 2>>${stderr}`,
    `cd ${shellWord(join(workspace.at(SUBMISSION), step.folder))} || exit`,
    `PATH=${shellWord(folders.join(":"))}:$PATH exec /bin/sh -c ${shellWord(command)}`,
  ].join("\n");
}

/** The first and the last so many bytes of a file. */
function ends(descriptor: number, most: number): string {
  const { size } = fstatSync(descriptor);
  if (size <= 2 * most) return part(descriptor, 0, size);
  return `${part(descriptor, 0, most)}\n[more is left out]\n${part(descriptor, size - most, most)}`;
}

function part(descriptor: number, from: number, length: number): string {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.toString("utf8", 0, readSync(descriptor, bytes, 0, length, from));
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
