import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_value_major.py"],
  numbering: "arithmetic",
  variables:
    () =>
    ({ row, col }, digit) =>
      (digit - 1) * 81 + row * 9 + col + 1,
  faults: [
    strong("square-two-wide", "range(left, left + 3)", "range(left, left + 2)"),
    strong("value-excludes-itself", "for w in range(v + 1, 10):", "for w in range(v, 10):"),
    weak("columns-skip-last-row", "for i2 in range(i + 1, 9):", "for i2 in range(i + 1, 8):"),
    weak("squares-of-top-band-only", "for top in (0, 3, 6):", "for top in range(0, 3, 6):"),
    numbering("clues-on-the-next-sheet", "(grid[i][j] - 1) * 81 + i * 9 + j + 1]", "grid[i][j] * 81 + i * 9 + j + 1]"),
    decoder("value-from-zero", "= sheet + 1", "= sheet"),
  ],
  pairs: [
    ["square-two-wide", "columns-skip-last-row"],
    ["squares-of-top-band-only", "value-from-zero"],
  ],
} satisfies Encoder;
