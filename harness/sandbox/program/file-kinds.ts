import { posix } from "node:path";
import { decodeText } from "../../files/read-text.ts";
import { toolNamed } from "./tools.ts";

/** What a file is, as far as running it goes. */
export type FileKind =
  | { readonly kind: "script"; readonly interpreter: string; readonly options?: readonly string[] }
  | { readonly kind: "typescript" | "c" | "c++" | "java" | "class" | "jar" | "binary" }
  /** A binary for another system; source that only a Makefile or the config can build; anything else. */
  | { readonly kind: "foreign" | "other-source" | "data" };

const INTERPRETERS: Readonly<Record<string, string>> = {
  py: "python3",
  sh: "bash",
  bash: "bash",
  js: "node",
  mjs: "node",
  cjs: "node",
  pl: "perl",
  rb: "ruby",
  php: "php",
  lua: "lua",
  jl: "julia",
  rkt: "racket",
  r: "Rscript",
};

const KINDS: readonly (readonly [RegExp, Exclude<FileKind["kind"], "script">])[] = [
  [/(?<!\.d)\.[cm]?ts$/i, "typescript"],
  [/\.c$/, "c"],
  [/\.(c|cc|cpp|cxx|c\+\+)$/i, "c++"],
  [/\.java$/i, "java"],
  [/\.class$/, "class"],
  [/\.jar$/i, "jar"],
  [/\.(kt|scala|cs|go|rs|hs|ml|swift|zig|lisp)$/i, "other-source"],
  [/\.(o|so|a|dylib|dll|obj)$/i, "data"],
];

const NATIVE = process.platform === "darwin" ? /^(c[ef]faedfe|cafebabe)/ : /^7f454c46/;
const ANY_BINARY = /^(7f454c46|c[ef]faedfe|cafebabe|4d5a(..)*00)/;

/** By its ending; a file with none, by its first bytes, its `#!` line, or its looks. */
export function kindOf(path: string, bytes: Uint8Array): FileKind {
  const kind = KINDS.find(([ending]) => ending.test(path))?.[1];
  if (kind) return { kind };
  const start = Buffer.from(bytes.subarray(0, 8)).toString("hex");
  if (ANY_BINARY.test(start)) return { kind: NATIVE.test(start) && isForThisProcessor(bytes) ? "binary" : "foreign" };
  const ending = posix.extname(path).slice(1).toLowerCase();
  const byEnding = Object.hasOwn(INTERPRETERS, ending) ? INTERPRETERS[ending] : undefined;
  if (ending !== "" && !byEnding && !start.startsWith("2321")) return { kind: "data" };
  const text = decodeText(bytes.subarray(0, 20_000));
  const stated = statedIn(text);
  if (stated) return stated;
  const interpreter = byEnding ?? byLooks(path, text);
  return interpreter ? { kind: "script", interpreter } : { kind: "data" };
}

/** What a `#!` line asks for, without the folder and the version that it had on its author's machine. */
function statedIn(text: string): FileKind | undefined {
  const [, command, rest = ""] = /^#![ \t]*(?:\S*\/env[ \t]+(?:-\S+[ \t]+)*)?(\S+)([^#\r\n]*)/.exec(text) ?? [];
  if (!command) return undefined;
  const name = toolNamed(command) ?? posix.basename(command);
  // Shells and Python need none, and `-e` or `-I` would stop what runs well as `sh FILE` or `python3 FILE`.
  const options = /sh$|^py/.test(name) ? null : rest.match(/\S+/g);
  return { kind: "script", interpreter: name === "python" ? "python3" : name, ...(options && { options }) };
}

function byLooks(path: string, text: string): string | undefined {
  if (text.trim() === "" || text.includes("\0") || isMakefile(path)) return undefined;
  if (/^(readme|licen[cs]e|copying|authors|notes?|\..*)$/i.test(posix.basename(path))) return undefined;
  const count = (sign: RegExp): number => text.match(sign)?.length ?? 0;
  // A shell script may have a program in another language inside it, so its own signs go first.
  if (
    /^[^#\n]*(\| *(awk|sed|tr|python3?)\b|"\$[@01]"|\$\(dirname)|^(cd|exec|awk|python3?|java|node) [^=(]/m.test(text)
  ) {
    return "bash";
  }
  const inJavaScript = count(/\brequire\(["']|\bconsole\.log\(|^import .* from ["']/gm);
  const inPython = count(/^(import [\w., ]+|from [\w.]+ import .*|def \w+\(.*|\s*print ?[("'].*)$/gm);
  return inJavaScript > inPython ? "node" : inPython > 0 ? "python3" : "bash";
}

function isForThisProcessor(bytes: Uint8Array): boolean {
  const machines: Partial<Record<string, number>> = { x64: 62, arm64: 183 };
  return process.platform === "darwin" || bytes[18] === (machines[process.arch] ?? bytes[18]);
}

export function isShell(file: FileKind): boolean {
  return file.kind === "script" && /sh$/.test(file.interpreter);
}

export function isCompiled({ kind }: FileKind): boolean {
  return kind === "c" || kind === "c++" || kind === "java";
}

export function isMakefile(path: string): boolean {
  return /^(gnu)?makefile$/i.test(posix.basename(path));
}

/** Without comments and strings, in the syntax that C, C++ and Java share. */
export function bareCode(bytes: Uint8Array): string {
  return decodeText(bytes).replace(/\/\/.*|\/\*[\s\S]*?(\*\/|$)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'/g, " ");
}

export const MAIN = /\bmain\s*\([^(){};]*\)[^(){};]*\{/;

/** Any solver that was brought along, which ours replaces. */
export function isSolver(path: string, bytes: Uint8Array): boolean {
  const name = posix.basename(path);
  if (!/^minisat/i.test(name)) return false;
  return /^minisat(\.exe)?$/i.test(name) || ["binary", "foreign"].includes(kindOf(path, bytes).kind);
}
