import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_three_digits.py"],
  numbering: "functions",
  variables:
    () =>
    ({ row, col }, digit) =>
      100 * (row + 1) + 10 * (col + 1) + digit,
  faults: [
    strong("square-too-wide", "range(left, left + 3)", "range(left, left + 4)"),
    strong("cell-paired-with-itself", "range(r1 + 1, 10)", "range(r1, 10)"),
    weak("last-column-left-out-of-rows", "range(c1 + 1, 10)", "range(c1 + 1, 9)"),
    weak("last-row-of-clues-ignored", "for i in range(9):", "for i in range(8):"),
    numbering("clues-counted-from-zero", "lit(i + 1, j + 1, grid[i][j])", "lit(i, j, grid[i][j])"),
    decoder("transposes", "grid[int(text[0]) - 1][int(text[1]) - 1]", "grid[int(text[1]) - 1][int(text[0]) - 1]"),
  ],
  pairs: [
    ["cell-paired-with-itself", "last-row-of-clues-ignored"],
    ["last-column-left-out-of-rows", "transposes"],
  ],
} satisfies Encoder;
