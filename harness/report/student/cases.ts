import { counted } from "../../problems/quote.ts";
import type { CaseRecord, CaseResult, Results, SubmissionRecord } from "../../results/results.ts";
import { groupBy } from "../group-by.ts";
import { excerpt } from "../words/excerpt.ts";
import { hiddenNames } from "../words/hidden-names.ts";
import { whole } from "../words/numbers.ts";
import { VERDICT_WORDS } from "../words/verdict-words.ts";

/** A visible case with the submission's result. Hidden cases never take this form, so what is made from it is safe. */
export interface Outcome {
  readonly record: CaseRecord;
  readonly result: CaseResult;
}

const REASON_BYTES = 600;
const ALL_REASONS_BYTES = 40_000;

export function visibleOutcomes(results: Results, submission: SubmissionRecord): Outcome[] {
  const byCase = new Map(submission.results.map((result) => [result.case, result]));
  return results.cases.flatMap((record) => {
    const result = byCase.get(record.id);
    return result && !record.hidden ? [{ record, result }] : [];
  });
}

/** Only an opaque name and the verdict. */
export function hiddenCases(results: Results, submission: SubmissionRecord) {
  const verdicts = new Map(submission.results.map((result) => [result.case, result.verdict]));
  const all = [...hiddenNames(results.cases)].map(([id, name]) => {
    return { name, verdict: VERDICT_WORDS[verdicts.get(id) ?? "not-graded"] };
  });
  const passed = all.filter(({ verdict }) => verdict.tone === "good");
  const failed = all.filter(({ verdict }) => verdict.tone !== "good");
  return { count: all.length, passed, passedCount: counted(passed.length, "case"), failed };
}

/** Each problem's visible cases: a card for each failure, and a table of the passes. */
export function caseSections(results: Results, outcomes: readonly Outcome[], logsOf: (result: CaseResult) => object[]) {
  const failed = outcomes.filter(({ result }) => result.verdict !== "correct");
  const lostPairs = new Set(failed.filter(({ result }) => result.verdict !== "not-graded").map(pairOf));
  const groupTitles = new Map(results.groups.map(({ id, title }) => [id, title]));
  const cards = [...groupBy(failed, cardKey).values()];
  const byAnchor = groupBy(failed, anchorOf);
  const reasonBytes = Math.min(REASON_BYTES, Math.max(200, ALL_REASONS_BYTES / cards.length));
  const row = (outcome: Outcome) => ({
    id: outcome.record.id,
    unpaid: outcome.result.verdict === "correct" && lostPairs.has(pairOf(outcome)),
    logs: logsOf(outcome.result),
    sizes: sizes(outcome),
  });
  const card = (alike: [Outcome, ...Outcome[]]) => {
    const [first, ...others] = alike;
    const { record, result } = first;
    const ran = !result.skipped && result.verdict !== "missing" && result.verdict !== "not-graded";
    const everywhere =
      others.length > 0 && alike.length === outcomes.filter((each) => each.record.problem === record.problem).length;
    const at = result.at && `${excerpt(result.at.file, 100)}:${result.at.line}`;
    const reason = excerpt(result.reason ?? VERDICT_WORDS[result.verdict].meaning, reasonBytes);
    return {
      ...row(first),
      anchor: byAnchor.get(anchorOf(first))?.[0] === first && anchorOf(first),
      verdict: VERDICT_WORDS[result.verdict],
      group: groupTitles.get(record.group),
      reason,
      at: at && !reason.includes(at) ? at : undefined,
      subject: ran && !everywhere ? { ...record, answer: result.answer } : undefined,
      others: others.map(row),
      othersCount: counted(others.length, "more case"),
      othersMeasured: others.some((other) => other.result.clauses !== undefined),
    };
  };
  return results.problems.flatMap(({ name, title }) => {
    const own = outcomes.filter(({ record }) => record.problem === name);
    const passed = own.filter(({ result }) => result.verdict === "correct").map(row);
    const failures = cards.filter(([{ record }]) => record.problem === name).map(card);
    const section = { title, failures, passed, total: own.length, passedCount: counted(passed.length, "case") };
    return own.length > 0 ? [section] : [];
  });
}

/** The first card of each verdict is a link's target. */
function anchorOf({ record, result }: Outcome): string {
  return `${record.problem}-${result.verdict}`;
}

function pairOf({ record }: Outcome): string {
  return JSON.stringify([record.problem, record.pair]);
}

/** A wrong answer is worth seeing on each board. The same error on many boards is one card. */
function cardKey({ record, result }: Outcome): unknown {
  if (["invalid-answer", "missed-solution", "false-solution"].includes(result.verdict)) return record;
  return JSON.stringify([record.problem, result.verdict, result.reason, result.at]);
}

function sizes({ record, result }: Outcome) {
  return (["variables", "clauses", "conflicts"] as const).map((noun) => {
    return {
      noun,
      measured: result[noun] !== undefined,
      own: whole(result[noun]),
      reference: whole(record.reference?.[noun]),
    };
  });
}
