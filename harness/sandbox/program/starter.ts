import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";

export interface Ended {
  /** 128 + n for a death by signal n. */
  readonly status: number;
  /** Some process that it started is still there. */
  readonly lingers: boolean;
}

/**
 * Each round says "ready", waits for a line, runs the file `$0`, and says its status. Whatever that starts inherits
 * descriptor 3, the pipe of `$(...)`, so the next round begins only once all of them have ended.
 */
const LOOP = 'exec 4>&1; while said=$(echo ready >&4; read -r go && { (. "$0") 3>&1 4>&-; echo $? >&4; }); do :; done';
const LINGER_MS = 200;
const KILLED = 137;

/** A shell that starts commands for the guest. Node takes longer to fork than a compiled encoder takes to run. */
export class Starter {
  readonly #script: string;
  #shell: { readonly input: Writable; readonly lines: AsyncIterator<string> } | undefined;

  /** `script` is a path that it may write to. */
  constructor(script: string) {
    this.#script = script;
  }

  /** Once this resolves, its processes are there, and so count as the guest's own. */
  async open() {
    if (!this.#shell) {
      const { stdin, stdout } = spawn("/bin/sh", ["-c", LOOP, this.#script], { stdio: ["pipe", "pipe", "ignore"] });
      stdin.on("error", () => {});
      this.#shell = { input: stdin, lines: createInterface({ input: stdout })[Symbol.asyncIterator]() };
      await this.#shell.lines.next();
    }
    return this.#shell;
  }

  /** The commands must redirect their three streams. */
  async run(commands: string): Promise<Ended> {
    const { input, lines } = await this.open();
    writeFileSync(this.#script, commands);
    input.write("\n");
    const said = await lines.next();
    const next = await Promise.race([lines.next(), sleep(LINGER_MS)]);
    const lingers = next?.done !== false;
    if (lingers) this.#shell = undefined;
    return { status: said.done ? KILLED : Number(said.value), lingers };
  }
}
