import type { Command, ProgramTerms } from "../config/contract.ts";
import { decodeText } from "../files/read-text.ts";
import type { Problem } from "../problems/problem.ts";
import type { Files } from "../sandbox/encoder-source.ts";
import { makefileFor, mentions } from "../sandbox/program/build-steps.ts";
import { isCompiled } from "../sandbox/program/file-kinds.ts";
import {
  type Candidate,
  candidatesFor,
  folderOf,
  hasMain,
  nameOf,
  programsIn,
} from "../sandbox/program/find-program.ts";
import { programOf } from "../sandbox/program/stated-command.ts";
import { listed, matchingPin } from "./choose-encoder.ts";
import type { SourceChoice } from "./choose-source.ts";
import { isTester } from "./likeliest.ts";
import { withoutCopySuffix } from "./source-text.ts";
import type { Unread } from "./submission.ts";

interface Circumstances {
  /** This submission's pins: a file by the problem's name, and commands by keys such as `sudoku.encode`. */
  readonly pins: Readonly<Record<string, string | undefined>>;
  readonly unread: readonly Unread[];
  /** Whether the files hold work on another problem, to which code of no known name may then belong. */
  holdsOtherWork(): boolean;
}

/** A command with the file to show for it, which may be only the Makefile that builds it. */
type Placed = { readonly command: Command; readonly path?: string } | { readonly doubt: string };

const PAPER = /\.(md|pdf|docx?|tex|html|cnf|log)$/i;
const PIN_COMMANDS = "Staff can pin commands in the config.";
const MOST_COMPARED = 200;

/** Finds each program by its name, with any ending. Where a person could find what we cannot, staff must decide. */
export function choosePrograms(
  files: Files,
  problem: Problem,
  stated: ProgramTerms,
  around: Circumstances,
): SourceChoice {
  const { pins, unread } = around;
  const undecided = (reason: string): SourceChoice => ({ kind: "undecided", reason });
  const pinned = pins[problem.name];
  const [file, ...rivals] = pinned === undefined ? [] : matchingPin([...files.keys()], pinned);
  if (pinned !== undefined && (file === undefined || rivals.length > 0)) {
    return undecided(`The pinned file ${pinned} ${file ? "fits several of" : "is not among"} the submission's files.`);
  }
  const names = stated.commands.map(({ command }) => programOf(command).name);
  const pinnedAt = Math.max(
    0,
    names.findIndex((name) => name && nameOf(file ?? "").includes(name)),
  );
  const placed = stated.commands.map((command, index): Placed => {
    const own = pins[`${problem.name}.${command.role}`];
    if (own !== undefined) {
      const path = candidatesFor({ ...command, command: own }, files)[0]?.path ?? anyProgram(files);
      return { command: { ...command, command: own, pinned: true }, path };
    }
    return file !== undefined && index === pinnedAt
      ? { command: { ...command, file }, path: file }
      : place(command, files);
  });
  const [doubt] = placed.flatMap((each) => ("doubt" in each ? each.doubt : []));
  if (doubt) return undecided(`${doubt} Staff can pin a file or a command in the config.`);

  const found = placed.flatMap((each) => ("command" in each ? each : []));
  const build = pins[`${problem.name}.build`] ?? stated.build;
  const lost = found.filter(({ path }) => path === undefined).map(({ command }) => programOf(command.command).name);
  const chosen = (commands: readonly Command[], paths: readonly (string | undefined)[]): SourceChoice => {
    const programs = [...new Set(paths.flatMap((path) => path ?? []))];
    const entry = programs[0] as string;
    const source = { problem: problem.name, entry, files, contract: { ...stated, commands, build } };
    return { kind: "found", entry, programs, others: [], source };
  };
  const commands = found.map(({ command }) => command);
  const paths = found.map(({ path }) => path);
  if (lost.length === 0) return chosen(commands, paths);

  if (unread.length > 0) {
    const causes = unread.map(({ path, cause }) => `${path} (${cause})`);
    return undecided(`${lost.join(" or ")} may be in a file that was not read: ${listed(causes)}.`);
  }
  const isStarted = lost.length < found.length;
  const spare = spareMains(files, names).filter(({ path }) => {
    const isOwn = isStarted || path.toLowerCase().includes(problem.name) || !around.holdsOtherWork();
    return isOwn && !paths.includes(path);
  });
  const [only, ...more] = spare;
  const namesakes = [...files.keys()].filter((path) => {
    return !PAPER.test(path) && lost.some((name) => name && nameOf(path).split(".")[0] === name);
  });
  // The config's own command may make the programs out of files of any name and language.
  const isMaterial = (path: string): boolean => !PAPER.test(path) && !/\.txt$/i.test(path);
  const material = namesakes[0] ?? spare.find(({ kind }) => kind !== "script")?.path;
  const unknown = spare.length === 0 && !around.holdsOtherWork() ? [...files.keys()].find(isMaterial) : undefined;
  if (build !== undefined && (material ?? unknown)) return chosen(commands, [...paths, material ?? unknown]);
  // Source that is too broken to show its `main` is for the compiler to judge.
  const broken = programsIn(files).filter((each) => isCompiled(each) && namesakes.includes(each.path));
  const standIns = commands.map((command, index) => {
    const own = broken.find(({ path }) => nameOf(path) === names[index])?.path;
    if (paths[index] !== undefined) return command;
    if (only)
      return more.length === 0 && lost.length === 1 ? { ...command, file: only.path, guessed: true as const } : command;
    return own === undefined ? command : { ...command, file: own };
  });
  if (standIns.some((command, index) => command !== commands[index])) {
    return chosen(
      standIns,
      paths.map((path, index) => path ?? standIns[index]?.file),
    );
  }
  if (!only) {
    if (namesakes.length > 0) return undecided(`satgrade cannot run ${listed(namesakes)}. ${PIN_COMMANDS}`);
    if (paths[0] !== undefined) return chosen(commands, paths);
    return { kind: "missing", reason: `There is no ${problem.title} encoder: no program is named ${lost[0]}.` };
  }
  const seen = listed(spare.map(({ path }) => path));
  return undecided(`No program is named ${lost.join(" or ")}, but there are ${seen}. ${PIN_COMMANDS}`);
}

