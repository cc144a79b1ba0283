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

/** Twenty submissions, of which so many use `units` and one is wrong. The others have pairwise rows, columns and blocks. */
export function sudokuMix(units: number): SudokuKind[] {
  const pairwise = ["extended", "efficient", "extended", "efficient", "minimal", "extended", "efficient"] as const;
  const right = Array.from({ length: 19 - units }, (_, index) => pairwise[index % pairwise.length] as SudokuKind);
  return [...Array<SudokuKind>(units).fill("units"), ...right, "wrong"];
}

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
