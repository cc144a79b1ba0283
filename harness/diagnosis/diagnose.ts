import type { Case } from "../bank/bank.ts";
import type { Config } from "../config/config.ts";
import { Random } from "../problems/random.ts";
import type { Finding, Verdict } from "../results/results.ts";
import type { Runner } from "../running/run.ts";
import { type EncoderSource, languageOf } from "../sandbox/encoder-source.ts";
import { explain } from "./explain.ts";
import { withLastWord } from "./search/last-word.ts";
import { search, starts } from "./search/search.ts";
import { Traps } from "./search/traps.ts";
import { isStall, type Trials } from "./search/trials.ts";

/** How an encoder did on a case of its problem. */
export interface Outcome {
  readonly case: Case;
  readonly verdict: Verdict;
}

export interface DiagnosisRequest {
  readonly runner: Runner;
  readonly config: Config;
  readonly encoder: EncoderSource;
  /** One for each case of the bank, hidden or not. */
  readonly outcomes: readonly Outcome[];
  /** How many puzzles the encoder may be run on. */
  readonly puzzles: number;
}

export interface Diagnosis {
  readonly findings: Finding[];
  /** What the search covered, if the encoder was right throughout, on the bank too. */
  readonly searched?: string;
}

const SEED = 1;
/** The part of the budget that goes to searching; the rest is for explaining. A program starts anew for each puzzle. */
const SHARES = { usual: 0.45, program: 1 / 3, knownToFail: 3 / 4 };

/**
 * Searches an encoder, and explains what fails. The same request gives the same findings, and no hidden case shows in
 * them. Throws CannotRun if the machine fails.
 */
export async function diagnose({ runner, config, encoder, outcomes, puzzles }: DiagnosisRequest): Promise<Diagnosis> {
  const graded = outcomes.filter(({ verdict }) => verdict !== "missing" && verdict !== "not-graded");
  if (graded.length === 0) return { findings: [] };
  const hidden = outcomes.map((each) => each.case).filter((each) => each.hidden);
  return withLastWord(
    { runner, config, encoder, hidden, budget: puzzles },
    (trials) => searchBeyond(trials, graded),
    (trials, searched) => conclude(trials, searched, graded, graded.length === outcomes.length),
  );
}

/** `whole` says that every case was graded. */
async function conclude(
  trials: Trials,
  searched: string | undefined,
  graded: readonly Outcome[],
  whole: boolean,
): Promise<Diagnosis> {
  const lost = graded.filter(({ verdict }) => verdict !== "correct");
  if (!trials.anyFailed) return { findings: [], ...(lost.length === 0 && { searched }) };
  const traps = new Traps(trials.problem, trials.bounds, (puzzle) => trials.allows(puzzle));
  const findings = await explain(trials, traps, new Random(SEED));
  // A fault that shows only once another is mended cannot be held against anyone.
  const failing = new Set(trials.failures.map(({ puzzle }) => trials.problem.format(puzzle)));
  const missed = (finding: Finding): boolean =>
    whole && failing.has(finding.witness.puzzle) && isOutsideBank(finding, lost);
  return { findings: findings.map((finding) => (missed(finding) ? { ...finding, outsideBank: true } : finding)) };
}

async function searchBeyond(trials: Trials, graded: readonly Outcome[]): Promise<string | undefined> {
  const { faults, encoder, budget } = trials;
  for (const each of graded) if (!trials.isHidden(each.case.puzzle)) trials.learn(each.case, each.verdict);
  // Each stall costs a whole limit, and grading has paid for some already.
  if (graded.every(isStall)) trials.budget = 0;
  if (!(await starts(trials))) return undefined;

  const unshown = !trials.anyFailed && graded.some((each) => each.verdict !== "correct" && !isStall(each));
  const usual = SHARES[languageOf(encoder) === "program" ? "program" : "usual"] / faults.cost;
  const reachesBounds = graded.some((each) => !faults.isSmall(each.case.puzzle));
  return search(trials, new Random(SEED), {
    puzzles: Math.ceil(budget * (unshown ? SHARES.knownToFail : usual)),
    probes: unshown || !reachesBounds ? "lenient" : undefined,
  });
}

/**
 * Whether no lost case can be this fault's doing. Clauses that forbid too much never give a wrong answer, and those that
 * allow too much never miss a solution. Colliding numbers can do anything.
 */
function isOutsideBank({ witness, part }: Finding, lost: readonly Outcome[]): boolean {
  if (lost.length === 0 || (lost.every(isStall) && !isStall(witness))) return true;
  const mayShowAs: Partial<Record<Verdict, readonly Verdict[]>> = {
    "missed-solution": ["missed-solution"],
    "false-solution": ["false-solution", "invalid-answer", "crash"],
    "invalid-answer": ["false-solution", "invalid-answer", "crash"],
  };
  const verdicts = part === "numbering" ? undefined : mayShowAs[witness.verdict];
  return verdicts !== undefined && !lost.some(({ verdict }) => verdicts.includes(verdict));
}
