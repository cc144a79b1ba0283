import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_list_of_units.py"],
  numbering: "table",
  variables:
    (lookUp) =>
    ({ row, col }, digit) =>
      lookUp("self.ids", `d${digit}r${row}c${col}`),
  faults: [
    strong("blocks-slide-by-one", "c0 = (index % self.k) * self.k", "c0 = index % self.k"),
    strong("givens-off-by-one", "for c, clue in enumerate(line):", "for c, clue in enumerate(line, 1):"),
    weak("no-block-rule", "(self.row, self.column, self.block)", "(self.row, self.column)"),
    weak("cell-left-empty", "CardEnc.equals(", "CardEnc.atmost("),
    numbering("helpers-outside-the-pool", "vpool=self.ids, ", ""),
    decoder("rows-are-one-list", "[[0] * self.n for _ in range(self.n)]", "[[0] * self.n] * self.n"),
  ],
  pairs: [
    ["blocks-slide-by-one", "rows-are-one-list"],
    ["givens-off-by-one", "no-block-rule"],
  ],
} satisfies Encoder;
