import type { WrongRule } from "../problems/faults.ts";
import { type Cause, type Inquiry, ruleOf } from "./cause.ts";
import { shrink } from "./search/shrink.ts";
import { answeredWrongly, returnedValue, type Trial } from "./search/trials.ts";

/** Traps tried on a rule: its own examples first, on which most candidates fall, and then varied ones. */
const EXAMPLES = 8;
/** Enough to reach each of the puzzles that no weak rule solves. Some alone tell a rule from a formula that takes anything. */
const HOPELESS = 16;
const TRAP_ROUNDS = [4, 20];
const LEAST_SUPPORT = 12;
const MOST_ROUNDS = 32;
/** How many failures the candidates are ranked on. */
const RANKED_FAILURES = 80;

/**
 * The catalogue's rule behind a failure, if the evidence singles one out: the encoder falls into every one of its
 * traps, and for each rival there is a failure that only this rule explains. The near misses that are run here show
 * up a broader fault, as failures that the rule leaves unexplained.
 */
export async function nameRule(inquiry: Inquiry, witness: Trial): Promise<Cause | undefined> {
  const { trials, traps, random } = inquiry;
  // Each rule speaks of the formula, so it is no account of an answer that was not the solver's.
  const status = witness.verdict === "missed-solution" ? "unsatisfiable" : "satisfiable";
  if (!trials.problem.faults.isSmall(witness.puzzle) || witness.run?.solve?.status !== status) return undefined;
  const evidence = new Evidence(inquiry, witness);
  let alive = trials.problem.faults.rules.filter((rule) => evidence.explains(rule, witness));
  const rounds = new Map<WrongRule, number>();

  for (let round = 0; round < MOST_ROUNDS && !trials.exhausted; round++) {
    alive = evidence.ranked(alive.filter((rule) => !evidence.refutes(rule)));
    const [best] = alive;
    if (!best) return undefined;

    const done = rounds.get(best) ?? 0;
    if (done <= TRAP_ROUNDS.length) {
      rounds.set(best, done + 1);
      const count = TRAP_ROUNDS[done - 1];
      const walked = count && traps.around(best, random, count, evidence.beside);
      await trials.run(
        trials.pose(walked ? [...walked.hits, ...walked.misses] : traps.examples(best, random, EXAMPLES)),
      );
      continue;
    }

    const rival = alive.find((other) => other !== best && !evidence.prefers(best, other));
    if (!rival) return await confirmed(inquiry, evidence, best);
    const before = trials.count;
    await trials.run(trials.pose(evidence.separating(best, rival)));
    if (trials.count > before) continue;
    // Within these bounds nothing tells the two apart. Variants of one kind say much the same.
    if (rival.kind !== best.kind) return undefined;
    alive = alive.filter((rule) => rule !== rival);
  }
  return undefined;
}

async function confirmed(inquiry: Inquiry, evidence: Evidence, rule: WrongRule): Promise<Cause | undefined> {
  const { trials } = inquiry;
  const trapped = (trial: Trial): boolean => evidence.isTrap(rule, trial.puzzle);
  const size = (trial: Trial): number => trials.problem.size(trial.puzzle);
  const verdict = rule.errs === "too-strong" ? "missed-solution" : "false-solution";
  const support = evidence.small.filter((trial) => trial.verdict === verdict && trapped(trial));
  if (support.length < LEAST_SUPPORT) return undefined;
  if (rule.errs === "too-weak") await trials.run(trials.pose(evidence.beyond(rule)));

  const { slips } = trials.problem.faults;
  const covers = (failure: Trial): boolean => {
    // A rule that is too strong here can be too weak there: with too few goals, a box on each is easily had.
    if (failure.verdict === "false-solution" && rule.errs === "too-strong") {
      return inquiry.traps.solvableUnder([rule], failure.puzzle) === true;
    }
    if (failure.verdict !== "invalid-answer" || rule.errs === "too-strong") return evidence.explains(rule, failure);
    // A decoder makes anything of a model that breaks the rules, so any wrong answer may come from a weak formula.
    return !slips.some((slip) => slip.unmistakable && slip.excuses(failure.puzzle, returnedValue(failure)));
  };
  const smallest = support.sort((a, b) => size(a) - size(b))[0] as Trial;
  const witness = await shrink(trials, smallest, (trial) => inquiry.unexplained(trial) && covers(trial));
  return { kind: rule.kind, witness, explanation: { by: "rule", rule }, covers };
}

