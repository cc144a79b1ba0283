import { type ChildProcess, spawn } from "node:child_process";
import { chownSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import type { Duplex } from "node:stream";
import { accountFiles, USER_NAME } from "./account.ts";
import { bubblewrapArguments, SCRATCH_INSIDE, SCRATCH_MIB } from "./bubblewrap.ts";
import { CapturedOutput } from "./captured-output.ts";
import { FrameReader } from "./frame-reader.ts";
import { frameOf, type Launch, SCRATCH } from "./launch.ts";
import { killTree, type Usage, usageOf } from "./process-tree.ts";
import { CHANNEL } from "./protocol.ts";

/** No core dumps, no huge files (in blocks of 512 bytes), and one stream for all that is printed. */
const PREPARE = `ulimit -c 0; ulimit -f ${SCRATCH_MIB * 2048} 2>/dev/null; exec 2>&1`;

/**
 * Without bubblewrap, nothing ends a guest whose host was killed outright. So a shell waits on descriptor 4, which
 * only the host holds open, and then ends the process group. `$0` is the scratch folder.
 */
const LIFELINE = `{ read -r line <&4; rm -rf -- "$0"; kill -s KILL 0; } >/dev/null 2>&1 3>&- &`;

export interface Exit {
  readonly status?: number;
  readonly signal?: string;
  /** Set if it never started. */
  readonly error?: string;
}

/** A running guest, in a process group of its own, with stdin closed and none of our environment. */
export class GuestProcess {
  readonly frames: FrameReader;
  readonly exit: Promise<Exit>;
  /** The scratch folder as the guest sees it. */
  readonly scratch: string;
  output = new CapturedOutput();
  readonly #child: ChildProcess;
  readonly #channel: Duplex;
  #killed = false;

  constructor({ isolation, command, environment, readable, covers, opening }: Launch) {
    const { bubblewrap, secrets, user } = isolation;
    this.scratch = bubblewrap ? SCRATCH_INSIDE : realpathSync(mkdtempSync(join(tmpdir(), "satgrade-guest-")));
    if (user && !bubblewrap) chownSync(this.scratch, user.uid, user.gid);
    // A bubblewrap that cannot size a folder may be too old to give a file its run bit.
    const account = accountFiles(user, bubblewrap?.sized ? covers : []);
    const jail = bubblewrap
      ? [bubblewrap.program, ...bubblewrapArguments(readable, secrets, bubblewrap.sized, account.args)]
      : [];
    const home = { HOME: this.scratch, TMPDIR: this.scratch, USER: USER_NAME, LOGNAME: USER_NAME };
    const script = `${PREPARE}; ${bubblewrap ? "" : LIFELINE} exec "$@" 4<&-${bubblewrap ? account.redirections : ""}`;
    const args = command.map((arg) => (arg.endsWith(SCRATCH) ? arg.replace(SCRATCH, () => this.scratch) : arg));
    this.#child = spawn("/bin/sh", ["-c", script, this.scratch, ...jail, ...args], {
      cwd: bubblewrap ? "/" : this.scratch,
      env: { PATH: "/usr/bin:/bin", LANG: "C.UTF-8", ...home, ...environment },
      stdio: ["ignore", "pipe", "ignore", "pipe", "pipe"],
      detached: true,
      ...user,
    });
    this.exit = this.#watchExit().finally(() => bubblewrap || removeScratch(this.scratch));
    for (const stream of this.#child.stdio) stream?.on("error", () => {});
    this.#child.stdout?.on("data", (chunk: Buffer) => this.output.add(chunk));
    this.#channel = this.#child.stdio[CHANNEL] as Duplex;
    this.frames = new FrameReader(this.#channel);
    this.#channel.write(opening);
  }

  /** Resolves once the frame is out of our memory, or the guest has ended. */
  send(kind: number, payload: string | Uint8Array): Promise<void> {
    return new Promise((resolve) => this.#channel.write(frameOf(kind, payload), () => resolve()));
  }

  usage(): Usage {
    return usageOf(this.#child.pid ?? -1);
  }

  /** Ends every process of the guest, and with that every wait on it. */
  kill(): void {
    if (!this.#killed && this.#child.pid !== undefined) killTree(this.#child.pid);
    this.#killed = true;
    this.#channel.destroy();
  }

  #watchExit(): Promise<Exit> {
    return new Promise((resolve) => {
      this.#child.on("error", (error) => resolve({ error: error.message }));
      this.#child.on("exit", (status, signal) => {
        // What it printed last is still in the pipe, which a process that escaped could hold open for good.
        const timer = setTimeout(() => this.#child.stdout?.destroy(), 2000);
        this.kill();
        this.#child.stdio[4]?.destroy();
        this.#child.on("close", () => {
          clearTimeout(timer);
          resolve(signal ? { signal } : exitWith(status ?? 0));
        });
      });
    });
  }
}

/** bubblewrap passes on a death by signal n as status 128 + n. */
function exitWith(status: number): Exit {
  const signal = Object.entries(constants.signals).find(([, number]) => number === status - 128)?.[0];
  return signal ? { signal } : { status };
}

function removeScratch(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 2 });
  } catch {
    // The encoder locked part of it. It is in the system's temporary folder, and no result depends on it.
  }
}
