import { posix } from "node:path";
import { type Command, PLACEHOLDER, type Role } from "../../config/contract.ts";
import { decodeText } from "../../files/read-text.ts";
import { jarsIn, javaClassOf, pathWord } from "../../sandbox/program/build-steps.ts";
import { PLACES, type Step, SUBMISSION, shellWord } from "../../sandbox/program/call.ts";
import { isCompiled, isShell } from "../../sandbox/program/file-kinds.ts";
import { type Candidate, candidatesFor, folderOf, nameOf, programsIn } from "../../sandbox/program/find-program.ts";
import { programOf } from "../../sandbox/program/stated-command.ts";
import type { Built } from "./build.ts";

/** One way to call one program. */
export interface Way extends Step {
  /** It departs from the assignment. */
  readonly stray?: true;
  /** The program's file, unless the command is run as it was stated. */
  readonly file?: string;
  /** It only starts other programs, which may be what a failed build lacks. */
  readonly isWrapper?: boolean;
}

/** What students give their programs, whatever they were told. Standard input has the puzzle or result in each way. */
const USUAL: Readonly<Record<Role, readonly string[]>> = {
  encode: ["", "{puzzle}", "{puzzle} {formula}"],
  decode: ["", "{result}", "{result} {answer}", "{puzzle} {result}", "{result} {puzzle}"],
  run: ["{puzzle}", "", "{puzzle} {solver}", "{solver} {puzzle}", "{solver}", "{puzzle} {answer}"],
};

/** The quick compiler alone starts sooner, and one collector thread keeps CPU time the same on any machine. */
const JAVA = "java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData";
const MOST_FILES = 3;
const MOST_NAMES = 6;

/** The ways to try, the stated one first. Empty if there is nothing to run. */
export function waysFor(command: Command, built: Built, sharesFolder: boolean): Way[] {
  const withOutput = (way: Way): Way => {
    const place = command.role === "encode" ? "formula" : "answer";
    return way.command.includes(`{${place}}`) ? { ...way, output: PLACES[place] } : way;
  };
  const asStated = withOutput({ command: command.command, folder: "", isWrapper: true });
  if (command.pinned) return [asStated];
  const stated = programOf(command.command);
  const starts = startsOf(command, built, sharesFolder);
  const given = (args: string): Way[] =>
    starts.map((start) => withOutput({ ...start, command: `${start.command} ${args}`.trim() }));
  const fixed = starts.slice(0, 1).flatMap((start) =>
    fileNamesIn(built, start.file as string).flatMap((name): Way[] => {
      const path = posix.join(SUBMISSION, start.folder, name);
      return path.startsWith(`${SUBMISSION}/`) ? [{ ...start, inputs: [path] }] : [];
    }),
  );
  const strays = [...otherArguments(command.role, stated.arguments).flatMap(given), ...fixed];
  const isLiteral =
    stated.hasLauncher && command.file === undefined && (starts.length === 0 || /\s-/.test(command.command));
  return [
    ...(isLiteral ? [asStated] : []),
    ...given(stated.arguments),
    ...strays.map((way): Way => ({ ...way, stray: true })),
  ];
}

/** The stated numbers, such as a horizon, go along at first: a puzzle's text may not hold them. */
function otherArguments(role: Role, stated: string): string[] {
  const isNumber = ([, name = ""]: RegExpMatchArray): boolean => !Object.hasOwn(PLACES, name);
  const numbers = [...stated.matchAll(PLACEHOLDER)]
    .filter(isNumber)
    .map(([word]) => word)
    .join(" ");
  const placed = USUAL[role].flatMap((paths) => [
    `${paths} ${numbers}`,
    paths.replace("{puzzle}", `{puzzle} ${numbers}`),
    `${numbers} ${paths}`,
  ]);
  const tidy = [...placed, ...USUAL[role]].map((words) => words.trim().replace(/ +/g, " "));
  return [...new Set(tidy)].filter((words) => words !== stated);
}

/** Each file that may be the program, from its own folder and from the top. Two programs may pass a file between them. */
function startsOf(command: Command, built: Built, sharesFolder: boolean): Way[] {
  const { files, made } = built;
  const candidates = candidatesFor(command, files, made).flatMap((each) => runnable(each, built) ?? []);
  const distinct = [...new Map(candidates.map((each) => [each.path, each])).values()].slice(0, MOST_FILES);
  return distinct.flatMap((file, rank) => {
    const own = folderOf(file.path);
    const folders = new Set(isShell(file) || (sharesFolder && !made.has(file.path)) ? [own, ""] : ["", own]);
    return Array.from(folders, (folder) => ({
      command: startOf(file, built, folder),
      folder,
      file: file.path,
      isWrapper: isShell(file),
      ...(rank > 0 && { stray: true as const }),
    }));
  });
}

