import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_nested_loops.py"],
  numbering: "functions",
  variables:
    () =>
    ({ row, col }, digit) =>
      100 * (row + 1) + 10 * (col + 1) + digit,
  faults: [
    strong("cell-paired-with-itself", "for r2 in range(r1 + 1, 10):", "for r2 in range(r1, 10):"),
    strong(
      "row-stops-short",
      "cnf.append([lit(row, k, num) for k in range(1, 10)])",
      "cnf.append([lit(row, k, num) for k in range(1, 9)])",
    ),
    weak(
      "column-rule-repeats-the-rows",
      "[-lit(r1, col, num), -lit(r2, col, num)]",
      "[-lit(col, r1, num), -lit(col, r2, num)]",
    ),
    weak("last-column-of-givens-ignored", "for j in range(9):", "for j in range(8):"),
    numbering("rows-by-ten", "100 * row + 10 * col + num", "10 * row + 10 * col + num"),
    decoder("transposes", "grid[row - 1][col - 1] = num", "grid[col - 1][row - 1] = num"),
  ],
  pairs: [
    ["row-stops-short", "column-rule-repeats-the-rows"],
    ["last-column-of-givens-ignored", "transposes"],
  ],
} satisfies Encoder;