/** Holds rules against what the encoder has done. */
class Evidence {
  readonly witness: Trial;
  /** Rules named before. A strong one may hide a weak one's false solutions, but no rule hides a missed solution. */
  readonly beside: readonly WrongRule[];
  readonly #inquiry: Inquiry;

  constructor(inquiry: Inquiry, witness: Trial) {
    this.#inquiry = inquiry;
    this.witness = witness;
    const named = inquiry.causes.flatMap(ruleOf);
    this.beside = named.filter(({ errs }) => errs === "too-strong" || witness.verdict === "false-solution");
  }

  get small(): Trial[] {
    const { trials } = this.#inquiry;
    return trials.all.filter(({ puzzle }) => trials.problem.faults.isSmall(puzzle));
  }

  isTrap(rule: WrongRule, puzzle: unknown): boolean {
    return this.#inquiry.traps.isTrap(rule, puzzle, this.beside);
  }

  /** Whether an encoder with the rule might fail so. */
  explains(rule: WrongRule, { puzzle, verdict }: Trial): boolean {
    const strong = rule.errs === "too-strong";
    if (verdict !== (strong ? "missed-solution" : "false-solution")) return false;
    return this.#inquiry.traps.solvableUnder([...this.beside, rule], puzzle) !== strong;
  }

  /** Whether the encoder has done what none with this rule could. */
  refutes(rule: WrongRule): boolean {
    return this.small.some((trial) => {
      const { puzzle, solvable, verdict, run } = trial;
      if (verdict === "invalid-answer" && rule.errs === "too-strong") return this.isTrap(rule, puzzle);
      if (verdict === "correct") return solvable === (rule.errs === "too-strong") && this.isTrap(rule, puzzle);
      if (!rule.excuses || !run || !answeredWrongly(trial) || !this.#inquiry.unexplained(trial)) return false;
      return !rule.excuses(puzzle, returnedValue(trial));
    });
  }

  /** Those that explain the most failures come first, and among equals those that also fit the wrong answers. */
  ranked(rules: readonly WrongRule[]): WrongRule[] {
    if (rules.length < 2) return [...rules];
    const failures = this.#failures().slice(-RANKED_FAILURES);
    const score = (rule: WrongRule): number =>
      failures.filter((failure) => this.explains(rule, failure)).length + (rule.excuses ? 0.5 : 0);
    const scored = rules.map((rule) => ({ rule, score: score(rule) }));
    return scored.sort((a, b) => b.score - a.score).map(({ rule }) => rule);
  }

  prefers(rule: WrongRule, rival: WrongRule): boolean {
    if (rule.excuses && !rival.excuses) return true;
    return this.#failures().some((failure) => this.isTrap(rule, failure.puzzle) && !this.explains(rival, failure));
  }

  /** Traps of the other weak rules that this one surely leaves unsolvable. A broader fault falls into some. */
  beyond(rule: WrongRule): unknown[] {
    const { trials, traps, random } = this.#inquiry;
    const weak = trials.problem.faults.rules.filter(({ errs, kind }) => errs === "too-weak" && kind !== rule.kind);
    const oneOfEachKind = weak.filter(({ kind }, index) => weak[index - 1]?.kind !== kind);
    return oneOfEachKind
      .flatMap((other) => traps.examples(other, random, other.kind === "accepts-everything" ? HOPELESS : 1))
      .filter((puzzle) => traps.solvableUnder([...this.beside, rule], puzzle) === false);
  }

  /** Puzzles on which the two rules have opposite outcomes. */
  separating(rule: WrongRule, rival: WrongRule): unknown[] {
    const { traps, random } = this.#inquiry;
    const outcome = (each: WrongRule, puzzle: unknown) => traps.solvableUnder([...this.beside, each], puzzle);
    const wanted = (puzzle: unknown): boolean => {
      const first = outcome(rule, puzzle);
      return first !== undefined && outcome(rival, puzzle) === !first;
    };
    const starts = [rule, rival].flatMap((each) => traps.examples(each, random, 3 * EXAMPLES));
    const ready = starts.filter(wanted);
    const walk = { starts: ready.length > 0 ? ready : starts, rules: [...this.beside, rule], wanted, count: 6 };
    return [...ready.slice(0, 4), ...traps.walk(walk, random).hits];
  }

  #failures(): Trial[] {
    return this.small.filter((trial) => trial.verdict === this.witness.verdict && this.#inquiry.unexplained(trial));
  }
}
