import type { Drawing } from "../problems/drawing.ts";
import { faultsOf } from "../problems/faults.ts";
import { problemNamed } from "../problems/index.ts";
import type { RecordedAnswer } from "../problems/problem.ts";
import { indices } from "../problems/reading.ts";
import type { Board, Finding, QuotedClause } from "../results/results.ts";

/** A finding for a terminal, from the most exact to the most general: the lines, the clause, the boards, the witness. */
export function findingText({
  problem: name,
  kind,
  message,
  witness,
  lines,
  blame,
  clause,
  event,
  boards = [],
}: Finding): string {
  const problem = problemNamed(name);
  const puzzle = problem.parse(witness.puzzle);
  const puzzleMatters = kind !== "does-not-load";
  const width = Math.max(0, ...lines.map(({ file, line }) => `${file}:${line}`.length));
  const indented = (rows: readonly string[]): string[] => rows.map((row) => `  ${row}`.trimEnd());
  const details = [
    ...indented(lines.map(({ file, line, text = "" }) => `${`${file}:${line}`.padEnd(width)}  ${text}`)),
    ...(clause ? clauseText(clause) : []),
    event && !message.toLowerCase().includes(event.toLowerCase()) && event,
    ...(boards.some(({ pieces, labels }) => pieces ?? labels)
      ? indented(sideBySide(problem.draw(puzzle), boards))
      : []),
    blame,
    ...(puzzleMatters ? ["The puzzle:", ...indented(faultsOf(problem).draw(puzzle))] : []),
    !clause && witness.reason,
    witness.answer !== undefined && `Your answer: ${spelt(witness.answer)}`,
    puzzleMatters && witness.solution !== undefined && `A solution: ${spelt(witness.solution)}`,
  ];
  return [message, ...details.flatMap((line) => (line ? `  ${line}` : []))].join("\n");
}

function clauseText({ literals, says, terms, missing, dimacsLine }: QuotedClause): string[] {
  const where = dimacsLine ? `, on line ${dimacsLine} of your DIMACS output` : "";
  return [
    `${missing ? "The missing clause" : "The clause"}${where}: ${terms ?? [...literals, 0].join(" ")}`,
    ...(says ? [`${missing ? "It would say" : "It says"}: ${says}.`] : []),
  ];
}

function spelt(answer: RecordedAnswer): string {
  if (typeof answer === "string") return [...answer].join(" ") || "no moves";
  return answer.map((row) => row.join(answer.length > 9 ? " " : "")).join(" / ");
}

/** In the symbols of case files, with `*` for a box on a goal. Marked cells of a grid of labels stand in brackets. */
function sideBySide({ rows, cols, walls = [], goals = [] }: Drawing, boards: readonly Board[]): string[] {
  const grids = boards.map(({ pieces = [], labels, marked }) =>
    indices(rows).map((row) =>
      indices(cols).map((col) => {
        const here = <T extends { row: number; col: number }>(cells: readonly T[]): T[] =>
          cells.filter((cell) => cell.row === row && cell.col === col);
        const label = here(labels ?? [])[0]?.text ?? ".";
        if (labels) return here(marked).length > 0 ? `[${label}]` : ` ${label} `;
        const onGoal = here(goals).length > 0;
        const symbols = here(pieces).map(({ shape }) => (shape === "box" ? "B*" : "P+")[Number(onGoal)]);
        return `${symbols.join("")}${here(walls).length > 0 ? "#" : ""}` || (onGoal ? "G" : ".");
      }),
    ),
  );
  const texts = grids.map((grid, index) => {
    const width = Math.max(...grid.flat().map(({ length }) => length));
    return grid.map((cells) => cells.map((cell) => cell.padEnd(width)).join(boards[index]?.labels ? "" : " "));
  });
  return indices(rows).map((row) => texts.map((text) => text[row]).join(row === (rows - 1) >> 1 ? "  ->  " : "      "));
}
