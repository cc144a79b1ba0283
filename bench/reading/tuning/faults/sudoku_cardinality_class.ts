import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_cardinality_class.py"],
  numbering: "table",
  variables:
    (lookUp) =>
    ({ row, col }, digit) =>
      lookUp("self.vpool", digit, row + 1, col + 1),
  faults: [
    strong("blocks-slide", "for left in range(1, self.n + 1, self.k):", "for left in range(1, self.n - self.k + 2):"),
    strong("block-too-narrow", "range(left, left + self.k)", "range(left, left + self.k - 1)"),
    weak("rows-twice", "self.cell(d, r, col) for r", "self.cell(d, col, r) for r"),
    weak("ones-not-given", "if clue > 0:", "if clue > 1:"),
    numbering("key-lacks-column", "self.vpool.id((digit, row, col))", "self.vpool.id((digit, row, row))"),
    decoder("transposed", "board[r - 1][c - 1] = d", "board[c - 1][r - 1] = d"),
  ],
  pairs: [
    ["blocks-slide", "ones-not-given"],
    ["rows-twice", "transposed"],
  ],
} satisfies Encoder;
