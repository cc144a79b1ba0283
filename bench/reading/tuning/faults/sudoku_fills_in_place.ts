import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_fills_in_place.py"],
  numbering: "arithmetic",
  variables:
    () =>
    ({ row, col }, digit) =>
      100 * (row + 1) + 10 * (col + 1) + digit,
  faults: [
    strong("no-nine", "10 * j + n for n in range(1, 10)]", "10 * j + n for n in range(1, 9)]"),
    strong("block-diagonal-only", "10 * (bj + b) + n", "10 * (bj + a) + n"),
    weak("last-column-may-repeat", "range(j1 + 1, 10)", "range(j1 + 1, 9)"),
    weak("diagonal-blocks-only", "for bj in (1, 4, 7):", "for bj in (bi,):"),
    numbering("givens-count-from-zero", "100 * (i + 1) + 10 * (j + 1) + grid[i][j]", "100 * i + 10 * j + grid[i][j]"),
    decoder("digit-off-by-one", "grid[i][j] = n", "grid[i][j] = n - 1"),
  ],
  pairs: [
    ["block-diagonal-only", "last-column-may-repeat"],
    ["diagonal-blocks-only", "digit-off-by-one"],
  ],
} satisfies Encoder;
