import { SCRATCH_INSIDE } from "./bubblewrap.ts";
import type { Isolation } from "./isolation.ts";
import type { Launch } from "./launch.ts";

/** The same on every machine, so that what an encoder prints does not depend on who grades. */
export const USER_NAME = "student";

/** Descriptors below this are the guest's own. */
const FIRST_DESCRIPTOR = 5;

/**
 * The system files that give the sandbox an account and a host name: a shell's redirections, which must end its command,
 * and the arguments by which bubblewrap reads them. `covers` go the same way, and a shell has descriptors up to 9.
 */
export function accountFiles(
  user: Isolation["user"],
  covers: Launch["covers"] = [],
): { redirections: string; args: string[] } {
  const { uid = process.getuid?.(), gid = process.getgid?.() } = user ?? {};
  const files = [
    ["/etc/passwd", `${USER_NAME}:x:${uid}:${gid}:Student:${SCRATCH_INSIDE}:/bin/sh`],
    ["/etc/group", `${USER_NAME}:x:${gid}:`],
    ["/etc/hosts", "127.0.0.1 localhost satgrade"],
    ...covers,
  ].map(([path = "", line], index) => ({ path, line, descriptor: String(FIRST_DESCRIPTOR + index) }));
  const openings = files.map(({ descriptor }) => ` ${descriptor}<<'END'`).join("");
  return {
    redirections: `${openings}\n${files.map(({ line }) => `${line}\nEND\n`).join("")}`,
    args: files.flatMap(({ descriptor, path }) =>
      covers.some(([covered]) => covered === path)
        ? ["--perms", "0755", "--ro-bind-data", descriptor, path]
        : ["--file", descriptor, path],
    ),
  };
}
