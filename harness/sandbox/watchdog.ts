import type { Limits } from "../config/config.ts";
import { MIB } from "../files/read-text.ts";
import type { GuestProcess } from "./guest-process.ts";
import { POLL_MS, type Usage, unsharedMiB } from "./process-tree.ts";

export type Resource = "cpu" | "solver-seconds" | "wall" | "memory" | "processes" | "output";

/** Holds one call to its limits from outside the guest, and kills the guest on a breach. */
export class Watchdog {
  breach: Resource | undefined;
  latest: Usage;
  /** While the host works for the guest, the guest's waiting is not its own. */
  serving = false;
  /** How many solvers of the real PySAT are at work in the guest. Their time is the solver's, not the encoder's. */
  solvers = 0;
  readonly #guest: GuestProcess;
  readonly #limits: Limits;
  readonly #idle: Usage;
  readonly #cpuBefore: number;
  readonly #timer: NodeJS.Timeout;
  #lookedAt = performance.now();
  #waitedSeconds = 0;
  #solverSeconds = 0;

  /** `idle` is the guest before any student code ran, and `before` is the guest just before this call. */
  constructor(guest: GuestProcess, limits: Limits, idle: Usage, before: Usage) {
    this.#guest = guest;
    this.#limits = limits;
    this.#idle = idle;
    this.#cpuBefore = before.cpuSeconds;
    this.latest = before;
    this.#timer = setInterval(() => this.look(), POLL_MS);
  }

  /** For code that blocks the thread, and so the timer: cheap to call often. */
  poll(): boolean {
    if (performance.now() - this.#lookedAt > 2 * POLL_MS) this.look();
    return this.breach !== undefined;
  }

  look(): void {
    if (this.breach) return;
    const usage = this.#guest.usage();
    const now = performance.now();
    // A late timer means that the machine was busy or asleep, and that time is not the guest's either.
    const elapsed = Math.min(now - this.#lookedAt, 2 * POLL_MS) / 1000;
    const worked = usage.cpuSeconds - this.latest.cpuSeconds;
    if (!this.serving && !usage.runnable) this.#waitedSeconds += Math.max(0, elapsed - Math.max(0, worked));
    if (this.solvers > 0) this.#solverSeconds += Math.max(0, worked);
    this.#lookedAt = now;
    this.latest = usage;
    this.breach = this.#breachBy(usage);
    if (this.breach) this.#guest.kill();
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #breachBy(usage: Usage): Resource | undefined {
    const limits = this.#limits;
    if (usage.pids.length - this.#idle.pids.length > limits.processes) return "processes";
    const tooMuch = (memoryMiB: number): boolean => memoryMiB - this.#idle.memoryMiB > limits.memoryMiB;
    const forked = usage.pids.length > this.#idle.pids.length + 1;
    if (tooMuch(usage.memoryMiB) && (!forked || tooMuch(unsharedMiB(usage)))) return "memory";
    if (this.#guest.output.bytes > limits.outputMiB * MIB) return "output";
    if (usage.cpuSeconds - this.#cpuBefore - this.#solverSeconds > limits.cpuSeconds) return "cpu";
    if (this.#solverSeconds > limits.solverSeconds) return "solver-seconds";
    return this.#waitedSeconds > limits.wallSeconds ? "wall" : undefined;
  }
}
