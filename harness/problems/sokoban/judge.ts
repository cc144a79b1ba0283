import type { Cell, Move, SokobanPuzzle } from "../../encoder/types.ts";
import type { Judgement } from "../problem.ts";
import { counted, quote } from "../quote.ts";
import { MAX_HORIZON } from "./board.ts";
import { type BrokenRule, boxesOffGoals, MOVES, replay } from "./rules.ts";

const place = ({ row, col }: Cell): string => `row ${row + 1}, column ${col + 1}`;

const OFFENCES: Readonly<Record<BrokenRule, (at: Cell) => string>> = {
  "off-grid": () => "walks off the edge of the board",
  "into-wall": (at) => `walks into the wall at ${place(at)}`,
  "box-off-grid": (at) => `pushes the box at ${place(at)} off the edge of the board`,
  "box-into-wall": (at) => `pushes the box at ${place(at)} into a wall`,
  "box-into-box": (at) => `pushes the box at ${place(at)} into another box`,
};

export function judge(puzzle: SokobanPuzzle, value: unknown): Judgement<Move[]> {
  const items: unknown = typeof value === "string" ? [...value] : value;
  if (!Array.isArray(items)) {
    return { valid: false, rule: "malformed", reason: `The answer is ${quote(value)}, not a list of moves.` };
  }
  const stray = items.findIndex((item) => !MOVES.includes(item));
  if (stray >= 0) {
    const reason = `Move ${stray + 1} is ${quote(items[stray])}, but a move is one of "U", "D", "L" and "R".`;
    return { valid: false, rule: "malformed", reason };
  }
  const answer: Move[] = items;
  const tooLong = `The plan has ${counted(answer.length, "move")}, but the most allowed is ${puzzle.horizon}.`;
  // A plan that fits no puzzle at all is not worth replaying, storing or drawing.
  if (answer.length > Math.max(MAX_HORIZON, puzzle.horizon)) return { valid: false, rule: "too-long", reason: tooLong };

  const steps = replay(puzzle, answer);
  const last = steps.at(-1);
  if (last && !last.legal) {
    const reason = `Move ${steps.length} (${answer[steps.length - 1]}) ${OFFENCES[last.rule](last.at)}.`;
    return { valid: false, rule: last.rule, reason, answer };
  }
  if (answer.length > puzzle.horizon) return { valid: false, rule: "too-long", reason: tooLong, answer };
  const [box, ...others] = boxesOffGoals(puzzle, last?.state ?? puzzle);
  if (!box) return { valid: true, answer };
  const more = others.length > 0 ? `, nor ${others.length > 1 ? "are" : "is"} ${counted(others.length, "other")}` : "";
  const reason = `After ${counted(answer.length, "move")}, the box at ${place(box)} is not on a goal${more}.`;
  return { valid: false, rule: "goal-unmet", reason, answer };
}
