import type { TestContext } from "vitest";
import type { IsolationLevel } from "../../harness/results/results.ts";
import { need, succeeds } from "./needs.ts";

/** Settings that hold a run to exactly this level. Skips the test where bubblewrap is wanted and does not work. */
export function atLevel(context: TestContext, level: IsolationLevel) {
  if (level === "bubblewrap") {
    need(
      context,
      succeeds("bwrap", "--unshare-all", "--ro-bind", "/", "/", "--proc", "/proc", "true"),
      "a working bubblewrap",
    );
  }
  return { isolation: { minimum: level, maximum: level } };
}

export function needPython(context: TestContext) {
  need(context, succeeds("python3", "-c", "import sys; sys.exit(sys.version_info < (3, 9))"), "python3, 3.9 or later");
}
