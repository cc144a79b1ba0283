import type { SudokuPuzzle } from "../../../encoder/types.ts";
import type { Random } from "../../random.ts";
import { type Account, cellsOf, type Demand, indices, placeWords, type Reading } from "../../reading.ts";
import type { SudokuBounds } from "../bounds.ts";
import { boardOf, digitsAt, factsOf, laws } from "./laws.ts";

const VARIANTS = 12;

function filled(size: number, digitAt: (row: number, col: number) => number): SudokuPuzzle {
  return { size, grid: indices(size).map((row) => indices(size).map((col) => digitAt(row, col))) };
}

/** A solved grid of shifted rows, with a third of its cells blank. */
function probe(size: number): SudokuPuzzle {
  const side = Math.sqrt(size);
  return filled(size, (row, col) =>
    (row * row + 2 * col) % 3 === 1 ? 0 : ((row * side + Math.floor(row / side) + col + 1) % size) + 1,
  );
}

function variants({ size }: SudokuPuzzle, random: Random): SudokuPuzzle[] {
  return indices(VARIANTS).map(() => {
    const [row, col, layer] = indices(3).map(() => random.integer(0, size - 1)) as [number, number, number];
    return filled(size, (r, c) => (r === row && c === col ? layer + 1 : 0));
  });
}

function ruleAgainst({ when, some }: Demand): Account["rule"] {
  if (when.length === 0 && some.length === 1) return "fixes a digit that is not given";
  if (when.length === 0) return "asks for a digit among the wrong cells, or leaves a digit out";
  if (when.length === 2 && some.length === 0) return "keeps apart two digits that no rule keeps apart";
  return "forbids a legal grid";
}

export const reading: Reading<SudokuPuzzle, SudokuBounds> = {
  probes: ({ sizes }) => [probe(Math.min(...sizes))],
  variants,
  frame: ({ size, grid }) => ({
    rows: size,
    cols: size,
    layers: size,
    open: cellsOf({ rows: size, cols: size }),
    things: { digit: 1 },
    given: factsOf(grid),
  }),
  laws,
  kinds: {
    givens: ["givens-ignored"],
    filled: ["cell-left-empty"],
    single: ["accepts-everything"],
    row: ["no-row-rule", "givens-trusted"],
    column: ["no-column-rule", "givens-trusted"],
    block: ["no-block-rule", "givens-trusted"],
  },
  moment: () => 0,
  answerIn: ({ puzzle }, facts) => filled(puzzle.size, (row, col) => digitsAt(facts, { row, col })[0] ?? 0).grid,
  refusal({ puzzle }, facts, about) {
    const board = boardOf(puzzle, "A right grid", facts, about);
    const shown = board.marked.slice(0, 2).map((cell) => `${digitsAt(facts, cell)[0]} at ${placeWords(cell)}`);
    const event = board.marked.length > 2 ? "a right grid breaks it" : `a right grid has ${shown.join(", and ")}`;
    return { rule: ruleAgainst(about), event, boards: [board] };
  },
  words: (_scene, fact, before) => {
    const same = before?.row === fact.row && before.col === fact.col;
    return `${same ? "it" : placeWords(fact)} holds ${fact.layer + 1}`;
  },
};
