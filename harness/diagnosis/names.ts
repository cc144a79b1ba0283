/** Gives a fault the catalogue's name for it, where an entry foretells all that the encoder did. */
import type { Slip, WrongRule } from "../problems/faults.ts";
import type { Random } from "../problems/random.ts";
import type { Fault } from "./reading/fault.ts";
import type { Traps } from "./search/traps.ts";
import { answeredWrongly, returnedValue, type Trial, type Trials } from "./search/trials.ts";

/** How many rules are tried on their own examples, and on how many each. */
const TESTS = { rules: 5, examples: 8 };
const LEAST_SUPPORT = 4;
const MOST_EVIDENCE = 60;

interface Naming {
  readonly trials: Trials;
  readonly traps: Traps;
  readonly random: Random;
}

export async function named(faults: readonly Fault[], naming: Naming): Promise<Fault[]> {
  const { faults: catalogue, problem } = naming.trials;
  const fits = ({ topic }: Fault, { kind }: WrongRule): boolean =>
    !topic || (problem.reading?.kinds?.[topic]?.includes(kind) ?? true);
  const all: Fault[] = [];
  const merged = new Set<Fault>();
  for (const fault of faults) {
    if (merged.has(fault)) continue;
    const { witness, part } = fault;
    const nameable = !fault.sized && !fault.masked && part !== "numbering" && catalogue.isSmall(witness.puzzle);
    const kin = faults.filter((other) => !other.sized && other.witness.verdict === witness.verdict);
    const ruleFor = async (some: readonly Fault[]): Promise<WrongRule | undefined> => {
      // Unless these are all the faults of their sort, the other failures may be another's doing.
      const found = nameable && part !== "decoder" && (await ruleBehind(witness, some.length === kin.length, naming));
      return found && some.every((each) => fits(each, found)) ? found : undefined;
    };
    // One wrong rule can break the laws of several topics.
    const shared =
      kin.length > 1 && kin[0] === fault && kin.every(({ topic }) => topic) ? await ruleFor(kin) : undefined;
    for (const other of shared ? kin : []) merged.add(other);
    const rule = shared ?? (await ruleFor([fault]));
    const slip = nameable && !rule && answeredWrongly(witness) ? slipBehind(fault, naming) : undefined;
    all.push(rule ? withRule(fault, rule) : slip ? withSlip(fault, slip) : fault);
  }
  return all;
}

function withRule(fault: Fault, { kind, errs, says }: WrongRule): Fault {
  const rule = says.charAt(0).toUpperCase() + says.slice(1);
  const message = fault.part
    ? `${fault.message} ${rule}`
    : `${errs === "too-strong" ? "Too strong" : "Too weak"}: ${says}`;
  return { ...fault, kind, message, rule: errs === "too-weak" && fault.part ? fault.rule : rule };
}

function withSlip(fault: Fault, { kind, says }: Slip): Fault {
  if (fault.part === "clauses") return { ...fault, kind };
  const rule = says.replace(/^[\w ]+: (.)/, (_, first: string) => first.toUpperCase());
  return { ...fault, kind, message: fault.part ? `${fault.message} ${rule}` : says, rule };
}

async function ruleBehind(
  witness: Trial,
  alone: boolean,
  { trials, traps, random }: Naming,
): Promise<WrongRule | undefined> {
  const strong = witness.verdict === "missed-solution";
  // Each rule speaks of the formula, so it is no account of an answer that was not the solver's.
  if (witness.run?.solve?.status !== (strong ? "unsatisfiable" : "satisfiable")) return undefined;
  const verdict = strong ? "missed-solution" : "false-solution";
  const small = (): Trial[] => trials.all.filter(({ puzzle }) => trials.faults.isSmall(puzzle));
  const failures = (): Trial[] =>
    small()
      .filter((trial) => trial.verdict === verdict)
      .slice(-MOST_EVIDENCE);
  const explains = (rule: WrongRule, trial: Trial): boolean =>
    traps.solvableUnder([rule], trial.puzzle) !== strong &&
    (!trial.run || (rule.excuses?.(trial.puzzle, returnedValue(trial)) ?? true));
  const isRefuted = (rule: WrongRule): boolean =>
    (alone && !failures().every((trial) => explains(rule, trial))) ||
    small().some((trial) => trial.solvable === strong && trial.verdict !== verdict && traps.isTrap(rule, trial.puzzle));
  const support = (rule: WrongRule): number => failures().filter(({ puzzle }) => traps.isTrap(rule, puzzle)).length;

  if (witness.verdict !== verdict) return undefined;
  let alive = trials.faults.rules.filter((rule) => (rule.errs === "too-strong") === strong && explains(rule, witness));
  const tested = new Set<WrongRule>();
  while (!trials.exhausted) {
    const ranked = alive
      .filter((rule) => !isRefuted(rule))
      .map((rule) => ({ rule, score: support(rule) + (rule.excuses ? 0.5 : 0) }));
    const [best] = ranked.sort((a, b) => b.score - a.score);
    alive = ranked.map(({ rule }) => rule);
    const leaders = ranked.filter(({ score }) => score === best?.score).map(({ rule }) => rule);
    const next = alive.find((rule, index) => !tested.has(rule) && (index === 0 || rule.kind !== best?.rule.kind));
    if (!next || tested.size === TESTS.rules) {
      const isSure =
        best &&
        tested.has(best.rule) &&
        best.score >= LEAST_SUPPORT &&
        leaders.every(({ kind }) => kind === best.rule.kind);
      return isSure ? best.rule : undefined;
    }
    tested.add(next);
    await trials.run(trials.pose(traps.examples(next, random, trials.fewer(TESTS.examples))));
  }
  return undefined;
}

/** The first slip that accounts for every wrong answer, if there are enough of those. */
function slipBehind({ witness, part }: Fault, { trials }: Naming): Slip | undefined {
  const wrong = trials.all.filter(
    (trial) =>
      trial.run &&
      trials.faults.isSmall(trial.puzzle) &&
      (part === "decoder" ? trial.verdict === witness.verdict : answeredWrongly(trial)),
  );
  if (wrong.length < LEAST_SUPPORT) return undefined;
  return trials.faults.slips.find((slip) =>
    [witness, ...wrong].every((trial) => slip.excuses(trial.puzzle, returnedValue(trial))),
  );
}
