import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku-mixed.ts"],
  numbering: "mixed",
  variables:
    () =>
    ({ row, col }, digit) =>
      81 * row + 9 * col + digit,
  faults: [
    strong("givens-off-by-one", "cnf.add(cell(y, x) + given)", "cnf.add(cell(y, x) + given - 1 || 1)"),
    strong("block-arithmetic", "const left = side * (k % side);", "const left = k % side;"),
    weak("no-block-rule", "exactlyOne(cnf, block);", ""),
    weak("no-row-rule", "exactlyOne(cnf, row);", ""),
    numbering("cells-overlap", "(y * size + x) * size;", "(y * size + x) * (size - 1);"),
    decoder("digit-off-by-one", "+ d + 1)) + 1;", "+ d + 1));"),
  ],
  pairs: [
    ["cells-overlap", "no-block-rule"],
    ["no-row-rule", "digit-off-by-one"],
  ],
} satisfies Encoder;
