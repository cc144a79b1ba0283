import { someIds } from "../results/mark-words.ts";
import type { Results, SubmissionRecord } from "../results/results.ts";
import type { ScoreMove } from "../results/score-moves.ts";
import { say } from "./terminal.ts";

/** The grade, or in a word why there is none. */
export function scoreWord({ score, computedScore, override, held }: SubmissionRecord): string {
  if (score !== null) return score.toFixed(2);
  return (override?.automatic ?? computedScore) === null ? "not-graded" : held ? "held" : "unmarked";
}

export function sayMoves(moves: readonly ScoreMove[]): void {
  if (moves.length === 0) return;
  const points = (score: number | null): string => score?.toFixed(2) ?? "no grade";
  say("Scores that moved since the last grading:");
  for (const { id, from, to, reasons } of moves)
    say(`  ${id}: ${points(from)} -> ${points(to)} (${reasons.join("; ")})`);
  say();
}

/** Who has no grade until a person acts. */
export function sayWaiting({ submissions }: Results): void {
  const waiting = submissions.filter(({ score }) => score === null);
  const lists = {
    "Waiting for manual marks": waiting.filter(({ manual }) => manual?.some(({ score }) => score === null)),
    Held: waiting.filter(({ held }) => held),
  };
  for (const [title, list] of Object.entries(lists)) {
    if (list.length > 0) say(`${title}: ${someIds(list)}.`);
  }
}
