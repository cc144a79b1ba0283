import type { TestContext } from "vitest";
import { digest } from "../../harness/files/digest.ts";

/**
 * Whether to do the slow form of a check. THOROUGH=1 does them all, and THOROUGH=K/N those whose names fall in the Kth of
 * N shares, counting from 0. .ci/run takes the shares in turn, by commit.
 */
export function isThorough(name: string): boolean {
  const { THOROUGH: wanted = "" } = process.env;
  const [, share, shares] = /^(\d+)\/(\d+)$/.exec(wanted) ?? [];
  return shares ? Number.parseInt(digest([name]).slice(0, 8), 16) % Number(shares) === Number(share) : wanted !== "";
}

export function onlyIfThorough(context: TestContext): void {
  if (!isThorough(context.task.name)) context.skip("slow: set THOROUGH=1");
}
