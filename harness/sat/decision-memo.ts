import { createHash } from "node:crypto";
import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { LRUCache } from "lru-cache";
import { MIB } from "../files/read-text.ts";
import type { Budget, Decision, DenseFormula } from "./back-end.ts";

/** A decision, and the solver time that it cost: whoever reuses it is charged the same. */
export interface Remembered {
  readonly decision: Decision;
  readonly seconds: number;
}

/**
 * Decisions by normalised formula: most of a class writes the same Sudoku formula. A decision depends on nothing but
 * its key, so reuse changes no result. Threads that name the same channel share what they learn.
 */
export class DecisionMemo {
  readonly #entries = new LRUCache<string, Remembered>({
    maxSize: 8 * MIB,
    sizeCalculation: ({ decision }) => 600 + (decision.status === "satisfiable" ? decision.values.length : 0),
  });
  readonly #channel: BroadcastChannel | undefined;

  constructor(channel?: string) {
    this.#channel = channel === undefined ? undefined : new BroadcastChannel(channel);
    if (this.#channel) this.#channel.onmessage = (event) => this.#take((event as { data: unknown }).data);
    this.#channel?.unref();
  }

  static keyOf({ words }: DenseFormula, { seed, conflicts }: Budget): string {
    return createHash("sha256").update(`${seed} ${conflicts} `).update(words).digest("base64");
  }

  get(key: string): Remembered | undefined {
    while (this.#channel) {
      const waiting = receiveMessageOnPort(this.#channel as unknown as MessagePort);
      if (!waiting) break;
      this.#take(waiting.message);
    }
    return this.#entries.get(key);
  }

  set(key: string, remembered: Remembered): void {
    // Running out of time or memory is a fact about one attempt, not about the formula.
    if (remembered.decision.status === "gave-up" && remembered.decision.limit !== "conflicts") return;
    this.#entries.set(key, remembered);
    this.#channel?.postMessage([key, remembered]);
  }

  #take(message: unknown): void {
    this.#entries.set(...(message as [string, Remembered]));
  }
}
