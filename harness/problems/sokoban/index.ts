import type { Move, SokobanPuzzle } from "../../encoder/types.ts";
import type { Problem } from "../problem.ts";
import { symbolsOf } from "./board.ts";
import { BOUNDS_SCHEMA, DEFAULT_BOUNDS, outside, type SokobanBounds } from "./bounds.ts";
import { draw } from "./draw.ts";
import { faults } from "./faults/index.ts";
import { judge } from "./judge.ts";
import { lurd, namedActions } from "./notation.ts";
import { oracle } from "./oracle.ts";
import { programText } from "./program-text.ts";
import { readSokoban, sokobanLikeLines } from "./read.ts";
import { formatCourse, readCourse } from "./read-course.ts";
import { reading } from "./reading/reading.ts";

export const sokoban: Problem<SokobanPuzzle, Move[], SokobanBounds> = {
  name: "sokoban",
  title: "Sokoban",
  defaultPoints: 70,
  defaultReference: "compact",
  defaultBounds: DEFAULT_BOUNDS,
  boundsSchema: BOUNDS_SCHEMA,
  faults,
  reading,
  python: {
    stems: ["q2", "sokoban"],
    functionName: "solve_sokoban",
    parameters: ["grid", "horizon"],
    argumentsFor: (puzzle) => [symbolsOf(puzzle), puzzle.horizon],
    declines: () => false,
  },
  values: { grid: symbolsOf, horizon: ({ horizon }) => horizon },
  programs: programText,
  horizon: {
    of: (puzzle) => puzzle.horizon,
    with: (puzzle, horizon) => ({ ...puzzle, horizon }),
    lengthOf: (plan) => plan.length,
  },
  format: formatCourse,
  parse: (text) => readCourse(text).puzzle,
  likeness: sokobanLikeLines,
  read: readSokoban,
  outside,
  size: ({ rows, cols, boxes, horizon }) => (rows * cols) ** 2 * (boxes.length + 1) * (horizon + 1),
  oracle: (puzzle) => oracle(puzzle),
  judge,
  draw,
  // A decoder that falls back on one direction walks a straight line whatever the model.
  isGuessable: (_puzzle, plan) => plan.length < 3 || new Set(plan).size < 2,
  record: (plan) => plan.join(""),
  show: lurd,
  actions: namedActions,
};
