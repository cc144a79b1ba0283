import type { Finding, SourceLine, Witness } from "../results/results.ts";
import type { Blame } from "./blame.ts";
import type { Cause } from "./cause.ts";
import type { Trial, Trials } from "./search/trials.ts";

const LONGEST_QUOTE = 200;

/** What is said when nothing in the catalogue fits. */
const GENERAL: Readonly<Record<string, string>> = {
  "too-strong": 'Too strong: your encoder says "no solution" where there is one.',
  "too-weak": "Too weak: your encoder claims a solution where there is none.",
  "wrong-answer":
    "Wrong answer: either your formula allows something illegal, or your decoder does not read the model rightly.",
  "does-not-load": "Your encoder does not load.",
  crash: "Your encoder crashes.",
  timeout: "Your encoder does not finish in time.",
  "over-limit": "Your encoder goes over a limit.",
};

/** Puts causes into words. Thresholds of one kind, such as on rows and on columns, make one finding. */
export function findingsOf(trials: Trials, blamed: readonly { cause: Cause; blame?: Blame }[]): Finding[] {
  const causes = blamed.map(({ cause }) => cause);
  return blamed.flatMap(({ cause, blame }): Finding[] => {
    const kin = cause.explanation.by === "threshold" ? causes.filter(({ kind }) => kind === cause.kind) : [cause];
    if (kin[0] !== cause) return [];
    const { witness } = cause;
    const crashedAt = witness.judged?.at;
    const lines = (blame?.lines ?? (crashedAt ? [crashedAt] : [])).map((line) => quoted(trials, line));
    const finding = { problem: trials.problem.name, kind: cause.kind, message: messageOf(cause, kin) };
    return [{ ...finding, witness: witnessOf(trials, witness), lines, ...(blame && { blame: sentenceOf(blame) }) }];
  });
}

function messageOf({ kind, explanation }: Cause, kin: readonly Cause[]): string {
  switch (explanation.by) {
    case "rule":
      return `${explanation.rule.errs === "too-strong" ? "Too strong" : "Too weak"}: ${explanation.rule.says}`;
    case "slip":
      return explanation.says;
    case "threshold": {
      const ranges = kin.flatMap((cause) => (cause.explanation.by === "threshold" ? [cause.explanation.says] : []));
      return `Size matters: your encoder is ${ranges.join(", and ")}. ${explanation.likelyCause}`;
    }
    case "nothing":
      return GENERAL[kind] ?? "Your encoder fails.";
  }
}

function witnessOf({ problem }: Trials, { puzzle, verdict, judged, solution, model }: Trial): Witness {
  const luck = "The solver's first model hides this fault, but the answer comes from another model of your formula.";
  const reason = [judged?.reason, model > 0 && verdict === "invalid-answer" && luck].filter(Boolean).join(" ");
  return {
    puzzle: problem.format(puzzle),
    verdict,
    ...(reason !== "" && { reason }),
    ...(judged?.answer !== undefined && { answer: problem.record(judged.answer) }),
    ...(solution !== undefined && { solution: problem.record(solution) }),
  };
}

function sentenceOf({ kind, lines }: Blame): string {
  const places = lines.map(({ file, line }) => `${file}:${line}`);
  const list = new Intl.ListFormat("en-GB", { type: kind === "either" ? "disjunction" : "conjunction" }).format(places);
  if (kind === "clash") return `On this puzzle, the clauses added at ${list} contradict one another.`;
  return `Without the clauses added at ${list}, this puzzle is solved correctly.`;
}

function quoted({ encoder }: Trials, { file, line }: SourceLine): Finding["lines"][number] {
  const source = new TextDecoder().decode(encoder.files.get(file));
  const text = source.split(/\r\n|\r|\n/)[line - 1]?.trim();
  return text ? { file, line, text: text.slice(0, LONGEST_QUOTE) } : { file, line };
}
