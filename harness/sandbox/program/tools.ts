import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { isWithin } from "../bubblewrap.ts";
import type { Isolation } from "../isolation.ts";
import type { Interpreter } from "../python/interpreter.ts";
import { BIN, BIN_PYTHON_2, shellWord } from "./call.ts";

/** Compilers and interpreters that a machine may lack, by the Debian package that has them. */
const PACKAGES: Readonly<Record<string, string>> = {
  "build-essential": "make gcc cc g++ c++",
  clang: "clang clang++",
  cmake: "cmake",
  "default-jdk-headless": "javac java jar",
  maven: "mvn",
  gradle: "gradle",
  ant: "ant",
  kotlin: "kotlinc kotlin",
  scala: "scalac scala",
  python2: "python2",
  python3: "python3 python",
  pypy3: "pypy3 pypy",
  nodejs: "node",
  npm: "npm npx",
  "node-typescript": "tsc",
  bash: "bash",
  dash: "sh",
  zsh: "zsh",
  gawk: "gawk awk",
  bc: "bc",
  perl: "perl",
  ruby: "ruby",
  "php-cli": "php",
  "lua5.4": "lua",
  "r-base-core": "Rscript",
  racket: "racket",
  sbcl: "sbcl",
  "swi-prolog": "swipl",
  "golang-go": "go",
  rustc: "rustc",
  cargo: "cargo",
  ghc: "ghc runghc runhaskell",
  ocaml: "ocaml ocamlc ocamlopt",
  "mono-devel": "mono mcs",
  "": "dotnet julia swift swiftc zig deno bun tsx ts-node",
};
const PACKAGE_OF = new Map(
  Object.entries(PACKAGES).flatMap(([name, tools]) => tools.split(" ").map((tool) => [tool, name])),
);

/** Of a tool's own folder, only these are shown: beside them may lie its user's settings and tokens. */
const INSTALLED_PART = /^(bin|lib.*|include|conf|jre|pkg|src|.*-linux-.*)$/;

export const SYSTEM_PATH = ["/usr/local/bin", "/usr/bin", "/bin"];

/** The known tool that a command names, whatever its folder and version: `python2` for /usr/bin/python2.7. */
export function toolNamed(command: string): string | undefined {
  const name = command.slice(command.lastIndexOf("/") + 1);
  return [name, name.replace(/\.[\d.]+$/, ""), name.replace(/-?[\d.]+$/, "")].find((each) => PACKAGE_OF.has(each));
}

export function howToInstall(command: string): string {
  const tool = toolNamed(command) ?? command;
  const name = tool === command || tool.startsWith("python") ? PACKAGE_OF.get(tool) : command;
  const what = tool === "python2" ? "Python 2 (python2)" : command;
  return `This submission needs ${what}, which is not installed or does not work in the sandbox: install it${name ? ` (apt-get install ${name})` : ""}, and grade again.`;
}

/** What programs find on their PATH, besides the system's folders and our `minisat`. */
export interface Tools {
  /** Shell scripts, by their path from the scratch folder. */
  readonly scripts: ReadonlyMap<string, string>;
  readonly readable: readonly string[];
  /** The known tools that this machine has. */
  readonly present: ReadonlySet<string>;
  /** Changes when a tool does. */
  readonly identity: string;
}

/** Takes each tool from where our own PATH has it, and Python 3 from the config. */
export function findTools(configured: Interpreter | undefined, { secrets, user }: Isolation): Tools {
  const isUsable = (path: string): boolean => existsSync(path) && (!user || isOpenToAll(realpathSync(path)));
  const python = configured && isUsable(configured.executable) ? configured : undefined;
  // A version manager's shims need the home folder, which the sandbox hides.
  const own = (process.env.PATH ?? "").split(delimiter).filter((path) => /^\/(?!.*\/(shims|\.bin)\/?$)/.test(path));
  const lookUp = (tool: string, folders: readonly string[]): string | undefined =>
    folders.map((folder) => join(folder, tool)).find(isUsable);
  const found = new Map([["node", process.execPath]]);
  for (const tool of [...PACKAGE_OF.keys()].filter((name) => !/^(node|python3?)$/.test(name))) {
    const names = tool === "python2" ? [tool, "python2.7"] : [tool];
    const [path] = names.flatMap((name) => lookUp(name, [...own, ...SYSTEM_PATH]) ?? []);
    if (path) found.set(tool, path);
  }

  const showsNoSecret = (folder: string): boolean => !secrets.some((secret) => isWithin(secret, folder));
  const scripts = new Map<string, string>();
  // Debian's Java keeps its settings in /etc.
  const settings = namesIn("/etc").filter((name) => /^(java|maven)/.test(name));
  const readable = settings.map((name) => join("/etc", name));
  for (const [tool, path] of found) {
    const real = realpathSync(path);
    // Some tools go by the name of the link that leads to them, and others find their parts from where they lie.
    const started = dirname(real) === dirname(path) || SYSTEM_PATH.includes(dirname(path)) ? path : real;
    if (path !== lookUp(tool, SYSTEM_PATH)) scripts.set(`${BIN}/${tool}`, script(`exec ${shellWord(started)} "$@"`));
    const home = dirname(dirname(real));
    if (tool === "node" || home === "/usr" || home === "/") continue;
    const parts = showsNoSecret(home) ? namesIn(home).filter((name) => INSTALLED_PART.test(name)) : [];
    readable.push(...(parts.includes(basename(dirname(real))) ? parts.map((name) => join(home, name)) : [real]));
  }
  scripts.set(`${BIN_PYTHON_2}/python`, script('exec python2 "$@"'));

  let runPython = 'echo "python3: not found" >&2; exit 127';
  if (python) {
    const executable = realpathSync(python.executable);
    const path = python.path.filter((entry) => /-packages$/.test(entry) || showsNoSecret(realpathSync(entry)));
    // The real interpreter knows nothing of the virtual environment that led to it.
    const packages = shellWord(path.filter((entry) => /-packages$/.test(entry)).join(":"));
    runPython = `PYTHONPATH=\${PYTHONPATH:+$PYTHONPATH:}${packages} exec ${shellWord(executable)} "$@"`;
    readable.push(executable, ...path, ...python.prefixes.map((prefix) => join(prefix, "lib")));
  }
  for (const name of ["python", "python3"]) scripts.set(`${BIN}/${name}`, script(runPython));

  const versions = [...found.values()].map((path) => `${path} ${statSync(path).size} ${statSync(path).mtimeMs}`);
  return {
    scripts,
    readable,
    present: new Set([...found.keys(), ...(python ? ["python", "python3"] : [])]),
    identity: JSON.stringify([versions, python?.version, python?.packages]),
  };
}

/** Whether another account can reach a file. One that it cannot would keep the whole sandbox from starting. */
function isOpenToAll(path: string): boolean {
  return path === "/" || ((statSync(path).mode & 0o001) !== 0 && isOpenToAll(dirname(path)));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function script(line: string): string {
  return `#!/bin/sh\n${line}\n`;
}
