import type { Bank, Case } from "../bank/bank.ts";
import type { Config, Limits } from "../config/config.ts";
import { turnsOf } from "../config/contract.ts";
import { judgeRun } from "../grading/verdict.ts";
import { chooseSource } from "../intake/choosing/choose-source.ts";
import type { Submission } from "../intake/submission.ts";
import type { Run, Runner } from "../running/run.ts";
import type { EncoderSource } from "../sandbox/encoder-source.ts";

/** A correct encoder should need under a fifth of each limit. */
const HEADROOM = 5;

interface Measure {
  readonly limit: keyof Limits;
  /** Below this, a limit would catch noise rather than slow encoders. */
  readonly floor: number;
  of(run: Run): number;
}

const MEASURES: readonly Measure[] = [
  { limit: "cpuSeconds", floor: 2, of: ({ seconds }) => seconds.encoder + seconds.transfer },
  { limit: "solverSeconds", floor: 10, of: ({ seconds }) => seconds.loading + seconds.solving },
  { limit: "clauses", floor: 100_000, of: ({ solve }) => solve?.clauses ?? 0 },
  { limit: "conflicts", floor: 100_000, of: ({ solve }) => solve?.conflicts ?? 0 },
];

export interface Suggestion {
  readonly limit: keyof Limits;
  /** The most that any correct encoder needed, and where. */
  readonly needed: number;
  readonly submission: string;
  readonly case: string;
  readonly suggested: number;
}

interface Sample {
  readonly submission: string;
  readonly case: string;
  readonly run: Run;
}

/** Only encoders that are right on every case count; `leftOut` says why the others do not. */
export async function suggestLimits(
  submissions: readonly Submission[],
  { config, bank, runner }: { config: Config; bank: Bank; runner: Runner },
): Promise<{ suggestions: Suggestion[]; leftOut: string[] }> {
  const samples: Sample[] = [];
  const leftOut: string[] = [];
  for (const submission of submissions) {
    const { id } = submission;
    const contents = await submission.open();
    if (contents.kind === "unreadable") {
      leftOut.push(`${id} is left out: ${contents.cause}`);
      continue;
    }
    for (const problem of new Set(bank.cases.map((each) => each.problem))) {
      const choice = chooseSource(contents.files, problem, config, { id, unread: contents.unread });
      const cases = bank.cases.filter((each) => each.problem === problem);
      const outcome = choice.kind === "found" ? await measure(choice.source, cases, runner) : choice.reason;
      if (typeof outcome === "string") leftOut.push(`the ${problem.title} encoder of ${id} is left out: ${outcome}`);
      else samples.push(...outcome.map((sample) => ({ ...sample, submission: id })));
    }
  }
  return { suggestions: samples.length > 0 ? MEASURES.map((each) => suggestionFor(each, samples)) : [], leftOut };
}

/** Stops at the first wrong verdict, and says what it was. */
async function measure(
  encoder: EncoderSource,
  cases: readonly Case[],
  runner: Runner,
): Promise<Omit<Sample, "submission">[] | string> {
  const samples: Omit<Sample, "submission">[] = [];
  const turns = turnsOf(cases);
  for (const each of cases) {
    const [run] = await runner.run(encoder, [{ puzzle: each.puzzle, hidden: each.hidden, turn: turns.get(each) }]);
    const verdict = run && judgeRun(each, run).verdict;
    if (!run || verdict !== "correct") return `${verdict} on ${each.id}`;
    samples.push({ case: each.id, run });
  }
  return samples;
}

function suggestionFor({ limit, floor, of }: Measure, samples: readonly Sample[]): Suggestion {
  const worst = samples.reduce((most, sample) => (of(sample.run) > of(most.run) ? sample : most));
  const least = Math.max(floor, HEADROOM * of(worst.run));
  const step = 10 ** Math.max(0, Math.floor(Math.log10(least)) - 1);
  return {
    limit,
    needed: of(worst.run),
    submission: worst.submission,
    case: worst.case,
    suggested: step * Math.ceil(least / step),
  };
}
