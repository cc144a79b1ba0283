import { judgeRun } from "../grading/verdict.ts";
import type { Problem } from "../problems/problem.ts";
import type { Run, Runner, Task } from "../running/run.ts";
import type { EncoderSource } from "../sandbox/encoder-source.ts";

/** `gave-up`: a limit was reached. `failed`: the encoder crashed or gave a wrong answer, or the solver broke. */
export type Outcome = "solved" | "no-solution" | "gave-up" | "failed";

/** One run of an encoder on one puzzle, judged without knowing whether the puzzle has a solution. */
export interface Attempt {
  readonly puzzle: unknown;
  readonly outcome: Outcome;
  /** Right if solved. If failed, it is the wrong answer, where that can be drawn. */
  readonly answer?: unknown;
  /** Why it gave up or failed. */
  readonly reason?: string;
  readonly run: Run;
}

export async function attempt(
  runner: Pick<Runner, "run">,
  problem: Problem,
  encoder: EncoderSource,
  task: Task,
): Promise<Attempt> {
  const { puzzle } = task;
  const [run] = (await runner.run(encoder, [task])) as [Run];
  const { verdict, answer, reason } = judgeRun({ problem, puzzle, solvable: true }, run);
  switch (verdict) {
    case "correct":
      return { puzzle, run, outcome: "solved", answer };
    case "missed-solution":
      return { puzzle, run, outcome: "no-solution" };
    case "timeout":
    case "over-limit":
      return { puzzle, run, outcome: "gave-up", reason };
    case "invalid-answer":
      return { puzzle, run, outcome: "failed", answer, reason: `The encoder's answer is wrong. ${reason}` };
    default:
      return { puzzle, run, outcome: "failed", reason };
  }
}
