import type { Cell, Move, SokobanPuzzle } from "../../encoder/types.ts";
import type { ProgramText } from "../program-text.ts";
import { symbolsOf } from "./board.ts";
import { formatCourse, readCourse } from "./read-course.ts";

const COURSE_SYMBOLS = "#.PBG+*";

export const programText: ProgramText<SokobanPuzzle> = {
  commands: { encode: "sok2sat {puzzle} {horizon}", decode: "sat2sok", run: "planner {puzzle} {horizon}" },
  forms: {
    course: formatCourse,
    xsb: (puzzle) => mapOf(puzzle, "# @$.+*"),
    letters: (puzzle) => mapOf(puzzle, "# SCXsc"),
  },
  answerForm: "line that holds only the moves U, D, L and R",
  answerIn,
  easy: [readCourse("2\n# # # # # #\n# P . B G #\n# . . . . #\n# # # # # #\n").puzzle],
};

/** `marks` stand for `COURSE_SYMBOLS`. */
function mapOf(puzzle: SokobanPuzzle, marks: string): string {
  const rows = symbolsOf(walledIn(puzzle)).map((row) => row.map((symbol) => marks[COURSE_SYMBOLS.indexOf(symbol)]));
  return rows.map((row) => `${row.join("")}\n`).join("");
}

/** A map has walls all round, and programs count on that. A ring of walls changes no plan. */
function walledIn(puzzle: SokobanPuzzle): SokobanPuzzle {
  const { rows, cols, walls, player, boxes, goals } = puzzle;
  const onEdge = (row: number, col: number): boolean => row === 0 || col === 0 || row === rows - 1 || col === cols - 1;
  if (walls.every((cells, row) => cells.every((wall, col) => wall || !onEdge(row, col)))) return puzzle;
  const moved = ({ row, col }: Cell): Cell => ({ row: row + 1, col: col + 1 });
  const solid = Array<boolean>(cols + 2).fill(true);
  return {
    ...puzzle,
    rows: rows + 2,
    cols: cols + 2,
    walls: [solid, ...walls.map((cells) => [true, ...cells, true]), solid],
    player: moved(player),
    boxes: boxes.map(moved),
    goals: goals.map(moved),
  };
}

/** The last line of nothing but moves. A board that is solved already needs no such line. */
function answerIn({ boxes, goals }: SokobanPuzzle, printed: string): Move[] | undefined {
  const line = printed.split(/\r\n?|\n/).findLast((text) => /[udlr]/i.test(text) && !/[^udlr\W_]/i.test(text));
  if (line !== undefined) return [...line.toUpperCase().replace(/[^UDLR]/g, "")] as Move[];
  return boxes.every((box) => goals.some(({ row, col }) => row === box.row && col === box.col)) ? [] : undefined;
}
