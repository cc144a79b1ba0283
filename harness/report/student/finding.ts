import type { Finding, Results } from "../../results/results.ts";
import { moments } from "../board/exhibit.ts";
import { excerpt } from "../words/excerpt.ts";
import { PART_WORDS } from "../words/verdict-words.ts";

/** What `finding.hbs` shows, from the most exact to the most general: the line, the clause, the boards, the witness. */
export function findingView(results: Results, finding: Finding) {
  const { problem, message, witness, lines, blame, clause, event, boards = [], part } = finding;
  const clauseText = clause?.terms ?? (clause && `${clause.literals.join(" ")} 0`.trim());
  const beyondMessage = (sentence: string | undefined): string | undefined =>
    sentence && !message.toLowerCase().includes(sentence.toLowerCase()) ? excerpt(sentence, 1000) : undefined;
  return {
    problem: results.problems.find(({ name }) => name === problem)?.title ?? problem,
    part: part && PART_WORDS[part],
    message: excerpt(message, 1500),
    outsideBank: finding.outsideBank,
    lines: lines.map(({ file, line, text }) => ({ file, line, text: text && excerpt(text.trim(), 400) })),
    clause: clause && {
      ...clause,
      says: clause.says && excerpt(clause.says.replace(/\.$/, ""), 1000),
      text: excerpt(clauseText ?? "", 600),
    },
    event: beyondMessage(event),
    moments: boards.length > 0 ? moments(problem, witness.puzzle, boards) : undefined,
    reason: event ? undefined : beyondMessage(witness.reason),
    blame,
    puzzle: witness.puzzle.trimEnd(),
    subject: { problem, ...witness, solvable: witness.verdict !== "false-solution" },
  };
}
