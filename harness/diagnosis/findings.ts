import type { Finding, Witness } from "../results/results.ts";
import { faint, type Source, shown } from "./lines/source.ts";
import type { Fault } from "./reading/fault.ts";
import { answeredWrongly, isStall, neverLoaded, type Trial, type Trials } from "./search/trials.ts";

const LONGEST_QUOTE = 200;

/** What is said of a failure that cannot be read. */
const GENERAL: Readonly<Record<string, readonly [kind: string, message: string]>> = {
  "missed-solution": ["too-strong", 'Too strong: your encoder says "no solution" where there is one.'],
  "false-solution": ["too-weak", "Too weak: your encoder claims a solution where there is none."],
  "invalid-answer": [
    "wrong-answer",
    "Wrong answer: either your formula allows something illegal, or your decoder does not read the model rightly.",
  ],
  crash: ["crash", "Your encoder crashes."],
  timeout: ["timeout", "Your encoder does not finish in time."],
  "over-limit": ["over-limit", "Your encoder goes over a limit."],
};

export function unread(witness: Trial): Fault {
  const [kind, message] = neverLoaded(witness)
    ? ["does-not-load", "Your encoder does not load."]
    : (GENERAL[witness.verdict] ?? [witness.verdict, "Your encoder fails."]);
  return { key: "unread", kind, message, witness, lines: witness.judged?.at ? [witness.judged.at] : [] };
}

/** Whether two failures look the same from outside. */
export function isAlike(a: Trial, b: Trial): boolean {
  if (a.verdict === "crash")
    return b.verdict === "crash" && JSON.stringify(a.judged?.at) === JSON.stringify(b.judged?.at);
  return a.verdict === b.verdict || [isStall, answeredWrongly].some((sort) => sort(a) && sort(b));
}

/** Beside another fault, a hole may be that fault's doing. Then the line that keeps the same rule elsewhere is innocent. */
export function withDoubts(faults: readonly Fault[]): Fault[] {
  const isDoubtful = ({ topic, cured, clause }: Fault): boolean =>
    faults.length > 1 &&
    topic !== undefined &&
    !cured &&
    !(clause?.literals.length === 1 && Number(clause.literals[0]) > 0);
  return faults.map((fault) => (isDoubtful(fault) ? { ...fault, lines: faint(fault.lines) } : fault));
}

export function findingOf(trials: Trials, source: Source, fault: Fault): Finding {
  const { kind, rule, part, clause, event, boards, masked, because } = fault;
  const blame = because && !fault.lines[0]?.faint ? `${because} ${fault.blame}` : fault.blame;
  const lines = shown(fault.lines).map(({ file, line }) => {
    const text = source.textOf({ file, line }).slice(0, LONGEST_QUOTE);
    return text ? { file, line, text } : { file, line };
  });
  const message = masked ? `${fault.message} This shows once your other fault is mended.` : fault.message;
  const details = Object.entries({ rule, part, blame, clause, event, boards }).filter(
    ([, value]) => value !== undefined,
  );
  return {
    problem: trials.problem.name,
    kind,
    message,
    witness: witnessOf(trials, fault),
    lines,
    ...Object.fromEntries(details),
  };
}

function witnessOf({ problem }: Trials, { witness, part }: Fault): Witness {
  const { puzzle, verdict, judged, solution, model } = witness;
  const luck = "The solver's first model hides this fault, but the answer comes from another model of your formula.";
  // Grading cannot tell the formula's fault from the decoder's, and says so. Once that is known, the judge's word is enough.
  const judgement =
    part && verdict === "invalid-answer" && judged?.answer !== undefined && problem.judge(puzzle, judged.answer);
  const said = judgement && !judgement.valid ? judgement.reason : judged?.reason;
  const reason = [said, model > 0 && verdict === "invalid-answer" && luck].filter(Boolean).join(" ");
  return {
    puzzle: problem.format(puzzle),
    verdict,
    ...(reason !== "" && { reason }),
    ...(judged?.answer !== undefined && { answer: problem.record(judged.answer) }),
    ...(solution !== undefined && { solution: problem.record(solution) }),
  };
}
