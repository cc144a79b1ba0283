import type { Random } from "../problems/random.ts";
import type { Traps } from "./traps.ts";
import type { Trials } from "./trials.ts";

/** Grids in a batch. The search stops only between batches, so a seed and a count of batches repeat it. */
const BATCH = 8;
/** The batch at which generated puzzles reach their full size. */
const FULL_SIZE_AT = 60;
const PROBE_EVERY = 100;
const TRAP_EVERY = 3;

/** Whether the encoder gets as far as a verdict on the easiest puzzle. If not, more puzzles would show nothing new. */
export async function starts(trials: Trials): Promise<boolean> {
  const simplest = trials.pose(trials.problem.faults.simplest(trials.bounds)).slice(0, 1);
  const [first] = await trials.run(simplest);
  return trials.stalls === 0 && !(first?.run?.ending.kind === "raised" && first.run.ending.loading);
}

/** Tries batches of generated puzzles, small ones first, for as long as `goOn` says and nothing stalls. */
export async function search(trials: Trials, traps: Traps, random: Random, goOn: (batch: number) => boolean) {
  const { faults } = trials.problem;
  for (let batch = 0; goOn(batch) && trials.stalls === 0 && !trials.exhausted; batch++) {
    const reach = Math.min(1, (batch + 1) / FULL_SIZE_AT);
    // Most faults show on small puzzles, which also cost least, so they stay the commonest.
    const scale = (): number => reach * (random.integer(0, 1000) / 1000) ** 2;
    const puzzles = Array.from({ length: BATCH }, () => faults.generate(random, trials.bounds, scale())).flat();
    if (batch % TRAP_EVERY === 1) {
      const { hits, misses } = traps.around(random.pick(faults.rules), random, BATCH / 2);
      puzzles.push(...hits, ...misses);
    }
    if (batch % PROBE_EVERY === PROBE_EVERY / 4) {
      puzzles.push(...faults.probes(random, trials.bounds).flatMap((probe) => probe.puzzles));
    }
    const solved = (await trials.run(trials.pose(puzzles))).filter(
      (each) => each.solvable && each.verdict === "correct",
    );
    if (trials.stalls > 0) return;
    const small = solved.filter(({ puzzle }) => faults.isSmall(puzzle));
    await trials.run(small.slice(0, BATCH / 2), { model: 1 + (batch % 4) });
  }
}

/** Tries one trap of each wrong rule, in each of its variants. */
export async function springTraps(trials: Trials, traps: Traps, random: Random): Promise<void> {
  const chosen: unknown[] = [];
  for (const rule of trials.problem.faults.rules) {
    const trap = traps.examples(rule, random).find((puzzle) => trials.allows(puzzle));
    chosen.push(...(trap === undefined ? traps.around(rule, random, 1).hits : [trap]));
  }
  const size = (puzzle: unknown): number => trials.problem.size(puzzle);
  if (trials.stalls === 0) await trials.run(trials.pose(chosen.sort((a, b) => size(a) - size(b))));
}

export async function tryProbes(trials: Trials, random: Random): Promise<void> {
  await trials.run(trials.pose(trials.problem.faults.probes(random, trials.bounds).flatMap(({ puzzles }) => puzzles)));
}