/** Whether the files hold a program under just the stated name. */
export function holdsPrograms(files: Files, { commands }: ProgramTerms): boolean {
  return commands.some((command) => pathOf(command, files) !== undefined);
}

function pathOf(command: Command, files: Files): string | undefined {
  const { name } = programOf(command.command);
  const [first] = candidatesFor(command, files);
  const makefile = makefileFor(files, name, first?.path);
  const isSource = first && first.kind !== "binary" && first.kind !== "foreign";
  if (isSource || !makefile) return first?.path ?? (name === undefined ? anyProgram(files) : undefined);
  // People want to see the source that `make` builds it from, which its rule most likely names.
  const rules = decodeText(files.get(makefile) as Uint8Array).split(/\n(?!\t)/);
  const rule = rules.find((each) => each.toLowerCase().match(/^([\w.-]+)\s*:/)?.[1] === name) ?? "";
  const source = spareMains(files, []).find((each) => isCompiled(each) && mentions(rule, nameOf(each.path)));
  return source?.path ?? first?.path ?? makefile;
}

function anyProgram(files: Files): string | undefined {
  return spareMains(files, [])[0]?.path ?? [...files.keys()].sort()[0];
}

function place(command: Command, files: Files): Placed {
  const { name = "" } = programOf(command.command);
  const [first, ...rest] = candidatesFor(command, files);
  const twins = first ? rest.filter((other) => isRival(first, other, files)) : [];
  if (first && twins.length > 0) {
    return { doubt: `Several files could be ${name}: ${listed([first, ...twins].map(({ path }) => path))}.` };
  }
  const path = pathOf(command, files);
  if (path !== undefined) return { command, path };

  // `sud2sat (1).py`, `Sud_2_Sat.py`, `sud2sat_final.py`, or the variant `sud2sat1` with no plain one beside it.
  const squeezed = (text: string): string => text.replace(/[\W_]/g, "");
  const mains = programsIn(files).filter((each) => hasMain(each, files) && !isTester(each.path));
  const alike = mains.filter(({ path }) => squeezed(nameOf(path)).includes(squeezed(name)));
  const [guess] = candidatesFor({ ...command, command: nameOf(alike[0]?.path ?? name) }, files).concat(alike);
  if (!guess) return { command };
  if (alike.some((each) => nameOf(each.path) !== nameOf(guess.path))) {
    return { doubt: `No program is named ${name}, and several could be it: ${listed(alike.map(({ path }) => path))}.` };
  }
  // A browser or an LMS renames a second upload, which is no fault of its author's.
  const isRenamed = nameOf(withoutCopySuffix(guess.path)) === name;
  return { command: { ...command, file: guess.path, ...(!isRenamed && { guessed: true }) }, path: guess.path };
}

/** Another version of the same file, in a folder that is no deeper. */
function isRival(first: Candidate, other: Candidate, files: Files): boolean {
  const [mine, theirs] = [first.path.split("/"), other.path.split("/")];
  if (mine.length !== theirs.length || mine.at(-1) !== theirs.at(-1)) return false;
  const isBuilt = ["binary", "foreign", "class", "jar"].includes(first.kind);
  const differs = Buffer.compare(files.get(first.path) as Uint8Array, files.get(other.path) as Uint8Array) !== 0;
  return !isBuilt && differs && folderOf(first.path) !== folderOf(other.path);
}

/** Source that could be a program, and is not a module of another's, a tester, or a variant of a named one. */
function spareMains(files: Files, names: readonly (string | undefined)[]): Candidate[] {
  const mains = programsIn(files).filter((each) => {
    const isNamed = names.some((name) => name && nameOf(each.path).includes(name));
    return !isNamed && !isTester(each.path) && !["class", "foreign"].includes(each.kind) && hasMain(each, files);
  });
  if (mains.length > MOST_COMPARED) return mains;
  const texts = [...files].map(([path, bytes]) => ({ path, text: Buffer.from(bytes.subarray(0, 8192)).toString() }));
  const isImported = ({ path, kind }: Candidate): boolean => {
    if (kind !== "script" && kind !== "typescript") return false;
    const line = new RegExp(
      String.raw`^\s*(import|from|.*require\(|source|\.) .*\b${nameOf(path).replace(/\W/g, ".")}\b`,
      "im",
    );
    return texts.some((other) => other.path !== path && line.test(other.text));
  };
  const isBuiltFromAnother = (each: Candidate): boolean =>
    each.kind === "binary" && mains.some((other) => other.kind !== "binary");
  return mains.filter((each) => !isImported(each) && !isBuiltFromAnother(each));
}
