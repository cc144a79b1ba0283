import { onTestFinished } from "vitest";
import type { Settings } from "../../harness/config/config.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { explain } from "../../harness/diagnosis/explain.ts";
import { Traps } from "../../harness/diagnosis/search/traps.ts";
import { Trials } from "../../harness/diagnosis/search/trials.ts";
import { Random } from "../../harness/problems/random.ts";
import { openLocalRunner } from "../../harness/running/local-runner.ts";
import type { EncoderSource } from "../../harness/sandbox/encoder-source.ts";

/** The findings that follow from these puzzles alone, with no search. A board is written as `2/PB.G`. */
export async function explained(
  encoder: EncoderSource,
  puzzles: readonly string[],
  traps: readonly string[] = [],
  settings: Settings = {},
) {
  const config = loadConfig(settings);
  const runner = await openLocalRunner(config, { jobs: 1 });
  onTestFinished(() => runner.close());
  const trials = new Trials({ runner, config, encoder, budget: 160 });
  const spaced = (row: string, index: number): string => (index === 0 ? row : [...row].join(" "));
  await trials.run(trials.pose(puzzles.map((text) => trials.problem.parse(text.split("/").map(spaced).join("\n")))));
  // With no catalogue to name them by, findings rest on reading alone, and are quick to come.
  Object.assign(trials.faults, { measures: [], rules: trials.faults.rules.filter(({ kind }) => traps.includes(kind)) });
  return explain(trials, new Traps(trials.problem, trials.bounds), new Random(1));
}

/** A source with some of its text replaced, and a way to name its lines by what they hold. */
export function edited(source: string, ...edits: (readonly [from: string, to: string])[]) {
  const text = edits.reduce((sofar, [from, to]) => {
    if (sofar.split(from).length !== 2) throw new Error(`${from} must occur once`);
    return sofar.replace(from, to);
  }, source);
  const lineOf = (part: string): number => text.split("\n").findIndex((line) => line.includes(part)) + 1;
  return { text, lineOf };
}
