import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_buckets.py"],
  numbering: "table",
  variables:
    (lookUp) =>
    ({ row, col }, digit) =>
      lookUp("placements", row, col, digit),
  faults: [
    strong("block-arithmetic", "i // 3 * 3 + j // 3", "i // 3 + j // 3"),
    strong("blanks-are-ones", "if grid[i][j] == value:", "if max(grid[i][j], 1) == value:"),
    weak("no-column-rule", 'buckets["column", j, value].append(number)', "pass"),
    weak("givens-ignored", "oracle.add_clause([number])", "pass"),
    numbering("columns-by-eight", "= len(placements) + 1", "= 81 * i + 8 * j + value"),
    decoder("digit-off-by-one", "solution[i][j] = value", "solution[i][j] = value - 1"),
  ],
  pairs: [
    ["block-arithmetic", "givens-ignored"],
    ["no-column-rule", "digit-off-by-one"],
  ],
} satisfies Encoder;
