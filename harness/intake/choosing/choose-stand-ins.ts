import { posix } from "node:path";
import type { Command } from "../../config/contract.ts";
import type { Problem } from "../../problems/problem.ts";
import type { Files } from "../../sandbox/encoder-source.ts";
import { isCompiled } from "../../sandbox/program/file-kinds.ts";
import { type Candidate, hasMain, nameOf, programsIn } from "../../sandbox/program/find-program.ts";
import { programOf } from "../../sandbox/program/stated-command.ts";
import type { EncoderChoice } from "../submission.ts";
import { listed } from "./choose-encoder.ts";
import { isTester } from "./likeliest.ts";

/** A command with the file to show for it, which may be only the Makefile that builds it. */
export interface Placed {
  readonly command: Command;
  readonly path?: string;
}

interface Search {
  readonly files: Files;
  readonly problem: Problem;
  /** The config has a command that builds the programs. */
  readonly hasBuild: boolean;
  /** Whether the files hold work on another problem, to which code of no known name may then belong. */
  holdsOtherWork(): boolean;
}

const PAPER = /\.(md|pdf|docx?|tex|html|cnf|log)$/i;
const MOST_COMPARED = 200;

export function namesOfLost(placed: readonly Placed[]): (string | undefined)[] {
  return placed.filter(({ path }) => path === undefined).map(({ command }) => programOf(command.command).name);
}

/** Looks for other files to stand for the programs that were not found by name. Only a decoder may stay lost. */
export function chooseStandIns(
  placed: readonly Placed[],
  { files, problem, hasBuild, holdsOtherWork }: Search,
): readonly Placed[] | Exclude<EncoderChoice, { kind: "found" }> {
  const lost = namesOfLost(placed);
  const nameFor = ({ command }: Command): string | undefined => programOf(command).name;
  const filled = (fill: (command: Command) => Placed): Placed[] =>
    placed.map((each) => (each.path === undefined ? fill(each.command) : each));
  const spare = spareMains(
    files,
    placed.map(({ command }) => nameFor(command)),
  ).filter(({ path }) => {
    const isOwn = lost.length < placed.length || path.toLowerCase().includes(problem.name) || !holdsOtherWork();
    return isOwn && !placed.some((each) => each.path === path);
  });
  const others = [...files.keys()].filter((path) => !PAPER.test(path));
  const namesakes = others.filter((path) => lost.includes(nameOf(path).split(".")[0]));

  // The config's own command may make the programs out of files of any name and language.
  const unknown = spare.length === 0 && !holdsOtherWork() ? others.find((path) => !/\.txt$/i.test(path)) : undefined;
  const material = namesakes[0] ?? spare.find(({ kind }) => kind !== "script")?.path ?? unknown;
  if (hasBuild && material !== undefined) return filled((command) => ({ command, path: material }));

  const [only] = spare;
  if (only && spare.length === 1 && lost.length === 1) {
    return filled((command) => ({ command: { ...command, file: only.path, guessed: true }, path: only.path }));
  }
  // Source that is too broken to show its `main` is for the compiler to judge.
  const broken = programsIn(files).filter((each) => isCompiled(each) && namesakes.includes(each.path));
  if (!only && broken.length > 0) {
    return filled((command) => {
      const file = broken.find(({ path }) => nameOf(path) === nameFor(command))?.path;
      return { command: { ...command, file }, path: file };
    });
  }
  const seen = [...new Set([...namesakes, ...spare.map(({ path }) => path)])];
  if (seen.length > 0) {
    const reason = `No program that can be run is named ${lost.join(" or ")}, so staff must look at ${listed(seen)}. They can pin commands in the config.`;
    return { kind: "undecided", reason };
  }
  if (placed[0]?.path !== undefined) return placed;
  return { kind: "missing", reason: `There is no ${problem.title} encoder: no program is named ${lost[0]}.` };
}

/** Source that could be a program, and is not a module of another's, a tester, or a variant of a named one. */
export function spareMains(files: Files, names: readonly (string | undefined)[]): Candidate[] {
  const mains = programsIn(files).filter((each) => {
    const isNamed = names.some((name) => name && nameOf(each.path).includes(name));
    // Any text with no ending can pass for a shell script.
    const isText = each.kind === "script" && posix.extname(each.path) === "" && files.get(each.path)?.[0] !== 0x23;
    return (
      !isNamed && !isText && !isTester(each.path) && !["class", "foreign"].includes(each.kind) && hasMain(each, files)
    );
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
