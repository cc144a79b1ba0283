import { posix } from "node:path";
import type { Command, ProgramTerms } from "../../config/contract.ts";
import { decodeText } from "../../files/read-text.ts";
import type { Problem } from "../../problems/problem.ts";
import type { Files } from "../../sandbox/encoder-source.ts";
import { makefileFor, mentions } from "../../sandbox/program/build-steps.ts";
import { isCompiled } from "../../sandbox/program/file-kinds.ts";
import {
  type Candidate,
  candidatesFor,
  folderOf,
  hasMain,
  nameOf,
  programsIn,
} from "../../sandbox/program/find-program.ts";
import { programOf } from "../../sandbox/program/stated-command.ts";
import type { Unread } from "../submission.ts";
import { listed, matchingPin } from "./choose-encoder.ts";
import type { SourceChoice } from "./choose-source.ts";
import { chooseStandIns, namesOfLost, type Placed, spareMains } from "./choose-stand-ins.ts";
import { isTester } from "./likeliest.ts";
import { withoutCopySuffix } from "./source-text.ts";

interface Circumstances {
  /** This submission's pins: a file by the problem's name, and commands by keys such as `sudoku.encode`. */
  readonly pins: Readonly<Record<string, string | undefined>>;
  readonly unread: readonly Unread[];
  holdsOtherWork(): boolean;
}

type Doubt = { readonly doubt: string };

/** Finds each program by its name, with any ending. Where a person could find what we cannot, staff must decide. */
export function choosePrograms(
  files: Files,
  problem: Problem,
  stated: ProgramTerms,
  around: Circumstances,
): SourceChoice {
  const { pins, unread, holdsOtherWork } = around;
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
  const placed = stated.commands.map((command, index): Placed | Doubt => {
    const own = pins[`${problem.name}.${command.role}`];
    if (own !== undefined) {
      const path = candidatesFor({ ...command, command: own }, files)[0]?.path ?? anyProgram(files);
      return { command: { ...command, command: own, pinned: true }, path };
    }
    if (file === undefined) return place(command, files);
    return index === pinnedAt ? { command: { ...command, file }, path: file } : placeBeside(file, command, files);
  });
  const [doubt] = placed.flatMap((each) => ("doubt" in each ? each.doubt : []));
  if (doubt) return undecided(`${doubt} Staff can pin a file or a command in the config.`);

  const named = placed.flatMap((each) => ("command" in each ? each : []));
  const build = pins[`${problem.name}.build`] ?? stated.build;
  const lost = namesOfLost(named);
  if (lost.length > 0 && unread.length > 0) {
    const causes = unread.map(({ path, cause }) => `${path} (${cause})`);
    return undecided(`${lost.join(" or ")} may be in a file that was not read: ${listed(causes)}.`);
  }
  const search = { files, problem, hasBuild: build !== undefined, holdsOtherWork };
  const found = lost.length === 0 ? named : chooseStandIns(named, search);
  if ("kind" in found) return found;
  const programs = [...new Set(found.flatMap(({ path }) => path ?? []))];
  const entry = programs[0] as string;
  const contract = { ...stated, commands: found.map(({ command }) => command), build };
  const others = found.flatMap((each) => passedOver(each, files));
  return { kind: "found", entry, programs, others, source: { problem: problem.name, entry, files, contract } };
}

/** Other sources with the program's name, such as the work itself beside a starter in another language. */
function passedOver({ command, path }: Placed, files: Files): string[] {
  if (command.pinned) return [];
  return candidatesFor(command, files).flatMap((each) => (each.path === path || isBuilt(each) ? [] : each.path));
}

function isBuilt({ kind }: Candidate): boolean {
  return ["binary", "foreign", "class", "jar"].includes(kind);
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

/** A pin chooses a version of the work, so the other program comes from the same folder and language, if it is there. */
function placeBeside(pinned: string, command: Command, files: Files): Placed | Doubt {
  const usual = place(command, files);
  const file = candidatesFor(command, files).find(
    ({ path }) => folderOf(path) === folderOf(pinned) && posix.extname(path) === posix.extname(pinned),
  )?.path;
  const isUsual = file === undefined || ("path" in usual && usual.path === file);
  return isUsual ? usual : { command: { ...command, file }, path: file };
}

function place(command: Command, files: Files): Placed | Doubt {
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
  const differs = Buffer.compare(files.get(first.path) as Uint8Array, files.get(other.path) as Uint8Array) !== 0;
  return !isBuilt(first) && differs && folderOf(first.path) !== folderOf(other.path);
}
