import { type Command, PLACEHOLDER, type ProgramTerms, puzzleText } from "../../config/contract.ts";
import type { Problem } from "../../problems/problem.ts";
import type { Flag, IsolationLevel } from "../../results/results.ts";
import { PLACES } from "../../sandbox/program/call.ts";
import { crashed, notFoundIn } from "../../sandbox/program/complaints.ts";
import { candidatesFor, folderOf } from "../../sandbox/program/find-program.ts";
import { missedSolver, unledPathIn } from "../../sandbox/program/solver-paths.ts";
import { programOf } from "../../sandbox/program/stated-command.ts";
import { howToInstall, type Tools, toolNamed } from "../../sandbox/program/tools.ts";
import type { Task } from "../run.ts";
import type { Built, Failure } from "./build.ts";
import { endingOf } from "./ending.ts";
import { findWay, ownStep, type Tried, Went } from "./find-way.ts";
import type { Called, Stage } from "./stage.ts";
import { describeWay, type Way, waysFor } from "./ways.ts";

export interface Subject {
  readonly problem: Problem;
  readonly terms: ProgramTerms;
  readonly stage: Stage;
}

/** What the machine offers a program. */
interface Means {
  readonly tools: Tools;
  readonly level: IsolationLevel;
}

/** How a submission's programs are called from now on, or why they cannot be. */
export type Settled = { readonly flags: readonly Flag[] } & (
  | { readonly ways: readonly Way[]; readonly isProven: boolean }
  | { readonly failure: Failure }
);

const HANGING_SECONDS = 2;
const FOR_ANOTHER_SYSTEM =
  /version `GLIBC.* not found|error while loading shared libraries|UnsupportedClassVersionError/;

export function callOn({ problem, terms, stage }: Subject, ways: readonly Way[], task: Task): Promise<Called> {
  const number = (word: string, name: string): string =>
    Object.hasOwn(PLACES, name) ? word : String(problem.values[name]?.(task.puzzle) ?? word);
  const steps = ways.map((way) => ({ ...way, command: way.command.replace(PLACEHOLDER, number) }));
  return stage({ kind: terms.kind, steps, puzzle: puzzleText(problem, terms, task.puzzle, task.turn) }, task);
}

/** Finds out on easy puzzles how each program is called. One that keeps to the assignment and is right costs one run. */
export async function settle(subject: Subject, built: Built, { tools, level }: Means): Promise<Settled> {
  const { problem, terms } = subject;
  const homes = terms.commands.map((command) => folderOf(candidatesFor(command, built.files)[0]?.path ?? ""));
  const choices = terms.commands.map((command) => waysFor(command, built, new Set(homes).size === 1));
  const absent = terms.commands.find((_, index) => choices[index]?.length === 0);
  if (absent && (built.failure || absent.role !== "decode" || candidatesFor(absent, built.files).length > 0)) {
    return { failure: nothingToRun(absent, built), flags: [] };
  }
  const stated = choices.map(([first], index) => first ?? missing(terms.commands[index] as Command));
  const puzzles = problem.programs.easy[terms.easy] as readonly [unknown, unknown];
  const [easiest] = puzzles;
  const { run, report } = await callOn(subject, stated, { puzzle: easiest, turn: 0 });
  if (run.ending.kind === "our-fault") return { failure: run, flags: [] };
  const ending = report && endingOf({ ...subject, files: built.files, ways: stated, isProven: false }, easiest, report);
  if (ending?.kind === "returned" && problem.judge(easiest, ending.value).valid) {
    return {
      ways: stated,
      isProven: true,
      flags: flagsFor(terms.commands.flatMap((each, index) => strayWords(each, stated[index] as Way, built))),
    };
  }

  const ways: Way[] = [];
  const words: string[] = [];
  let isProven = false;
  // A program that hangs as stated most likely hangs in every way, which is not worth the whole limit each time.
  const limits = report ? undefined : { cpuSeconds: HANGING_SECONDS, wallSeconds: HANGING_SECONDS };
  for (const [index, command] of terms.commands.entries()) {
    const own = choices[index]?.length ? alike(choices[index], ways[0]) : [missing(command)];
    const call = (way: Way, puzzle: unknown) => callOn(subject, [...ways, way], { puzzle, turn: 0, limits });
    const tries = await findWay(own, {
      problem,
      role: command.role,
      puzzles,
      call,
      files: built.files,
      hasPython2: tools.present.has("python2"),
    });
    const best = tries[0] as Tried;
    const excuse = best.went < Went.blindly ? excuseFor(tries, command, built, tools) : undefined;
    const failure = excuse ?? lostSolver(tries, command, subject, built, level);
    if (failure) return { failure, flags: [] };
    ways.push(best.way);
    if (index === 0) isProven = best.went >= Went.blindly || best.called.run.solves > 0;
    words.push(...strayWords(command, best.way, built), ...fruitlessWords(subject, ways, tries, built));
    if (command.role === "encode" && best.called.run.solve?.status !== "satisfiable") {
      // With no model there is nothing to try the decoder on.
      const decoder = alike(choices[1] ?? [], best.way)[0] ?? (stated[1] as Way);
      return { ways: [best.way, decoder], isProven, flags: flagsFor(words) };
    }
  }
  return { ways, isProven, flags: flagsFor(words) };
}

/** A decoder is most likely called as its encoder is. */
function alike(ways: readonly Way[], encoder: Way | undefined): Way[] {
  if (!encoder?.stray) return [...ways];
  const shape = ({ command }: Way): string =>
    `${/\{(puzzle|result)\}/.test(command)} ${/\{(formula|answer)\}/.test(command)}`;
  const isAlike = (way: Way): number => Number(shape(way) === shape(encoder));
  return ways.toSorted((first, second) => isAlike(second) - isAlike(first));
}

/** An encoder without its decoder can still be right about puzzles that have no solution. */
function missing({ command }: Command): Way {
  return { command: `./${programOf(command).name}`, folder: "" };
}

function ours(message: string): Failure {
  return { ending: { kind: "our-fault", message }, output: "" };
}

function nothingToRun(command: Command, built: Built): Failure {
  if (built.failure) return built.failure;
  const [file] = candidatesFor(command, built.files);
  if (file?.kind === "foreign")
    return ours(`${file.path} is a binary for another system, and came without its source.`);
  if (file) return ours(`satgrade does not know how to build ${file.path}. The config can give a "build" command.`);
  const message = `The build made no program named ${programOf(command.command).name}.`;
  return { ending: { kind: "raised", loading: true, message }, output: "" };
}

/** Where a program's failure in every way is the machine's, or its build's. */
function excuseFor(tries: readonly Tried[], { role }: Command, built: Built, tools: Tools): Failure | undefined {
  for (const { way, called } of tries) {
    if (called.run.ending.kind === "our-fault") return called.run;
    const step = ownStep(called, role);
    const [interpreter] = way.command.split(" ");
    const lacking = (step ? notFoundIn(step) : []).find((name) => {
      return (
        !tools.present.has(name) && (toolNamed(name) !== undefined || (name === interpreter && !name.includes("/")))
      );
    });
    if (lacking && !lacking.startsWith(".")) return ours(howToInstall(lacking));
    if (step && FOR_ANOTHER_SYSTEM.test(step.errors)) {
      return ours(`${way.file ?? interpreter} was built for another system, and came without its source.`);
    }
  }
  return tries[0]?.way.isWrapper && tries[0].went === Went.nothing ? built.failure : undefined;
}

/** Where a program never reached our solver, and may have looked for one in a place that we could not lead there. */
function lostSolver(
  tries: readonly Tried[],
  { role }: Command,
  { problem }: Subject,
  built: Built,
  level: IsolationLevel,
): Failure | undefined {
  const { went, called, puzzle } = tries[0] as Tried;
  const steps = tries.flatMap((tried) => ownStep(tried.called, role) ?? []);
  const own = ownStep(called, role);
  if (!own || (role !== "run" && went >= Went.blindly)) return undefined;
  if (role === "run" && tries.some((tried) => tried.called.report?.formulas.length)) return undefined;
  if (problem.judge(puzzle, problem.programs.answerIn(puzzle, own.printed) ?? null).valid) return undefined;
  const [said] = steps.flatMap((step) => missedSolver(step) ?? []);
  // One that hides what its shell says then fails at the result file, or says "no solution".
  const mayBeSilent = role === "run" && (!crashed(own) || /No such file|NotFound|NoSuchFile|ENOENT/.test(own.errors));
  const path = mayBeSilent ? unledPathIn(built.files, level) : undefined;
  if (said === undefined && path === undefined) return undefined;
  const sign = said === undefined ? `Its source names ${path}` : `It says: ${said}`;
  return ours(
    `This submission never reached satgrade's solver, and seems to look for one elsewhere. ${sign}\n` +
      `Have it call minisat on the PATH, as by a pinned "${problem.name}.build" command that edits it, and grade again.`,
  );
}

