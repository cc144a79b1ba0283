/** The stand-in for PySAT is a fast path. No Python encoder loses anything until the real library has been asked. */
import { isDeepStrictEqual } from "node:util";
import type { Case } from "../bank/bank.ts";
import { problemNamed } from "../problems/index.ts";
import type { CachedEncoder } from "../running/cache.ts";
import type { Run, Runner, Task } from "../running/run.ts";
import type { EncoderSource } from "../sandbox/encoder-source.ts";
import { type CaseRun, runCases } from "./run-cases.ts";
import { type Judged, judgeRun } from "./verdict.ts";

/** What an encoder did on a puzzle. */
export interface Outcome {
  readonly puzzle: unknown;
  readonly solvable: boolean;
  readonly hidden?: boolean;
  readonly model?: number;
  readonly judged?: Judged;
  readonly run?: Run;
}

interface Appeal {
  /** The stand-in had a part in some failure. */
  readonly upheld: boolean;
  /** By way of failing: why the real library could not be asked. */
  readonly unheard: ReadonlyMap<string, string>;
}

/** Runs the cases, and if the real PySAT overturns a failure, runs them all again with that. */
export async function runWithLastWord(
  encoder: CachedEncoder,
  cases: readonly Case[],
  onDone: () => void,
): Promise<{ encoder: CachedEncoder; runs: CaseRun[] }> {
  const runs = await runCases(encoder, cases, onDone);
  const outcomes = runs.map(({ case: { puzzle, solvable, hidden }, ...rest }) => ({
    puzzle,
    solvable,
    hidden,
    ...rest,
  }));
  const ways = waysOfFailing(encoder.source, outcomes);
  if (ways.size === 0) return { encoder, runs };

  const real = await encoder.withRealPysat();
  const { upheld, unheard } = await appeal(encoder.source, ways, ({ puzzle, hidden }) => real.run({ puzzle, hidden }));
  if (upheld) {
    const again = await runCases(real, cases, () => {});
    // A real solver can be too slow on cases that ours decides, and asking it must cost nobody points.
    if (pointsLost(again) <= pointsLost(runs)) return { encoder: real, runs: again };
  }
  const settle = (each: CaseRun): CaseRun => {
    const reason = unheard.get(wayOf(each.judged, each.run));
    return reason === undefined ? each : { ...each, judged: { verdict: "not-graded", reason } };
  };
  return { encoder, runs: runs.map(settle) };
}

/** The encoder under the real PySAT, if that overturns one of these outcomes. For callers that have no bank. */
export async function overturned(
  runner: Pick<Runner, "run">,
  encoder: EncoderSource,
  outcomes: readonly Outcome[],
): Promise<EncoderSource | undefined> {
  const real: EncoderSource = { ...encoder, realPysat: true };
  const rerun = async ({ puzzle, model }: Task): Promise<Run> =>
    (await runner.run(real, [{ puzzle, model }]))[0] as Run;
  return (await appeal(encoder, waysOfFailing(encoder, outcomes), rerun)).upheld ? real : undefined;
}

/** The smallest puzzle for each distinct way of failing that the stand-in can have had a part in. */
function waysOfFailing({ problem, files }: EncoderSource, outcomes: readonly Outcome[]): Map<string, Outcome> {
  const failures = outcomes.filter(
    ({ judged, run }) => run?.hasRealPysat && judged && judged.verdict !== "correct" && judged.verdict !== "not-graded",
  );
  const ways = new Map<string, Outcome>();
  if (failures.length === 0 || ![...files.values()].some((file) => Buffer.from(file).includes("pysat"))) return ways;
  const size = ({ puzzle }: Outcome): number => problemNamed(problem).size(puzzle);
  // Hidden cases last, as everywhere: a guest that has seen one gets no visible one.
  for (const each of failures.sort((a, b) => Number(a.hidden ?? 0) - Number(b.hidden ?? 0) || size(a) - size(b))) {
    const way = wayOf(each.judged as Judged, each.run);
    if (!ways.has(way)) ways.set(way, each);
  }
  return ways;
}

async function appeal(
  encoder: EncoderSource,
  ways: ReadonlyMap<string, Outcome>,
  rerun: (outcome: Outcome) => Promise<Run>,
): Promise<Appeal> {
  const problem = problemNamed(encoder.problem);
  const unheard = new Map<string, string>();
  for (const [way, outcome] of ways) {
    const run = await rerun(outcome);
    const judged = judgeRun({ problem, ...outcome }, run);
    if (judged.verdict === "not-graded") unheard.set(way, `The real PySAT could not be asked. ${judged.reason}`);
    else if (judged.verdict === "correct" || gotFurther(outcome.run, run)) return { upheld: true, unheard };
  }
  return { upheld: false, unheard };
}

/** An encoder can meet a gap and have a fault of its own too. Then the real library takes it past the gap, no further. */
function gotFurther(first: Run | undefined, { ending }: Run): boolean {
  const before = first?.ending;
  if (ending.kind === "returned") return before?.kind !== "returned";
  return ending.kind === "raised" && before?.kind === "raised" && !isDeepStrictEqual(ending.at, before.at);
}

/** The verdict, the rule broken, and where and with what kind of error or limit the call ended. */
function wayOf({ verdict, rule }: Judged, run: Run | undefined): string {
  const ending = run?.ending;
  if (ending?.kind === "raised") return JSON.stringify([verdict, ending.at, ending.message.split(":")[0]]);
  return JSON.stringify([verdict, rule, run?.solve?.status, ending && "message" in ending && ending.message]);
}

/** One case that is lost costs its pair. */
function pointsLost(runs: readonly CaseRun[]): number {
  const failed = runs.filter(({ judged }) => judged.verdict !== "correct" && judged.verdict !== "not-graded");
  const pairs = new Set(failed.map((each) => each.case.pair ?? each.case.id));
  return runs.reduce((sum, { case: each }) => sum + (pairs.has(each.pair ?? each.id) ? each.points : 0), 0);
}
