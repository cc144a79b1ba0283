import { posix } from "node:path";
import type { Limits } from "../../config/config.ts";
import type { Command, ProgramTerms } from "../../config/contract.ts";
import { decodeText } from "../../files/read-text.ts";
import type { Files } from "../../sandbox/encoder-source.ts";
import {
  compileStep,
  javaClassOf,
  javacSteps,
  makefileFor,
  makeStep,
  mentions,
} from "../../sandbox/program/build-steps.ts";
import type { Step, StepReport } from "../../sandbox/program/call.ts";
import { buildComplaint, type Complaint, notFoundIn } from "../../sandbox/program/complaints.ts";
import { isCompiled, isShell, isSolver, kindOf } from "../../sandbox/program/file-kinds.ts";
import { type Candidate, candidatesFor, hasMain, nameOf, programsIn } from "../../sandbox/program/find-program.ts";
import { programOf } from "../../sandbox/program/stated-command.ts";
import { howToInstall, toolNamed } from "../../sandbox/program/tools.ts";
import type { Ending } from "../run.ts";
import type { Stage } from "./stage.ts";

/** Opens a stage on these files, of which some were made by a build. */
export type StageFor = (files: Files, made: ReadonlySet<string>) => Stage;

export interface Failure {
  readonly ending: Ending;
  readonly output: string;
}

export interface Built {
  /** The submission without the binaries that its sources should give, and with what was made. */
  readonly files: Files;
  readonly made: ReadonlySet<string>;
  /** The first thing that went wrong. It counts only if a program is then missing or does not work. */
  readonly failure?: Failure;
  /** The sources that we compiled ourselves after `make` or the config's command had failed. */
  readonly rescued: readonly string[];
}

/** A case's limits suit an encoder and not a compiler, so a build gets at least these. */
function buildLimits(limits: Limits): Partial<Limits> {
  const least = { cpuSeconds: 180, wallSeconds: 60, memoryMiB: 2048, processes: 64, outputMiB: 16 };
  const keys = Object.keys(least) as (keyof typeof least)[];
  return Object.fromEntries(keys.map((key) => [key, Math.max(least[key], limits[key])]));
}

/** Builds with the config's command; or with `make`, and then with a compiler whatever that left unbuilt. */
export async function build(handedIn: Files, terms: ProgramTerms, stageFor: StageFor, limits: Limits): Promise<Built> {
  const files = withoutStaleBinaries(handedIn, terms);
  const made = new Set<string>();
  const failures: Failure[] = [];
  const keep = (path: string, bytes: Uint8Array): void => {
    files.set(path, bytes);
    made.add(path);
  };
  const perform = async (steps: readonly Step[]): Promise<void> => {
    if (steps.length === 0) return;
    const stage = stageFor(files, made);
    const { run, report } = await stage(
      { kind: "build", steps, puzzle: "" },
      { puzzle: null, limits: buildLimits(limits) },
    );
    if (!report) failures.push({ ending: asBuilds(run.ending), output: run.output });
    for (const [index, step] of steps.entries()) {
      const done = report?.steps[index];
      if (done?.status) failures.push({ ending: await whyItFailed(step, done, handedIn, stage), output: run.output });
    }
    for (const [path, data] of report?.products ?? []) keep(path, Buffer.from(data, "base64"));
  };

  await perform(terms.build === undefined ? makeSteps(files, terms) : [{ command: terms.build, folder: "" }]);
  const makeFailed = failures.length > 0;
  // The config's command is the assignment's rule, so what it refuses stays unbuilt.
  const unbuilt = makeFailed && terms.build !== undefined ? [] : unbuiltSources(files, made, terms);
  const ofKind = (...kinds: string[]): Candidate[] => unbuilt.filter(({ kind }) => kinds.includes(kind));
  await perform([...ofKind("c", "c++").map((main) => compileStep(files, main)), ...javacSteps(files, ofKind("java"))]);
  for (const { path } of ofKind("typescript")) {
    const { transpile } = await import("../../sandbox/program/typescript.ts");
    const result = await transpile(path, files);
    if ("code" in result) keep(result.path, result.code);
    else failures.push({ ending: buildError("TypeScript", result), output: "" });
  }
  // Our fault is never a student's zero, so it goes first. A line of source says more than a line of a Makefile.
  const failure =
    failures.find(({ ending }) => ending.kind === "our-fault") ??
    failures.find(({ ending }) => ending.kind === "raised" && /\.\w+$/.test(ending.at?.file ?? "")) ??
    failures[0];
  return { files, made, failure, rescued: makeFailed ? unbuilt.filter(isCompiled).map(({ path }) => path) : [] };
}

