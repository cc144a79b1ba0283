import type { Problem } from "../../problems/problem.ts";
import { figure } from "../board/figure.ts";
import { renderPage } from "../frame/render.ts";

interface Entry {
  readonly title: string;
  readonly problem: Problem;
  readonly puzzle: unknown;
  /** Absent for a puzzle that was not solved. */
  readonly answer?: unknown;
  /** A line about the outcome, such as why there is no answer. */
  readonly note?: string;
}

/** One self-contained page on which to pick a puzzle and step through its answer. */
export function viewerPage(entries: readonly Entry[]): string {
  const levels = entries.map(({ title, problem, puzzle, answer, note }) => {
    const drawing = problem.draw(puzzle, answer);
    if (answer === undefined) {
      const figures = [figure(drawing, "Not solved", "plain")];
      return { title, note, figures, terms: drawing.terms, outcome: "not solved" };
    }
    const judgement = problem.judge(puzzle, answer);
    const caption = `${judgement.valid ? "A right" : "A wrong"} ${drawing.answerNoun}`;
    return {
      title,
      note: judgement.valid ? note : judgement.reason,
      figures: [figure(drawing, caption, judgement.valid ? "good" : "bad")],
      terms: drawing.terms,
      outcome: judgement.valid ? undefined : "wrong answer",
    };
  });
  const title = [...new Set(entries.map(({ problem }) => problem.title))].join(" and ") || "No puzzles";
  return renderPage("viewer", title, { title, levels, several: levels.length > 1 });
}
