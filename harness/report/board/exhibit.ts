import { LRUCache } from "lru-cache";
import { describeError } from "../../files/describe-error.ts";
import { InputError } from "../../files/input-error.ts";
import { problemNamed } from "../../problems/index.ts";
import type { Problem, RecordedAnswer } from "../../problems/problem.ts";
import { quote } from "../../problems/quote.ts";
import type { Board } from "../../results/results.ts";
import { renderPart } from "../frame/render.ts";
import { figure } from "./figure.ts";

interface Subject {
  readonly problem: string;
  readonly puzzle: string;
  readonly solvable: boolean;
  /** The encoder's wrong answer. */
  readonly answer?: RecordedAnswer;
  readonly solution?: RecordedAnswer;
}

/** A class fails the same cases in the same few ways, so most exhibits are drawn once. */
const drawn = new LRUCache<string, string>({
  maxSize: 4_000_000,
  sizeCalculation: (html, key) => html.length + key.length,
});

/** The markup of a puzzle with the wrong answer, if any, beside a right one. */
export function exhibit({ problem: name, puzzle: text, solvable, answer, solution }: Subject): string {
  const key = JSON.stringify([name, text, solvable, answer, solution]);
  const known = drawn.get(key);
  if (known) return known;
  const problem = problemNamed(name);
  const puzzle = parsed(problem, text);
  const drawings = {
    wrong: answer !== undefined && problem.draw(puzzle, answer),
    right: problem.draw(puzzle, solution),
  };
  const { answerNoun, terms } = drawings.right;
  const figures = [
    ...(drawings.wrong ? [figure(drawings.wrong, `Your ${answerNoun}`, "bad")] : []),
    solution === undefined
      ? figure(drawings.right, solvable ? "The puzzle" : "No solution exists", "plain")
      : figure(drawings.right, `A right ${answerNoun}`, "good"),
  ];
  const html = renderPart("figures", { figures, terms });
  drawn.set(key, html);
  return html;
}

/** The markup of a witness at a few moments, with the cells that a finding speaks of marked. */
export function moments(name: string, text: string, boards: readonly Board[]): string {
  const problem = problemNamed(name);
  const start = problem.draw(parsed(problem, text));
  const figures = boards.map(({ caption, pieces = start.pieces, labels = start.labels, marked }) => {
    const places = [...(pieces ?? []), ...marked].map((each) => {
      return `${"shape" in each ? each.shape : "marked"} at row ${each.row + 1}, column ${each.col + 1}`;
    });
    const description = [caption, ...places].join("; ");
    return figure({ ...start, description, pieces, labels, faults: marked }, caption, "plain");
  });
  return renderPart("figures", { figures });
}

function parsed(problem: Problem, text: string): unknown {
  try {
    return problem.parse(text);
  } catch (error) {
    throw new InputError(`cannot draw the ${problem.title} puzzle ${quote(text)}: ${describeError(error)}`);
  }
}