/** A binary may be for another system, or older than its source, and `make` would take it for up to date. */
export function withoutStaleBinaries(files: Files, terms: ProgramTerms): Map<string, Uint8Array> {
  const sources = programsIn(files).filter((each) => isCompiled(each) || each.kind === "other-source");
  const hasBuild = terms.build !== undefined || makeSteps(files, terms).length > 0;
  const buildable = hasBuild ? sources : sources.filter(isCompiled);
  const isStale = ([path, bytes]: [string, Uint8Array]): boolean => {
    const { kind } = kindOf(path, bytes);
    if (kind === "class") return buildable.some((each) => each.kind === "java");
    if (/\.(o|gch)$/.test(path)) return buildable.length > 0;
    if (isSolver(path, bytes) || (kind !== "binary" && kind !== "foreign")) return false;
    const makefile = makefileFor(files, nameOf(path), undefined);
    return buildable.some((each) => makefile !== undefined || nameOf(each.path) === nameOf(path));
  };
  return new Map([...files].filter((file) => !isStale(file)));
}

function makeSteps(files: Files, { commands }: ProgramTerms): Step[] {
  const names = commands.map(({ command }) => programOf(command).name);
  const makefiles = commands.flatMap((command, index) => {
    const path = command.pinned ? "" : candidatesFor(command, files)[0]?.path;
    return makefileFor(files, names[index], path) ?? [];
  });
  const targets = names.flatMap((name) => name ?? []);
  return [...new Set(makefiles)].map((makefile) => makeStep(files, makefile, targets));
}

/** The main files that a command names, or that its wrapper script does, and for which nothing has been made. */
function unbuiltSources(files: Files, made: ReadonlySet<string>, { commands }: ProgramTerms): Candidate[] {
  const all = programsIn(files);
  const needsBuilding = (each: Candidate): boolean => isCompiled(each) || each.kind === "typescript";
  const mains = all.filter((each) => needsBuilding(each) && hasMain(each, files));
  const products = all.filter(({ path }) => made.has(path)).map(({ path }) => nameOf(path));
  const namesOf = ({ path, kind }: Candidate): string[] => {
    const className = kind === "java" ? javaClassOf(files, path).name.split(".").slice(-1) : [];
    return [posix.parse(path).name, ...className].map((name) => name.toLowerCase());
  };
  const wantedBy = (command: Command): Candidate[] => {
    const candidates = command.pinned ? [] : candidatesFor(command, files, made);
    const wrappers = candidates.filter(isShell).map(({ path }) => decodeText(files.get(path) as Uint8Array));
    const text = [command.pinned ? command.command : "", ...wrappers].join("\n").replace(/^\s*#.*/gm, "");
    const own = candidates.some(({ path }) => made.has(path)) ? [] : candidates.filter(needsBuilding).slice(0, 1);
    return [...own, ...mains.filter((each) => namesOf(each).some((name) => mentions(text, name)))];
  };
  const wanted = new Map(commands.flatMap(wantedBy).map((each) => [each.path, each]));
  return [...wanted.values()].filter((each) => !namesOf(each).some((name) => products.includes(name)));
}

/** The student's, unless a tool that the step needs is missing or does not even start. */
async function whyItFailed(step: Step, report: StepReport, files: Files, stage: Stage): Promise<Ending> {
  const [tool = ""] = step.command.split(/\s/);
  const complaint = buildComplaint(report, files, step.folder);
  const suspects = new Set([...notFoundIn(report), ...(complaint.at ? [] : [tool])]);
  for (const name of [...suspects].filter((each) => /^[\w+./-]+$/.test(each) && !each.startsWith("."))) {
    if (name !== tool && !toolNamed(name)) continue;
    const hasVersion = toolNamed(name) !== undefined && !/^(sh|awk)$/.test(name);
    const starts = hasVersion ? `${name} --version || ${name} version || ${name} -version` : `command -v ${name}`;
    const trial = await stage({ kind: "build", steps: [{ command: starts, folder: "" }], puzzle: "" });
    if (trial.report?.steps[0]?.status !== 0) return { kind: "our-fault", message: howToInstall(name) };
  }
  return buildError(toolNamed(tool) ?? `\`${step.command}\``, complaint);
}

function buildError(tool: string, { message, at }: Complaint): Ending {
  return { kind: "raised", loading: true, message: `${message} (while building with ${tool})`, at };
}

function asBuilds(ending: Ending): Ending {
  return "message" in ending ? { ...ending, message: ending.message.replace(/^The encoder/, "The build") } : ending;
}
