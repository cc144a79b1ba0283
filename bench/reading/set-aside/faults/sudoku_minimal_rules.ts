import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_minimal_rules.py"],
  numbering: "functions",
  variables:
    () =>
    ({ row, col }, digit) =>
      81 * (digit - 1) + 9 * row + col + 1,
  faults: [
    strong("cell-differs-from-itself", "if (r, c) > (row, col):", "if (r, c) >= (row, col):"),
    strong("block-corner-not-scaled", "left = (col - 1) // 3 * 3 + 1", "left = (col - 1) // 3 + 1"),
    weak("columns-stop-a-row-early", "range(row + 1, 10)", "range(row + 1, 9)"),
    weak("given-ones-ignored", "if clue > 0:", "if clue > 1:"),
    numbering("digit-stride-too-small", "81 * (digit - 1)", "80 * (digit - 1)"),
    decoder("nines-left-empty", "for value in range(1, 10):", "for value in range(1, 9):"),
  ],
  pairs: [
    ["block-corner-not-scaled", "given-ones-ignored"],
    ["columns-stop-a-row-early", "nines-left-empty"],
  ],
} satisfies Encoder;
