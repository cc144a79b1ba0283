import type { Limits } from "../config/config.ts";
import type { Exit } from "../sandbox/guest-process.ts";
import type { Result } from "../sandbox/protocol.ts";
import type { Resource } from "../sandbox/watchdog.ts";
import type { Ending } from "./run.ts";

type Limit = Resource | "clauses" | "literals" | "conflicts" | "solves" | "solver-memory";

/** A formula may have this many words for each clause that the limit allows. */
const WORDS_PER_CLAUSE = 10;

/** Messages give the limit and not the amount used, which would differ from run to run. */
export function overLimit(limit: Limit, limits: Limits): Ending {
  const figure = (value: number): string => value.toLocaleString("en-US");
  const memory = `${figure(limits.memoryMiB)} MiB of memory`;
  const over = (message: string): Ending => ({ kind: "over-limit", message });
  const solver = (message: string): Ending => ({ kind: "timeout", limit: "solver", message });
  switch (limit) {
    case "cpu":
      return { kind: "timeout", limit, message: `The encoder used more than ${limits.cpuSeconds} s of CPU time.` };
    case "wall":
      return {
        kind: "timeout",
        limit,
        message: `The encoder slept or waited for more than ${limits.wallSeconds} s of wall time.`,
      };
    case "memory":
      return over(`The encoder used more than ${memory}.`);
    case "processes":
      return over(`The encoder ran more than ${limits.processes} processes at once.`);
    case "output":
      return over(`The encoder printed more than ${figure(limits.outputMiB)} MiB of output.`);
    case "clauses":
      return over(`The formula has more than ${figure(limits.clauses)} clauses.`);
    case "literals":
      return over(`The formula's clauses and literals number more than ${figure(mostWords(limits))}.`);
    case "conflicts":
      return solver(`The solver used up its budget of ${figure(limits.conflicts)} conflicts on the formula.`);
    case "solves":
      return solver(`The encoder used up the solver's budget of ${figure(limits.solves)} solves.`);
    case "solver-seconds":
      return solver(`The solver used up its budget of ${limits.solverSeconds} s on the formula.`);
    case "solver-memory":
      return over(`The solver needed more than ${memory} for the formula.`);
  }
}

export function mostWords(limits: Limits): number {
  return WORDS_PER_CLAUSE * Math.max(limits.clauses, 1_000_000);
}

/** The guest ended in the middle of a call. */
export function endingByExit({ status, signal }: Exit, output: string, limits: Limits): Ending {
  if (signal === "SIGXCPU") return overLimit("cpu", limits);
  if (signal && /heap out of memory|Fatal (process|JavaScript) (out of memory|invalid size)/i.test(output)) {
    return overLimit("memory", limits);
  }
  const how = signal ? `was ended by ${signal}` : `exited with status ${status}`;
  const hint = signal === "SIGSEGV" ? " Recursion that goes too deep can do that." : "";
  return { kind: "broke", message: `The encoder's process ${how} before it gave an answer.${hint}` };
}

export function endingByResult(result: Required<Result>, loaded: boolean, runtime: string, limits: Limits): Ending {
  switch (result.kind) {
    case "returned":
      return { kind: "returned", value: result.value };
    case "unsatisfiable":
      return { kind: "unsatisfiable" };
    case "out-of-memory":
      return overLimit("memory", limits);
    case "process-denied":
      return {
        kind: "over-limit",
        message: "The encoder tried to start another program, and may start 0 such processes.",
      };
    case "raised": {
      const [top] = result.stack;
      return {
        kind: "raised",
        loading: !loaded,
        message: result.message,
        ...(top && { at: { file: top.file, line: top.line }, trace: traceOf(result) }),
        ...(!loaded && { runtime }),
      };
    }
  }
}

function traceOf({ message, stack }: Required<Result>): string {
  const frames = stack.map(({ file, line, name }) => `  at ${file}:${line}${name ? ` in ${name}` : ""}`);
  // Recursion repeats the same few frames.
  const distinct = [...new Set(frames)].slice(0, 12);
  return [message, ...distinct, ...(distinct.length < frames.length ? ["  ..."] : [])].join("\n");
}