/** What can be started as it is. A Java class need not have its file's name. */
function runnable(file: Candidate, { files, made }: Built): Candidate | undefined {
  if (["script", "binary", "class", "jar"].includes(file.kind)) return file;
  if (file.kind !== "java") return undefined;
  const tail = `/${javaClassOf(files, file.path).name.replaceAll(".", "/")}.class`;
  const path = [...made].find((each) => `/${each}`.endsWith(tail));
  return path === undefined ? undefined : { kind: "class", path };
}

function startOf(file: Candidate, { files, made }: Built, folder: string): string {
  const from = (path: string): string => posix.relative(`/${folder}`, `/${path}`) || ".";
  const path = from(file.path);
  if (file.kind === "script") {
    const hasMap = file.interpreter === "node" && made.has(file.path);
    const words = [file.interpreter, ...(hasMap ? ["--enable-source-maps"] : []), ...(file.options ?? [])];
    return `${words.map(shellWord).join(" ")} ${pathWord(path)}`;
  }
  if (file.kind === "jar") return `${JAVA} -jar ${pathWord(path)}`;
  if (file.kind !== "class") return shellWord(`./${path}`);
  // A class file holds its own full name, which is the longest end of its path that occurs in it.
  const bytes = Buffer.from(files.get(file.path) as Uint8Array);
  const parts = file.path.replace(/\.class$/, "").split("/");
  const depth = Math.max(
    0,
    parts.findIndex((_, at) => bytes.includes(`${parts.slice(at).join("/")}\x01`) || at === parts.length - 1),
  );
  const places = [parts.slice(0, depth).join("/"), ...jarsIn(files)].map(from);
  return `${JAVA} -cp ${shellWord(places.join(":"))} ${shellWord(parts.slice(depth).join("."))}`;
}

/** Names of files that a program's source has in it, and so may read. Its own source goes first. */
function fileNamesIn({ files, made }: Built, path: string): string[] {
  const sources = programsIn(files).filter(
    (each) => !made.has(each.path) && (isCompiled(each) || ["script", "typescript"].includes(each.kind)),
  );
  const isOwn = (each: Candidate): number => Number(nameOf(each.path) === nameOf(path));
  const text = sources
    .sort((first, second) => isOwn(second) - isOwn(first))
    .map((each) => decodeText(files.get(each.path) as Uint8Array))
    .join("\n");
  const forms =
    /(?:open|stream(?: \w+)?|File\w*|Path\.of|Paths\.get|Path) ?\(\s*["']([\w./-]{1,80})["']|["'\s<]([\w./-]{1,80}\.(?:txt|in|out|dat|cnf|sat|sol|res|sud|map|xsb))\b/g;
  const names = Array.from(text.matchAll(forms), ([, opened, mentioned]) => (opened ?? mentioned) as string);
  const isCode = (name: string): boolean => sources.some((each) => posix.basename(each.path) === posix.basename(name));
  return [...new Set(names)].filter((name) => !/^\/|[./]$/.test(name) && !isCode(name)).slice(0, MOST_NAMES);
}

/** As someone would type it, in backquotes. */
export function describeWay(way: Way, role: Role): string {
  const named = (path: string): string => posix.relative(posix.join(SUBMISSION, way.folder), path);
  const input = role === "decode" ? "result" : "puzzle";
  const command = way.command.replace(JAVA, "java").replace(PLACEHOLDER, (_, name: string) => name.toUpperCase());
  const isGiven = way.inputs !== undefined || way.command.includes(`{${input}}`);
  const hasOwnOutput = way.output?.startsWith(`${SUBMISSION}/`);
  return [
    `\`${command}${isGiven ? "" : ` < ${input.toUpperCase()}`}\``,
    ...(way.inputs ?? []).map((path) => `with the ${input} in ${named(path)}`),
    ...(way.output && !Object.values<string>(PLACES).includes(way.output)
      ? [`writing to ${hasOwnOutput ? named(way.output) : posix.basename(way.output)}`]
      : []),
  ].join(" ");
}
