import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_digit_planes.py"],
  numbering: "arithmetic",
  variables:
    () =>
    ({ row, col }, digit) =>
      (digit - 1) * 81 + 9 * row + col + 1,
  faults: [
    strong("cell-clashes-with-itself", "if a < b:", "if a <= b:"),
    strong("wrong-corner", "34, 55, 58, 61]", "34, 55, 58, 60]"),
    weak("last-row-left-out-of-columns", "for k in range(i + 1, 9):", "for k in range(i + 1, 8):"),
    weak("given-ones-ignored", "if grid[i][j] > 0:", "if grid[i][j] > 1:"),
    numbering("givens-transposed", "(grid[i][j] - 1) * 81 + 9 * i + j + 1", "(grid[i][j] - 1) * 81 + 9 * j + i + 1"),
    decoder("digit-off-by-one", "= plane + 1", "= plane"),
  ],
  pairs: [
    ["wrong-corner", "given-ones-ignored"],
    ["last-row-left-out-of-columns", "digit-off-by-one"],
  ],
} satisfies Encoder;
