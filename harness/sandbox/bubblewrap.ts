import { existsSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { sep } from "node:path";
import { MIB } from "../files/read-text.ts";

export const SCRATCH_INSIDE = "/scratch";

/** Private and in memory, like the scratch folder. Honest code writes to them by name. */
export const ALSO_WRITABLE = ["/tmp", "/dev/shm"];

export const SCRATCH_MIB = 256;

const SYSTEM = [
  "/usr",
  "/bin",
  "/sbin",
  "/lib",
  "/lib32",
  "/lib64",
  "/etc/ld.so.cache",
  "/etc/alternatives",
  "/nix/store",
];

/** Hiding one of these, because it happens to be someone's home, would hide the system. */
const ESSENTIAL = /^(\/usr(\/local)?)?(\/|\/s?bin|\/lib\w*)?$/;

interface Mount {
  readonly at: string;
  readonly args: readonly string[];
}

/**
 * Arguments for a sandbox with no network and a file system of the system's folders and `readable`, both read-only, less
 * any of `secrets` that lies inside them. `sized` caps the writable folders, which bubblewrap can do from 0.7.
 * `files` are arguments that add files of our making.
 */
export function bubblewrapArguments(
  readable: readonly string[],
  secrets: readonly string[],
  sized: boolean,
  files: readonly string[] = [],
): string[] {
  const present = SYSTEM.filter((path) => existsSync(path));
  const links = present.filter((path) => lstatSync(path).isSymbolicLink());
  const system = present.filter((path) => !links.includes(path));
  const runtime = [
    ...new Set(readable.filter((path) => existsSync(path)).flatMap((path) => [path, realpathSync(path)])),
  ];
  const hidden = secrets.filter((secret) => !ESSENTIAL.test(secret) && existsSync(secret) && !runtime.includes(secret));
  const masks = hidden.filter((secret) => [...system, ...runtime].some((folder) => isWithin(secret, folder)));
  const covered = (path: string): boolean =>
    present.some((folder) => isWithin(path, folder)) && !masks.some((mask) => isWithin(path, mask));

  const size = sized ? ["--size", String(SCRATCH_MIB * MIB)] : [];
  const mounts: Mount[] = [
    { at: "/proc", args: ["--proc", "/proc"] },
    { at: "/dev", args: ["--dev", "/dev"] },
    ...[SCRATCH_INSIDE, ...ALSO_WRITABLE].map((at) => ({ at, args: [...size, "--tmpfs", at] })),
    ...links.map((at) => ({ at, args: ["--symlink", readlinkSync(at), at] })),
    ...[...system, ...runtime.filter((path) => !covered(path))].map((at) => ({ at, args: ["--ro-bind", at, at] })),
    ...masks.map((at) => ({ at, args: statSync(at).isDirectory() ? ["--tmpfs", at] : ["--ro-bind", "/dev/null", at] })),
  ];
  // A mount covers whatever was mounted below it before, so the shorter paths go first.
  mounts.sort((first, second) => first.at.length - second.at.length);
  const sealed = [...masks.filter((at) => statSync(at).isDirectory()), "/proc", "/dev", "/"];
  return [
    ...["--unshare-all", "--die-with-parent", "--cap-drop", "ALL", "--hostname", "satgrade"],
    ...mounts.flatMap((mount) => mount.args),
    ...files,
    ...sealed.flatMap((at) => ["--remount-ro", at]),
    ...["--chdir", SCRATCH_INSIDE, "--"],
  ];
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
