import type { Posed, Trial, Trials } from "./trials.ts";

/**
 * Simplifies a failure until no single step leaves a puzzle that fails in the same way and that `accepts` agrees to.
 * A failure that needed an unusual model moves to the default model as soon as that fails too.
 */
export async function shrink(
  trials: Trials,
  failure: Trial,
  accepts: (trial: Trial) => boolean | Promise<boolean>,
  isSmallEnough = (_: Trial): boolean => false,
): Promise<Trial> {
  const failing = async (posed: Posed, model: number): Promise<Trial | undefined> => {
    const [trial] = await trials.run([posed], { model });
    return trial?.verdict === failure.verdict && (await accepts(trial)) ? trial : undefined;
  };

  // Steps that did not help seldom do after one more, so each round starts where the last one ended, and wraps.
  let passed = 0;
  const step = async (from: Trial): Promise<Trial | undefined> => {
    const options = [...trials.faults.smaller(from.puzzle)].map((puzzle, index) => ({ puzzle, index }));
    for (const { puzzle, index } of [...options.slice(passed), ...options.slice(0, passed)]) {
      if (trials.exhausted) break;
      const [posed] = trials.pose([puzzle]);
      if (!posed || !canFailAs(failure, posed)) continue;
      const found = (await failing(posed, 0)) ?? (await failing(posed, from.model));
      if (!found) continue;
      passed = index;
      return found;
    }
    return undefined;
  };

  let smallest = failure;
  while (!isSmallEnough(smallest)) {
    const next = await step(smallest);
    if (!next) break;
    smallest = next;
  }
  return smallest;
}

function canFailAs({ verdict }: Trial, { solvable }: Posed): boolean {
  if (verdict === "false-solution") return !solvable;
  return solvable || (verdict !== "missed-solution" && verdict !== "invalid-answer");
}
