import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_rule_methods.py"],
  numbering: "table",
  variables:
    (lookUp) =>
    ({ row, col }, digit) =>
      lookUp("self.vpool", digit, row, col),
  faults: [
    strong("block-arithmetic", "bi * self.k + di, bj", "bi + di, bj"),
    strong("last-value-missing", "list(range(1, self.n + 1))", "list(range(1, self.n))"),
    weak("column-rule-not-called", "        self.column_rule()", "        self.row_rule()"),
    weak("given-ones-ignored", "if entry > 0:", "if entry > 1:"),
    numbering("arguments-in-another-order", "self.prop(entry, i, j)", "self.prop(i, j, entry)"),
    decoder("rows-are-one-list", "[[0] * self.n for _ in range(self.n)]", "[[0] * self.n] * self.n"),
  ],
  pairs: [
    ["block-arithmetic", "given-ones-ignored"],
    ["column-rule-not-called", "rows-are-one-list"],
  ],
} satisfies Encoder;
