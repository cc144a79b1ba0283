import { posix } from "node:path";
import { decodeText } from "../../files/read-text.ts";
import type { Files } from "../encoder-source.ts";
import { type Step, shellWord } from "./call.ts";
import { bareCode, isMakefile, MAIN } from "./file-kinds.ts";
import { type Candidate, folderOf, hasMain, isAside, programsIn } from "./find-program.ts";

const NEEDS_CPP_20 =
  /#\s*include\s*<(ranges|span|concepts|numbers|bit|format|compare)>|\branges::|\.(contains|starts_with|ends_with)\(/;

/** A path as an argument that no compiler takes for an option. */
export function pathWord(path: string): string {
  return shellWord(/^[-@]/.test(path) ? `./${path}` : path);
}

export function mentions(text: string, name: string): boolean {
  return new RegExp(`(?<![\\w-])${name.replace(/\W/g, "\\$&")}(?![\\w-])`, "i").test(text);
}

/** The Makefile nearest above a program's file; with no such file, the topmost that mentions the program. */
export function makefileFor(files: Files, name: string | undefined, path: string | undefined): string | undefined {
  const makefiles = [...files.keys()].filter(isMakefile).sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  const naming = makefiles.filter((each) => !name || mentions(decodeText(files.get(each) as Uint8Array), name));
  if (path === undefined) return naming[0];
  const above = makefiles.filter((each) => path.startsWith(folderOf(each)));
  // One that was left among starters or drafts builds those, and not this program.
  const elsewhere = naming.find((each) => !isAside(each) || isAside(path));
  return above.find((each) => naming.includes(each)) ?? above.at(-1) ?? elsewhere;
}

/** `-k`, since a broken variant beside a program must not keep it from being built. The first target may be another. */
export function makeStep(files: Files, makefile: string, names: readonly string[]): Step {
  const text = decodeText(files.get(makefile) as Uint8Array);
  const name = posix.basename(makefile);
  const make = /^(GNUm|[Mm])akefile$/.test(name) ? "make -k" : `make -k -f ${name}`;
  const targets = text.match(/^[\w.-]+(?=[ \t]*:(?!=))/gm) ?? [];
  const wanted = [...new Set(targets.filter((target) => names.includes(target.toLowerCase())))];
  const rest = wanted.map((target) => `[ -e ${target} ] || ${make} ${target} || status=$?; `).join("");
  return { folder: folderOf(makefile), command: rest ? `${make}; status=$?; ${rest}exit $status` : make };
}

/**
 * Compiles one program as its author would by hand: with no optimisation, which turns slips such as a missing `return`
 * into crashes. Sources without a `main` may be its parts, or may belong to another program.
 */
export function compileStep(files: Files, main: Candidate): Step {
  const textOf = (path: string): string => decodeText(files.get(path) as Uint8Array);
  const sources = programsIn(files).filter(({ kind }) => kind === "c" || kind === "c++");
  const headers = [...files.keys()].filter((path) => /\.(h|hh|hpp|hxx)$/i.test(path));
  const everything = [...sources.map(({ path }) => path), ...headers].map(textOf).join("\n");
  const included = new Set(Array.from(everything.matchAll(/#\s*include\s*"(?:.*\/)?(.*?)"/g), ([, name]) => name));
  const parts = sources.filter((each) => {
    const isOthers = /(^|\/)minisat[^/]*\//i.test(each.path) || (each.kind === "c++" && main.kind === "c");
    return !isOthers && !hasMain(each, files) && !included.has(posix.basename(each.path));
  });
  const near = parts.filter(({ path }) => folderOf(path) === folderOf(main.path));
  const plain = main.path.replace(/\.[^.]*$/, "");
  const isTaken = [...files.keys()].some((path) => path === plain || path.startsWith(`${plain}/`));
  const compiler = main.kind === "c" ? "gcc" : NEEDS_CPP_20.test(everything) ? "g++ -std=gnu++20" : "g++";
  const folders = [...new Set(headers.map(folderOf))].filter((folder) => folder !== folderOf(main.path));
  const options = [
    ...folders.map((folder) => shellWord(`-I./${folder}`)),
    "-o",
    pathWord(plain + (isTaken ? ".out" : "")),
  ];
  const attempts = [parts, near, []].map((others) =>
    [compiler, ...options, ...[main, ...others].map(({ path }) => pathWord(path)), "-lm", "-pthread"].join(" "),
  );
  return { folder: "", command: [...new Set(attempts)].join(" || ") };
}

/** Where a Java file's package begins, and the full name of its class with `main`. */
export function javaClassOf(files: Files, path: string): { root: string; name: string } {
  const code = bareCode(files.get(path) ?? new Uint8Array());
  const inPackage = /^\s*package\s+([\w.]+)\s*;/m.exec(code)?.[1];
  let outermost = code.slice(0, Math.max(0, code.search(MAIN)));
  for (let before = ""; before !== outermost; ) [before, outermost] = [outermost, outermost.replace(/\{[^{}]*\}/g, "")];
  const name = [...(outermost.split("{")[0] ?? "").matchAll(/\bclass\s+(\w+)/g)].at(-1)?.[1] ?? posix.parse(path).name;
  const tail = inPackage ? `${inPackage.replaceAll(".", "/")}/` : "";
  const folder = folderOf(path);
  const root = `/${folder}`.endsWith(`/${tail}`) ? folder.slice(0, folder.length - tail.length) : folder;
  return { root, name: inPackage ? `${inPackage}.${name}` : name };
}

export function jarsIn(files: Files): string[] {
  return [...files.keys()].filter((path) => /\.jar$/i.test(path)).sort();
}

/** One `javac` for the programs of one source tree. All its files go in if they can; variants may repeat a class. */
export function javacSteps(files: Files, mains: readonly Candidate[]): Step[] {
  const rootOf = ({ path }: Candidate): string => javaClassOf(files, path).root;
  const sources = programsIn(files).filter(({ kind }) => kind === "java");
  return [...new Set(mains.map(rootOf))].map((root) => {
    const own = mains.filter((each) => rootOf(each) === root);
    const parts = sources.filter((each) => rootOf(each) === root && !hasMain(each, files));
    const top = shellWord(`./${root}`);
    const path = shellWord([`./${root}`, ...jarsIn(files)].join(":"));
    const javac = `javac -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -encoding UTF-8 -d ${top} -cp ${path}`;
    const attempts = [[...own, ...parts], own].map((some) =>
      [javac, ...some.map(({ path }) => pathWord(path))].join(" "),
    );
    return { folder: "", command: [...new Set(attempts)].join(" || ") };
  });
}
