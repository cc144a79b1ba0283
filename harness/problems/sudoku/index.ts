import type { SudokuPuzzle } from "../../encoder/types.ts";
import { InputError } from "../../files/input-error.ts";
import type { Problem } from "../problem.ts";
import { BOUNDS_SCHEMA, DEFAULT_BOUNDS, outside, type SudokuBounds } from "./bounds.ts";
import { draw } from "./draw.ts";
import { faults } from "./faults/index.ts";
import { isFullGrid, judge } from "./judge.ts";
import { oracle } from "./oracle.ts";
import { programText } from "./program-text.ts";
import { readSudoku, scanSudoku, sudokuLikeLines } from "./read.ts";
import { reading } from "./reading/reading.ts";

const blanksIn = ({ grid }: SudokuPuzzle): number =>
  grid.reduce((sum, row) => sum + row.filter((digit) => digit === 0).length, 0);

export const sudoku: Problem<SudokuPuzzle, number[][], SudokuBounds> = {
  name: "sudoku",
  title: "Sudoku",
  defaultPoints: 30,
  defaultReference: "extended",
  defaultBounds: DEFAULT_BOUNDS,
  boundsSchema: BOUNDS_SCHEMA,
  faults,
  reading,
  formulasCoincide: true,
  python: {
    stems: ["q1", "sudoku"],
    functionName: "solve_sudoku",
    parameters: ["grid"],
    argumentsFor: ({ grid }) => [grid],
    declines: (puzzle, value) => !isFullGrid(puzzle, value),
  },
  values: { grid: ({ grid }) => grid, size: ({ size }) => size, block: ({ size }) => Math.sqrt(size) },
  programs: programText,
  format: ({ size, grid }) => (size > 9 ? grid.flat().join(" ") : grid.flat().join("").replaceAll("0", ".")),
  parse(text) {
    const [entry] = readSudoku(text);
    if (!entry) throw new InputError("no Sudoku grid found");
    return entry.puzzle;
  },
  likeness: sudokuLikeLines,
  read: readSudoku,
  scan: scanSudoku,
  outside,
  size: (puzzle) => puzzle.size ** 4 + blanksIn(puzzle),
  oracle,
  judge,
  draw,
  isGuessable: (puzzle) => blanksIn(puzzle) < puzzle.size,
  record: (grid) => grid,
  show: ({ size }, grid) =>
    grid.map((row) => row.map((digit) => String(digit).padStart(size > 9 ? 2 : 1)).join(" ")).join("\n"),
};
