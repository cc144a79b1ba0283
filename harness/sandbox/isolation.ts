import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, resolve } from "node:path";
import type { Config } from "../config/config.ts";
import { InputError } from "../files/input-error.ts";
import { packagePath } from "../files/package.ts";
import { ISOLATION_LEVELS, type IsolationLevel } from "../results/results.ts";
import { bubblewrapArguments } from "./bubblewrap.ts";
import { bubblewrapTrouble } from "./bubblewrap-trouble.ts";

/** The strongest isolation that works on this machine. */
export interface Isolation {
  readonly level: IsolationLevel;
  /** Real paths that encoders must not see. */
  readonly secrets: readonly string[];
  readonly user?: { readonly uid: number; readonly gid: number };
  readonly bubblewrap?: { readonly program: string; readonly sized: boolean };
}

/** Node 20 and early 22 know the permission model by its experimental name. */
export const PERMISSION_FLAG = ["--permission", "--experimental-permission"].find((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);

let trouble: string | undefined;

/** If the latest look at this machine found a bubblewrap that cannot start: why, and how to mend that. */
export function isolationWarning(): string | undefined {
  return trouble;
}

/** Tries each level from the top. Throws InputError if the best one is below the config's minimum. */
export function detectIsolation(config: Config, paths: readonly string[]): Isolation {
  if (process.platform === "win32") throw new InputError("satgrade needs Linux or macOS; on Windows, run it in WSL");
  const { minimum, maximum, user } = config.isolation;
  const secrets = realPaths([packagePath(), homedir(), ...paths]);
  const base = { secrets, user: user === undefined ? undefined : account(user, config.file) };

  trouble = undefined;
  const bubblewrap = maximum === "bubblewrap" ? tryBubblewrap(base) : "the config's maximum is lower";
  if (typeof bubblewrap !== "string") return { ...base, level: "bubblewrap", bubblewrap };
  const level = maximum !== "limits" && PERMISSION_FLAG ? "runtime" : "limits";
  if (ISOLATION_LEVELS.indexOf(level) >= ISOLATION_LEVELS.indexOf(minimum)) return { ...base, level };
  const message = `"isolation.minimum" is ${minimum}, but the best level here is ${level}: ${bubblewrap}`;
  throw new InputError({ file: config.file, message });
}

function realPaths(paths: readonly string[]): string[] {
  return [...new Set(paths.map((path) => (existsSync(path) ? realpathSync(path) : resolve(path))))];
}

/** Runs a shell in the real sandbox and has it look for a file of ours. Gives the reason if that fails. */
function tryBubblewrap({ secrets, user }: Omit<Isolation, "level">): NonNullable<Isolation["bubblewrap"]> | string {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const program = folders.map((folder) => resolve(folder, "bwrap")).find((path) => existsSync(path));
  if (program === undefined) return "bubblewrap is not installed (apt-get install bubblewrap)";
  const look = ["/bin/sh", "-c", 'test -e "$0" || echo isolated', packagePath("package.json")];
  let complaint = "";
  for (const sized of [true, false]) {
    const args = [...bubblewrapArguments([], secrets, sized), ...look];
    const trial = spawnSync(program, args, { encoding: "utf8", env: {}, cwd: "/", timeout: 60_000, ...user });
    if (trial.stdout === "isolated\n") return { program, sized };
    complaint = trial.stderr?.trim() || trial.error?.message || "it does not hide our files";
  }
  trouble = bubblewrapTrouble(program, complaint);
  return trouble;
}

function account(name: string, file: string | undefined): Isolation["user"] {
  if (process.getuid?.() !== 0)
    throw new InputError({ file, message: '"isolation.user" needs satgrade to run as root' });
  try {
    const id = (flag: string): number => Number(execFileSync("id", [flag, "--", name], { stdio: "pipe" }));
    return { uid: id("-u"), gid: id("-g") };
  } catch {
    throw new InputError({ file, message: `"isolation.user": this machine has no account ${name}` });
  }
}
