import type { ProgramTerms, Role } from "../../config/contract.ts";
import type { Problem } from "../../problems/problem.ts";
import type { Files } from "../../sandbox/encoder-source.ts";
import type { FormulaReport, Report, StepReport } from "../../sandbox/program/call.ts";
import { crashed, howItEnded, runComplaint, signalOf } from "../../sandbox/program/complaints.ts";
import type { Ending } from "../run.ts";
import { describeWay, type Way } from "./ways.ts";

/** How one submission's programs are called. */
export interface Calling {
  readonly problem: Problem;
  readonly terms: ProgramTerms;
  readonly files: Files;
  /** One for each command. */
  readonly ways: readonly Way[];
  /** On an easy puzzle they gave a formula, or an answer, so giving none may mean something. */
  readonly isProven: boolean;
}

const NO_SOLUTION: Ending = { kind: "unsatisfiable" };
const SAYS_NONE =
  /\bno (\w+ )?(solution|plan)\b(?! (\w+ )?(needed|required|necessary))|\bno (\w+ )?(solutions|plans)|\bun(sat|solvable)|\bimpossible|\bnot (solvable|satisfiable)/i;
/** A shell's statuses for a command that it cannot run or find. */
const UNSTARTED = [126, 127];

/** What a report amounts to. An unsatisfiable formula is the answer "no solution", whatever is printed after it. */
export function endingOf(calling: Calling, puzzle: unknown, report: Report): Ending {
  return calling.terms.kind === "dimacs"
    ? ofTwoPrograms(calling, puzzle, report)
    : ofOneProgram(calling, puzzle, report);
}

/** Whether an encoder's output was solved and is all there. Its exit status alone says little: `main` may return junk. */
export function isWhole(formula: FormulaReport | undefined, step: StepReport): boolean {
  if (formula?.satisfiable === undefined) return false;
  const isCounted = formula.declared > 0 && formula.clauses >= formula.declared;
  return step.status === 0 || (crashed(step) ? isCounted && formula.clauses === formula.declared : formula.clauses > 0);
}

function ofTwoPrograms(calling: Calling, puzzle: unknown, { steps: [encoder, decoder], formulas }: Report): Ending {
  if (!encoder) return { kind: "broke", message: "The encoder was not run." };
  // An encoder may have called the solver itself, before its own formula was solved.
  const formula = decoder ? formulas.findLast(({ satisfiable }) => satisfiable) : formulas.at(-1);
  if (!isWhole(formula, encoder)) {
    const refuses = calling.problem.programs.isPlainlyUnsolvable(puzzle) || saysNone(encoder);
    const wroteNone = (formula?.clauses ?? 0) === 0 && signalOf(encoder.status) === undefined;
    if (calling.isProven && refuses && wroteNone) return NO_SOLUTION;
    const fault = formula?.malformed
      ? `gave text that is not DIMACS: ${formula.malformed}`
      : `gave ${formula?.clauses ? "only part of a" : "no"} formula`;
    return crash(calling, 0, encoder, fault);
  }
  if (!formula?.satisfiable) return NO_SOLUTION;
  return decoder ? byAnswer(calling, 1, puzzle, decoder) : { kind: "broke", message: "The decoder was not run." };
}

function ofOneProgram(calling: Calling, puzzle: unknown, { steps: [step], formulas }: Report): Ending {
  if (!step) return { kind: "broke", message: "The program was not run." };
  const { problem, isProven } = calling;
  const solved = formulas.filter(({ satisfiable }) => satisfiable !== undefined);
  const value = problem.programs.answerIn(puzzle, step.printed);
  const isPrinted = value !== undefined && !isImplied(value);
  if (isPrinted && problem.judge(puzzle, value).valid) return { kind: "returned", value };

  const hadModel = solved.some(({ satisfiable }) => satisfiable);
  const malformed = formulas.find((formula) => formula.malformed)?.malformed;
  if (malformed) return crash(calling, 0, step, `gave the solver text that is not DIMACS: ${malformed}`, true);
  if (!hadModel && solved.length > 0) return NO_SOLUTION;
  if (isPrinted && hadModel) return byAnswer(calling, 0, puzzle, step);
  const isPlain = !hadModel && problem.programs.isPlainlyUnsolvable(puzzle) && signalOf(step.status) === undefined;
  if (isProven && (isPlain || (!crashed(step) && saysNone(step)))) return NO_SOLUTION;
  // It may have searched no horizon at all, or seen for itself that there is no solution.
  if (isProven && !hadModel && value === undefined && step.status === 0) return NO_SOLUTION;
  return byAnswer(calling, 0, puzzle, step);
}

function byAnswer(calling: Calling, index: number, puzzle: unknown, step: StepReport): Ending {
  const { problem } = calling;
  const { answerIn, answerForm } = problem.programs;
  const value = answerIn(puzzle, step.printed);
  if (isImplied(value)) {
    if (crashed(step) || UNSTARTED.includes(step.status)) return crash(calling, index, step, "gave no answer");
    if (saysNone(step)) return NO_SOLUTION;
  }
  if (value !== undefined && (!crashed(step) || problem.judge(puzzle, value).valid)) return { kind: "returned", value };
  if (step.status !== 0) return crash(calling, index, step, "gave no answer");
  const unreadable = `${whatRan(calling, index)} printed no ${answerForm}. ${quoteOutput(step.printed)}`;
  return { kind: "returned", value: null, unreadable };
}

/** A board that needs no moves has its answer in any output at all, so there it matters how the program ended. */
function isImplied(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}

/** On its last line, since a planner may say the same of each horizon that it tries. */
function saysNone({ printed, errors }: StepReport): boolean {
  return [printed, errors].some((text) => SAYS_NONE.test(text.trimEnd().split("\n").at(-1) ?? ""));
}

/** What a program died of explains what it left, unless the solver's refusal came first. */
function crash(calling: Calling, index: number, step: StepReport, fault: string, faultFirst = false): Ending {
  const ran = whatRan(calling, index);
  const complaint = runComplaint(step, calling.files, calling.ways[index]?.folder ?? "");
  const trace = step.errors.trim().slice(-2000) || undefined;
  if (crashed(step) && complaint?.at && !faultFirst) {
    return { kind: "raised", loading: false, message: `${complaint.message} (in ${ran})`, at: complaint.at, trace };
  }
  const message = [
    `${ran} ${fault}.`,
    step.status === 0 ? "" : `It ${howItEnded(step.status)}.`,
    complaint && !faultFirst ? `Its error output says: ${complaint.message}` : "",
    complaint || fault.includes("DIMACS") ? "" : quoteOutput(step.printed),
  ];
  return { kind: "raised", loading: false, message: message.filter(Boolean).join(" "), trace };
}

function whatRan({ ways, terms }: Calling, index: number): string {
  return describeWay(ways[index] as Way, terms.commands[index]?.role as Role);
}

/** The first and the last line that hold anything. */
function quoteOutput(printed: string): string {
  const lines = printed.split(/\r\n?|\n/);
  const filled = (line: string): boolean => line.trim() !== "";
  const [first, last] = [lines.findIndex(filled), lines.findLastIndex(filled)];
  if (first < 0) return "It printed nothing.";
  const quoted = (at: number): string => JSON.stringify((lines[at] as string).replace(/(?<=^.{100}).+/, "..."));
  return `Line ${first + 1} of its output is ${quoted(first)}${last > first ? `, and the last is ${quoted(last)}` : ""}.`;
}
