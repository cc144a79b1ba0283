import type { Random } from "../../harness/problems/random.ts";
import type { Style } from "./style.ts";

/** Repeats make an entry likelier. */
const NUMBERINGS = [
  "81 * r + 9 * c + d",
  "81 * r + 9 * c + d",
  "100 * (r + 1) + 10 * (c + 1) + d",
  "100 * r + 10 * c + d",
  "100 * d + 10 * r + c",
  "81 * (d - 1) + 9 * r + c + 1",
  "81 * c + 9 * r + d",
  "90 * r + 9 * (d - 1) + c + 1",
];

const ENCODINGS = {
  units: { cell: ["cellHasOneDigit"], atLeast: true, atMost: false },
  minimal: { cell: ["cellHasDigit"], atLeast: false, atMost: true },
  efficient: { cell: ["cellHasDigit", "cellHasOneDigit"], atLeast: false, atMost: true },
  extended: { cell: ["cellHasDigit", "cellHasOneDigit"], atLeast: true, atMost: true },
};

export type SudokuKind = keyof typeof ENCODINGS | "wrong";

/** In every twenty submissions. */
export const SUDOKU_MIX: readonly SudokuKind[] = [
  ...Array<SudokuKind>(12).fill("units"),
  ...(["extended", "extended", "extended", "efficient", "efficient", "efficient", "minimal", "wrong"] as const),
];

/** The choices that q1.py.hbs asks for. */
export function sudokuStyle(kind: SudokuKind, random: Random): Style {
  const { cell, atLeast, atMost } = ENCODINGS[kind === "wrong" ? "extended" : kind];
  const [first, second] = random.shuffled(["r", "c"]);
  return {
    hardOnGlucose: kind === "units",
    formula: {
      numbering: random.pick(NUMBERINGS),
      rules: random.shuffled(["givens", "rows", "columns", "blocks", ...cell]),
      atLeast,
      atMost,
      skipsBlocks: kind === "wrong",
    },
    code: { first, second, oneByOne: random.chance(0.4), unsolvable: random.pick(["grid", "[]", "[[]]", "None"]) },
  };
}
