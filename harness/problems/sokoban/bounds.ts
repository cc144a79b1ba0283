import type { SokobanPuzzle } from "../../encoder/types.ts";
import { counted } from "../quote.ts";
import { MAX_HORIZON, MAX_SIDE } from "./board.ts";
import { holds } from "./rules.ts";

export interface SokobanBounds {
  readonly maxRows: number;
  readonly maxCols: number;
  readonly minBoxes: number;
  readonly maxBoxes: number;
  readonly minHorizon: number;
  readonly maxHorizon: number;
  readonly startOnGoal: boolean;
  readonly spareGoals: boolean;
}

export const DEFAULT_BOUNDS: SokobanBounds = {
  maxRows: 12,
  maxCols: 12,
  minBoxes: 1,
  maxBoxes: 4,
  minHorizon: 1,
  maxHorizon: 120,
  startOnGoal: false,
  spareGoals: true,
};

const whole = (description: string, minimum: number, maximum: number) => ({
  description,
  type: "integer",
  minimum,
  maximum,
});

export const BOUNDS_SCHEMA = {
  maxRows: whole("The most rows that a board has.", 1, MAX_SIDE),
  maxCols: whole("The most columns that a board has.", 1, MAX_SIDE),
  minBoxes: whole("The fewest boxes that a board has.", 0, MAX_SIDE ** 2),
  maxBoxes: whole("The most boxes that a board has.", 0, MAX_SIDE ** 2),
  minHorizon: whole("The lowest bound on the number of moves.", 0, MAX_HORIZON),
  maxHorizon: whole("The highest bound on the number of moves.", 0, MAX_HORIZON),
  startOnGoal: { description: "Whether a box or the player may start on a goal.", type: "boolean" },
  spareGoals: { description: "Whether goals may outnumber boxes. If not, there are as many of each.", type: "boolean" },
};

export function outside(puzzle: SokobanPuzzle, bounds: SokobanBounds): string | undefined {
  const { rows, cols, horizon, boxes, goals, player } = puzzle;
  const boxCount = counted(boxes.length, "box", "boxes");
  if (rows > bounds.maxRows) return `it has ${rows} rows, and maxRows is ${bounds.maxRows}`;
  if (cols > bounds.maxCols) return `it has ${cols} columns, and maxCols is ${bounds.maxCols}`;
  if (boxes.length < bounds.minBoxes) return `it has ${boxCount}, and minBoxes is ${bounds.minBoxes}`;
  if (boxes.length > bounds.maxBoxes) return `it has ${boxCount}, and maxBoxes is ${bounds.maxBoxes}`;
  if (horizon < bounds.minHorizon) return `its horizon is ${horizon}, and minHorizon is ${bounds.minHorizon}`;
  if (horizon > bounds.maxHorizon) return `its horizon is ${horizon}, and maxHorizon is ${bounds.maxHorizon}`;
  if (!bounds.startOnGoal && [player, ...boxes].some((cell) => holds(goals, cell))) {
    return "something starts on a goal, and startOnGoal is false";
  }
  if (!bounds.spareGoals && goals.length !== boxes.length) {
    return `it has ${counted(goals.length, "goal")} for ${boxCount}, and spareGoals is false`;
  }
  return undefined;
}
