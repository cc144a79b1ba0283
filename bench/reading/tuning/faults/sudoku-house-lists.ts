import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku-house-lists.js"],
  numbering: "functions",
  variables:
    () =>
    ({ row, col }, digit) =>
      (row * 9 + col) * 9 + digit,
  faults: [
    strong("paired-with-itself", "let j = i + 1;", "let j = i;"),
    strong("block-corner-wrong", "top * n + left;", "top * side + left;"),
    weak("cell-may-be-empty", "clauses.push(options);", ""),
    weak("first-band-only", "top < n;", "top < side;"),
    numbering("stride-too-short", "return index * n + value;", "return index * (n - 1) + value;"),
    decoder("last-digit-reads-zero", "((variable - 1) % n) + 1", "variable % n"),
  ],
  pairs: [
    ["block-corner-wrong", "cell-may-be-empty"],
    ["first-band-only", "last-digit-reads-zero"],
  ],
} satisfies Encoder;
