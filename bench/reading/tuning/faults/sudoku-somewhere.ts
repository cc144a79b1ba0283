import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku-somewhere.js"],
  numbering: "arithmetic",
  variables:
    () =>
    ({ row, col }, digit) =>
      (digit - 1) * 81 + row * 9 + col + 1,
  faults: [
    strong("boxes-at-every-column", "x0 < N; x0 += root", "x0 <= N - root; x0++"),
    strong("variable-excludes-itself", "if (a < b)", "if (a <= b)"),
    weak("no-box-rule", "once(inBox);", ""),
    weak("cell-holds-two-digits", "pos <= N * N; pos++", "pos <= N; pos++"),
    numbering("hints-a-digit-too-high", "(hint - 1) * N * N", "hint * N * N"),
    decoder("last-cell-off-by-one", "Math.floor((v - 1) / (N * N)) + 1", "Math.floor(v / (N * N)) + 1"),
  ],
  pairs: [
    ["boxes-at-every-column", "cell-holds-two-digits"],
    ["no-box-rule", "last-cell-off-by-one"],
  ],
} satisfies Encoder;
