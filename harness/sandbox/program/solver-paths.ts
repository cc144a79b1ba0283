/** A hand-in may name its solver by a path on its author's machine. Such a path must lead to ours. */
import { existsSync, realpathSync } from "node:fs";
import { SCRATCH_INSIDE } from "../bubblewrap.ts";
import type { Files } from "../encoder-source.ts";
import type { Isolation } from "../isolation.ts";
import { PLACES, type StepReport } from "./call.ts";
import { isCompiled, isMakefile, kindOf } from "./file-kinds.ts";

const INSIDE = `${SCRATCH_INSIDE}/${PLACES.solver}`;
const NAME = String.raw`minisat(?:[-_]?v?\d[\d.]*|_static|_release|_linux|_core|_simp)*(?:\.exe)?(?![\w./\\+-])`;
/** A path from any other top folder may be only the end of one, as in `here + "/core/minisat"`. */
const TOP = String.raw`/(?:usr|opt|home|Users|root|snap|nix|mnt|media|afs|cygdrive|Applications|Volumes)|~\w*|\$HOME|[A-Z]:`;
const FOLDER = String.raw`[\w.+@-]+(?: [A-Z(][\w.+@()-]*){0,3}`;
const ABSOLUTE = new RegExp(String.raw`(?<![\w./\\})~])(?:${TOP})(?:[/\\]{1,2}${FOLDER}){0,12}[/\\]{1,2}${NAME}`, "gi");
const ANY_PATH = new RegExp(String.raw`(?<![\w.:/\\~+@-])[\w./\\~+@-]{0,200}[/\\]${NAME}`, "gi");
const NOT_THERE = /not found|no such file|not a directory|ENOENT|does not exist|(not|n't) find|not installed/i;

function isText(path: string, bytes: Uint8Array): boolean {
  const file = kindOf(path, bytes);
  return isMakefile(path) || isCompiled(file) || ["script", "typescript", "other-source"].includes(file.kind);
}

/** Source with our solver for each absolute path to one. Only under bubblewrap is our own path known beforehand. */
export function withOurSolver(path: string, bytes: Uint8Array, { level }: Pick<Isolation, "level">): Uint8Array {
  const text = Buffer.from(bytes).toString("latin1");
  if (!/minisat/i.test(text) || !isText(path, bytes)) return bytes;
  return Buffer.from(text.replace(ABSOLUTE, level === "bubblewrap" ? INSIDE : "minisat"), "latin1");
}

/** A script to lay over each MiniSat of this machine, for a program that works out its path or sets its own PATH. */
export function solverCovers(): [string, string][] {
  const installed = ["/usr/local/bin/minisat", "/usr/bin/minisat"].filter((path) => existsSync(path));
  const real = new Set(installed.map((path) => realpathSync(path)).filter((path) => path.startsWith("/usr/")));
  return Array.from(real, (path) => [path, `#!/bin/sh\nexec ${INSIDE} "$@"`]);
}

/** The line in which a program says that its solver is not there. */
export function missedSolver({ errors, printed }: StepReport): string | undefined {
  const isAboutSolver = (line: string): boolean => new RegExp(String.raw`(?<![\w.-])${NAME}`, "i").test(line);
  return `${errors}\n${printed}`
    .split("\n")
    .map((line) => line.trim().slice(0, 300))
    .find((line) => NOT_THERE.test(line) && isAboutSolver(line));
}

/** A path to a solver that the source has, and that we may not have led to ours. */
export function unledPathIn(files: Files, level: Isolation["level"]): string | undefined {
  const paths = [...files].flatMap(([path, bytes]) => {
    const led = level === "bubblewrap" ? withOurSolver(path, bytes, { level }) : bytes;
    return (isText(path, bytes) && Buffer.from(led).toString("latin1").match(ANY_PATH)) || [];
  });
  return paths.find((path) => path !== INSIDE && !/^\.\/[^/]*$/.test(path) && !files.has(path.replace(/^\.\//, "")));
}