function strayWords(command: Command, way: Way, built: Built): string[] {
  if (command.pinned) return way.stray ? [`The pinned command was run as ${describeWay(way, command.role)}.`] : [];
  const stated = describeWay({ command: command.command, folder: "" }, command.role);
  const isRescued = built.rescued.length > 0 && (way.isWrapper || built.made.has(way.file ?? ""));
  return [
    ...(way.stray || command.guessed
      ? [`The assignment states ${stated}, but it was graded as ${describeWay(way, command.role)}.`]
      : []),
    ...(isRescued ? [`Its Makefile failed, so satgrade compiled ${built.rescued.join(" and ")} itself.`] : []),
  ];
}

/** What was run and what came out, where no way gave a formula, or an answer from a model. */
function fruitlessWords(subject: Subject, ways: readonly Way[], tries: readonly Tried[], built: Built): string[] {
  const { went, called, puzzle } = tries[0] as Tried;
  if (went >= Went.blindly || !called.report) return [];
  const ending = endingOf({ ...subject, files: built.files, ways, isProven: false }, puzzle, called.report);
  const what = ending.kind === "returned" ? ending.unreadable : "message" in ending && ending.message;
  const { role } = subject.terms.commands[ways.length - 1] as Command;
  const others = [...new Set(tries.slice(1).map(({ way }) => describeWay(way, role)))].slice(0, 5);
  const also = others.length > 0 ? ` Also tried: ${others.join(", ")}.` : "";
  return what
    ? [`No way of calling gave ${role === "encode" ? "a formula" : "an answer"} for an easy puzzle: ${what}${also}`]
    : [];
}

function flagsFor(words: readonly string[]): Flag[] {
  return words.length === 0 ? [] : [{ kind: "other-calling-convention", message: [...new Set(words)].join(" ") }];
}
