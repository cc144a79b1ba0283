import { setTimeout as sleep } from "node:timers/promises";
import type { Limits } from "../config/config.ts";
import { problemNamed } from "../problems/index.ts";
import { CapturedOutput } from "../sandbox/captured-output.ts";
import type { Language } from "../sandbox/encoder-source.ts";
import { objectOf, ProtocolError, wordsOf } from "../sandbox/frame-reader.ts";
import { GuestProcess } from "../sandbox/guest-process.ts";
import type { Launch } from "../sandbox/launch.ts";
import type { Usage } from "../sandbox/process-tree.ts";
import { type Call, Frame, type Ready, type Result } from "../sandbox/protocol.ts";
import { readResult } from "../sandbox/read-result.ts";
import { Watchdog } from "../sandbox/watchdog.ts";
import { SolverFault } from "../sat/back-end.ts";
import { MalformedFormula } from "../sat/formula-builder.ts";
import type { Solver } from "../sat/front-end.ts";
import { CallFormula } from "./call-formula.ts";
import { endingByExit, endingByResult, overLimit } from "./endings.ts";
import type { Ending, Run, Task } from "./run.ts";
import { assembleTrace } from "./trace-assembly.ts";
import { traceRequest } from "./trace-request.ts";

/** An encoder, ready to be started. */
export interface Prepared {
  readonly problem: string;
  readonly language: Language;
  readonly launch: Launch;
  /** Where a contract names another function than the usual one of the problem and language. */
  readonly functionName?: string;
  /** By module name, for each package that the course allows: how to mend its absence. */
  readonly mends: Readonly<Record<string, string>>;
  readonly installed: readonly string[];
  /** Of a Python function: whether it runs on the real python-sat or the stand-in, and how to install the first. */
  readonly pysat?: { readonly real: boolean; readonly installed: boolean; readonly mend: string };
}

export interface SessionSettings {
  readonly solver: Solver;
  readonly limits: Limits;
  readonly seed: number;
}

const DURING_A_CALL = [Frame.reset, Frame.clauses, Frame.solve, Frame.loaded, Frame.result, Frame.ready];
const FROM_STAND_IN = [...DURING_A_CALL, Frame.edge, Frame.concurrent];
const FROM_REAL_PYSAT = [...DURING_A_CALL, Frame.concurrent, Frame.solving, Frame.solved];
const START_MS = 120_000;

/** The host's side of the protocol with one guest, over as many calls as leave the guest clean. */
export class Session {
  calls = 0;
  readonly #prepared: Prepared;
  readonly #settings: SessionSettings;
  readonly #guest: GuestProcess;
  #idle!: Usage;
  #usage!: Usage;
  #broken: readonly string[] = [];
  #reusable = true;
  #sawHidden = false;
  #touchedEdge = false;
  /** Whether the fork of the last call still lives. */
  #stays = false;

  constructor(prepared: Prepared, settings: SessionSettings) {
    this.#prepared = prepared;
    this.#settings = settings;
    this.#guest = new GuestProcess(prepared.launch);
  }

  /** No student code has run yet, so a failure here is ours: it throws. */
  async start(): Promise<void> {
    const guest = this.#guest;
    const timer = setTimeout(() => guest.kill(), START_MS);
    const ready = await guest.frames.next([Frame.ready]).finally(() => clearTimeout(timer));
    if (!ready) {
      const { error, signal, status } = await guest.exit;
      const cause = error ?? (guest.output.text.trim().split("\n").at(-1) || `it ended with ${signal ?? status}`);
      throw new Error(`${this.#prepared.launch.runtime} did not start in the sandbox: ${cause}`);
    }
    this.#broken = (objectOf(ready) as Partial<Ready>).brokenModules ?? [];
    this.#idle = this.#usage = guest.usage();
  }

