import type { Limits } from "../../config/config.ts";
import { MIB } from "../../files/read-text.ts";
import { SCRATCH_MIB } from "../../sandbox/bubblewrap.ts";
import {
  type Breach,
  HIGHEST_VARIABLE,
  MOST_FILES,
  PRODUCTS_MIB,
  type ProgramCall,
  type Report,
} from "../../sandbox/program/call.ts";
import { signalOf } from "../../sandbox/program/complaints.ts";
import { overLimit } from "../endings.ts";
import type { Ending, Run, Task } from "../run.ts";
import { readReport } from "./read-report.ts";

/** A call's run, whose ending is final unless there is a report to read. */
export interface Called {
  readonly run: Run;
  readonly report?: Report;
}

/** Runs commands in a sandbox that holds certain files. */
export type Stage = (call: Pick<ProgramCall, "kind" | "steps" | "puzzle">, task?: Task) => Promise<Called>;

/** A formula is no chatter, so it has this much room for each clause, on top of the limit on output. */
const BYTES_PER_CLAUSE = 64;

export function stageOn(runTask: (task: Task) => Promise<Run>, usual: Limits): Stage {
  return async (commands, task = { puzzle: null }) => {
    const limits = { ...usual, ...task.limits };
    const outputBytes = limits.outputMiB * MIB;
    const formulaBytes = outputBytes + BYTES_PER_CLAUSE * limits.clauses;
    const call: ProgramCall = { ...commands, outputBytes, formulaBytes, wantsLines: Boolean(task.traced) };
    const run = await runTask({ ...task, arguments: [call] });
    const { ending } = run;
    if (ending.kind === "raised") {
      return { run: { ...run, ending: { kind: "our-fault", message: `satgrade failed: ${ending.message}` } } };
    }
    if (ending.kind !== "returned") return { run };
    const report = readReport(ending.value);
    const over = report.breach ? byBreach(report.breach, limits) : byOwnWords(report, limits);
    // How far a flood had got when it was noticed differs from run to run.
    return over ? { run: { ...run, ending: over, output: run.output.slice(0, 1024) } } : { run, report };
  };
}

function byBreach(breach: Breach, limits: Limits): Ending {
  const over = (message: string): Ending => ({ kind: "over-limit", message });
  const figure = (value: number): string => value.toLocaleString("en-US");
  switch (breach) {
    case "output":
      return overLimit("output", limits);
    case "formula":
      return over(`The encoder's output is too long for a formula of up to ${figure(limits.clauses)} clauses.`);
    case "disk":
      return over(
        `The encoder's output and files filled its disk of ${SCRATCH_MIB} MiB or ${figure(MOST_FILES)} files.`,
      );
    case "variables":
      return over(`A result file lists every variable up to the highest, which may be ${figure(HIGHEST_VARIABLE)}.`);
    case "products":
      return over(`The encoder made more than ${PRODUCTS_MIB} MiB of files.`);
  }
}

/** A program can meet a limit and end before anyone looks. */
function byOwnWords({ steps }: Report, limits: Limits): Ending | undefined {
  for (const { status, errors } of steps.filter((step) => step.status !== 0)) {
    if (signalOf(status) === "SIGXFSZ" || errors.includes("No space left on device")) return byBreach("disk", limits);
    if (/^MemoryError|std::bad_alloc|\.OutOfMemoryError|heap out of memory/m.test(errors)) {
      return overLimit("memory", limits);
    }
  }
  return undefined;
}
