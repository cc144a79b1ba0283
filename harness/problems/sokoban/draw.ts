import type { Cell, Move, SokobanPuzzle } from "../../encoder/types.ts";
import type { Drawing, Step } from "../drawing.ts";
import { counted } from "../quote.ts";
import { judge } from "./judge.ts";
import { boxesOffGoals, neighbour, replay, type State } from "./rules.ts";

export function draw(puzzle: SokobanPuzzle, value?: unknown): Drawing {
  const { rows, cols, player, boxes, goals } = puzzle;
  const walls = puzzle.walls.flatMap((line, row) => line.flatMap((wall, col) => (wall ? [{ row, col }] : [])));
  const places = (cells: readonly Cell[]): string => cells.map(({ row, col }) => `${row + 1},${col + 1}`).join(" ");
  const board: Drawing = {
    rows,
    cols,
    answerNoun: "plan",
    terms: `${counted(puzzle.horizon, "move")} allowed`,
    description: `${rows} by ${cols} board. At the start, by row and column: player ${places([player])}; boxes ${
      places(boxes) || "none"
    }; goals ${places(goals) || "none"}; walls ${places(walls) || "none"}`,
    walls,
    goals,
    pieces: [...boxes.map((box) => ({ ...box, shape: "box" as const })), { ...player, shape: "player" }],
  };
  const judgement = judge(puzzle, value);
  if (!judgement.answer) return board;
  const tooLong = !judgement.valid && judgement.rule === "too-long";
  return { ...board, ...play(puzzle, judgement.answer, tooLong ? puzzle.horizon : judgement.answer.length) };
}

/** Plays the plan until a move breaks a rule, or is one more than `allowed`. */
function play(puzzle: SokobanPuzzle, plan: readonly Move[], allowed: number): Partial<Drawing> {
  const steps: Step[] = [];
  let state: State = puzzle;
  let faults: Cell[] = [];
  for (const [index, step] of replay(puzzle, plan.slice(0, allowed)).entries()) {
    const label = plan[index] as Move;
    if (step.legal) {
      state = step.state;
      const pushed = step.pushed === undefined ? [] : [{ piece: step.pushed, ...neighbour(state.player, label) }];
      steps.push({ label, moves: [{ piece: puzzle.boxes.length, ...state.player }, ...pushed] });
    } else {
      const blocked = step.rule.startsWith("box-") ? [step.at, neighbour(step.at, label)] : [step.at];
      faults = blocked.filter(({ row, col }) => puzzle.walls[row]?.[col] !== undefined);
    }
  }
  const [label, ...unplayed] = plan.slice(steps.length);
  if (!label) return { steps, faults: boxesOffGoals(puzzle, state) };
  return { steps, faults, unplayed, illegal: { label, from: state.player, to: neighbour(state.player, label) } };
}
