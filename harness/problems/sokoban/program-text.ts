import type { Move, SokobanPuzzle } from "../../encoder/types.ts";
import { linesIn, type ProgramText } from "../program-text.ts";
import { formatCourse, readCourse } from "./read-course.ts";
import { formatLetters, formatXsb } from "./write-map.ts";

export const programText: ProgramText<SokobanPuzzle> = {
  commands: {
    encode: "sok2sat {puzzle} {horizon}",
    decode: "sat2sok {puzzle} {horizon}",
    run: "planner {puzzle} {horizon}",
  },
  forms: { course: formatCourse, xsb: formatXsb, letters: formatLetters },
  answerForm: "line that holds only the moves U, D, L and R",
  answerIn,
  isPlainlyUnsolvable: ({ boxes, goals }) => boxes.length > goals.length,
  easy: [[easyPuzzle("P . B G"), easyPuzzle("G B . P")]],
};

function easyPuzzle(row: string): SokobanPuzzle {
  return readCourse(`2\n# # # # # #\n# ${row} #\n# . . . . #\n# # # # # #\n`).puzzle;
}

/** The last line of nothing but moves. A board that is solved already needs no such line. */
function answerIn({ boxes, goals }: SokobanPuzzle, printed: string): Move[] | undefined {
  const line = linesIn(printed).findLast((text) => /[udlr]/i.test(text) && !/[^udlr\W_]/i.test(text));
  if (line !== undefined) return [...line.toUpperCase().replace(/[^UDLR]/g, "")] as Move[];
  return boxes.every((box) => goals.some(({ row, col }) => row === box.row && col === box.col)) ? [] : undefined;
}