  /** Whether the guest is clean enough for the task, once a fork that it may not share has gone. */
  async clearFor(task: Task): Promise<boolean> {
    if (this.#reusable && this.#stays && !task.shares) await this.#dismissFork();
    return this.#reusable && (task.hidden === true || !this.#sawHidden);
  }

  async run(task: Task): Promise<Run> {
    const guest = this.#guest;
    const { solver, seed } = this.#settings;
    const limits = { ...this.#settings.limits, ...task.limits };
    this.calls++;
    this.#sawHidden ||= task.hidden === true;
    this.#reusable = false;
    this.#touchedEdge = false;
    guest.output = new CapturedOutput();
    const formula = new CallFormula(solver, task, limits, seed);
    const watchdog = new Watchdog(guest, limits, this.#idle, this.#usage);
    const heard = await this.#converse(task, formula, watchdog, limits).catch(blame);
    watchdog.stop();

    const { result } = heard;
    const ending = watchdog.breach ? overLimit(watchdog.breach, limits) : heard.ending;
    const cutOff = ending.kind === "timeout" || ending.kind === "over-limit";
    this.#reusable &&= !cutOff;
    this.#usage = watchdog.latest;
    if (!this.#reusable) await this.close();
    const { language, mends, installed, pysat } = this.#prepared;
    const absent = (name: string): boolean => Object.hasOwn(mends, name) && !installed.includes(name);
    const lacking = this.#broken[0] ?? result?.missingModules.find(absent);
    return {
      language,
      ending,
      solves: formula.solves,
      hadModel: formula.hadModel,
      hadRefutation: formula.hadRefutation,
      hasRealPysat: pysat?.installed && !pysat.real,
      solve: formula.last,
      lacking: (lacking && mends[lacking]) || (this.#touchedEdge ? pysat?.mend : undefined),
      output: this.#scrubbed(
        cutOff ? guest.output.opening.replace(/\n?(<--- Last few GCs|#\n# Fatal).*/s, "") : guest.output.text,
      ),
      seconds: { encoder: result?.encoderSeconds ?? 0, transfer: result?.transferSeconds ?? 0, ...formula.seconds },
      trace: task.traced ? assembleTrace(formula.deciding.traced, result?.trace) : undefined,
      kept: formula.kept && { formula: formula.kept, names: new Map(result?.names) },
    };
  }

  async close(): Promise<void> {
    this.#reusable = false;
    this.#guest.kill();
    await this.#guest.exit;
  }

  /** The encoder's code has run in that fork, so only the kernel's word that it has gone counts. */
  async #dismissFork(): Promise<void> {
    const guest = this.#guest;
    this.#reusable = false;
    guest.output = new CapturedOutput();
    const watchdog = new Watchdog(guest, this.#settings.limits, this.#idle, this.#usage);
    await guest.send(Frame.call, "null");
    await guest.frames
      .next([Frame.ready])
      .then((ready) => ready && this.#finish(objectOf(ready), watchdog, this.#settings.limits, false))
      .catch(() => {});
    watchdog.stop();
    this.#reusable &&= !watchdog.breach;
    this.#usage = watchdog.latest;
  }

  async #converse(task: Task, formula: CallFormula, watchdog: Watchdog, limits: Limits): Promise<Heard> {
    const guest = this.#guest;
    await guest.send(Frame.call, JSON.stringify(await this.#callFor(task)));
    const { language, pysat } = this.#prepared;
    const expected = language !== "python" ? DURING_A_CALL : pysat?.real ? FROM_REAL_PYSAT : FROM_STAND_IN;
    let loaded = false;
    let result: Required<Result> | undefined;
    for (;;) {
      const frame = await guest.frames.next(result ? [Frame.ready] : expected);
      const heard = result && { result, ending: endingByResult(result, loaded, this.#prepared.launch.runtime, limits) };
      if (!frame) {
        const exit = await guest.exit;
        return heard ?? { ending: endingByExit(exit, guest.output.text, limits) };
      }
      if (frame.kind === Frame.reset) formula.reset();
      else if (frame.kind === Frame.edge) this.#touchedEdge = true;
      else if (frame.kind === Frame.concurrent) formula.concurrent = true;
      else if (frame.kind === Frame.solving) watchdog.solvers++;
      else if (frame.kind === Frame.loaded) {
        loaded = true;
        formula.beginCall();
      } else if (frame.kind === Frame.result) {
        const fields = objectOf(frame);
        result = readResult({
          ...fields,
          message: typeof fields.message === "string" && this.#scrubbed(fields.message),
        });
      } else if (frame.kind === Frame.clauses) {
        const ending = formula.add(wordsOf(frame));
        if (ending) return { ending };
      } else if (frame.kind === Frame.solve || frame.kind === Frame.solved) {
        const real = frame.kind === Frame.solved;
        if (real) watchdog.solvers--;
        watchdog.serving = true;
        const reply = await formula[real ? "confirm" : "solve"](wordsOf(frame), () => watchdog.poll());
        watchdog.serving = false;
        if ("kind" in reply) return { ending: reply };
        await guest.send(Frame.model, new Uint8Array(reply.buffer));
      } else {
        if (!heard) throw new ProtocolError("it ended the call without a result");
        await this.#finish(objectOf(frame), watchdog, limits, task.shares === true);
        return heard;
      }
    }
  }

  /** The guest's word can only count against it: it can own up to a peak or to leftovers, but not hide what we see. */
  async #finish(ready: Partial<Ready>, watchdog: Watchdog, limits: Limits, mayStay: boolean): Promise<void> {
    const { output } = this.#guest;
    watchdog.look();
    if (Number(ready.peakMiB) > limits.memoryMiB) watchdog.breach ??= "memory";
    this.#stays = mayStay && ready.stays === true;
    const alone = watchdog.latest.pids.length <= this.#idle.pids.length + Number(this.#stays);
    if (ready.reusable !== true || !alone) return;
    if (!output.complete) await Promise.race([output.whenComplete(), sleep(2000, undefined, { ref: false })]);
    this.#reusable = output.complete;
  }

  async #callFor(task: Task): Promise<Call> {
    const { language, problem, functionName } = this.#prepared;
    const python = language === "python" ? problemNamed(problem).python : undefined;
    return {
      functionName: functionName ?? python?.functionName ?? "encode",
      arguments: task.arguments ?? python?.argumentsFor(task.puzzle) ?? [task.puzzle],
      traced: task.traced === true ? await traceRequest(this.#prepared, task) : undefined,
      rewrites: task.rewrites,
      wantsNames: task.keepFormula ?? false,
      shares: task.shares,
    };
  }

  /** Paths count from the submission, wherever its copy happened to be. */
  #scrubbed(text: string): string {
    return text.replaceAll(`${this.#guest.scratch}/submission/`, "");
  }
}

interface Heard {
  readonly ending: Ending;
  readonly result?: Required<Result>;
}

function blame(error: unknown): Heard {
  if (error instanceof ProtocolError) return { ending: { kind: "broke", message: error.message } };
  if (error instanceof MalformedFormula) {
    return { ending: { kind: "broke", message: `The formula is malformed: ${error.message}.` } };
  }
  const message = error instanceof SolverFault ? error.message : `satgrade failed: ${error}`;
  return { ending: { kind: "our-fault", message } };
}
