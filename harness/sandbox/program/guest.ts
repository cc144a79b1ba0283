/** The guest for programs. It runs in the sandbox, starts the commands that the host names, and passes formulas on. */
import { readFileSync } from "node:fs";
import { flush, print, receive, send, sendJson } from "../javascript/channel.ts";
import { type Call, END_OF_OUTPUT, Frame, type Ready, type Result } from "../protocol.ts";
import { type FormulaReport, LimitMet, type Load, PLACES, type ProgramCall, type Report } from "./call.ts";
import { openDesk } from "./minisat-requests.ts";
import { place, type Ran, runStep } from "./run-step.ts";
import { type Solved, solveText } from "./solve-file.ts";
import { Starter } from "./starter.ts";
import { sizeOfFile, Workspace } from "./workspace.ts";

// Our command line is this very script, which a `pkill -f minisat` in a hand-in would match.
process.title = "satgrade-guest";

const load: Load = JSON.parse(receive().toString());
const workspace = new Workspace(load);
const starter = new Starter(workspace.at("io/.step"));

/** One call, and what it has to report so far. */
class Attempt {
  readonly steps: Ran[] = [];
  readonly formulas: FormulaReport[] = [];
  /** Spent on formulas, and so not by the programs. */
  solvingMs = 0;
  stop = (_: unknown): void => {};
  readonly #stopped = new Promise<never>((_, reject) => {
    this.stop = reject;
  });
  readonly #call: ProgramCall;

  constructor(call: ProgramCall) {
    this.#call = call;
    this.#stopped.catch(() => {});
  }

  /** Gives what a build made. */
  async run(): Promise<Report["products"]> {
    const { kind, steps, puzzle } = this.#call;
    const given = { place: PLACES.puzzle, text: puzzle };
    if (kind !== "dimacs") {
      for (const index of steps.keys()) await this.#step(index, given);
      return kind === "build" ? workspace.products() : [];
    }
    const { output } = await this.#step(0, given);
    const text = sizeOfFile(output) ? readFileSync(output) : Buffer.alloc(0);
    const { formula, result = "" } = this.solve(text, false);
    const decoder = steps[1];
    if (!formula.satisfiable || !decoder) return [];
    if (decoder.command.includes("{formula}")) place(workspace.at(PLACES.formula), text);
    await this.#step(1, { place: PLACES.result, text: result });
    return [];
  }

  solve(text: Buffer, evenIfEmpty: boolean): Solved {
    const start = performance.now();
    const solved = solveText(text, this.#call.wantsLines, evenIfEmpty);
    this.formulas.push(solved.formula);
    this.solvingMs += performance.now() - start;
    return solved;
  }

  async #step(index: number, input: { place: string; text: string }): Promise<Ran> {
    const ran = await runStep({ workspace, starter }, this.#call, index, input, this.#stopped);
    this.steps.push(ran);
    return ran;
  }
}

async function serve(): Promise<void> {
  let attempt: Attempt;
  openDesk(
    workspace.root,
    (text) => attempt.solve(text, true),
    (error) => attempt.stop(error),
  );
  await starter.open();
  workspace.settle();
  sendJson(Frame.ready, { reusable: true } satisfies Ready);
  for (;;) {
    const call: Call = JSON.parse(receive().toString());
    attempt = new Attempt(call.arguments[0] as ProgramCall);
    send(Frame.loaded);
    const start = performance.now();
    const outcome = await attempt.run().then((products): Outcome => ({ products }), outcomeOf);
    const { steps, formulas, solvingMs } = attempt;
    const { products = [], breach, message } = outcome;
    const value: Report = { steps, formulas, products, breach };
    const encoderSeconds = (performance.now() - start - solvingMs) / 1000;
    sendJson(Frame.result, { kind: message ? "raised" : "returned", message, value, encoderSeconds } satisfies Result);
    print(END_OF_OUTPUT);
    // The host ends a guest that is not reusable, and so whatever is still running in it.
    const reusable = !breach && !message && !steps.some(({ lingers }) => lingers) && workspace.restore();
    sendJson(Frame.ready, { reusable } satisfies Ready);
  }
}

/** `message`: what went wrong in the guest itself. */
type Outcome = Partial<Pick<Report, "products" | "breach"> & { message: string }>;

function outcomeOf(error: unknown): Outcome {
  if (error instanceof LimitMet) return { breach: error.breach };
  const isFull = ["ENOSPC", "EFBIG"].includes((error as NodeJS.ErrnoException).code ?? "");
  return isFull ? { breach: "disk" } : { message: String(error) };
}

serve().catch((error: unknown) => {
  print(`${error}\n`);
  flush();
  process.exit(1);
});
