import type { TestContext } from "vitest";

/** Set to run the whole bank where a sample stands for it, and the tests that would take CI past ten minutes. */
export const THOROUGH = Boolean(process.env.THOROUGH);

export function onlyIfThorough(context: TestContext): void {
  if (!THOROUGH) context.skip("slow: set THOROUGH=1");
}
