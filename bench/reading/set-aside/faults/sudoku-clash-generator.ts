import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku-clash-generator.js"],
  numbering: "mixed",
  variables:
    () =>
    ({ row, col }, digit) =>
      (row + 1) * 100 + (col + 1) * 10 + digit,
  faults: [
    strong("block-one-column-too-wide", "let j = lastCol - side + 1;", "let j = Math.max(1, lastCol - side);"),
    strong("row-starts-at-the-cell-itself", "let right = c + 1;", "let right = c;"),
    weak("last-row-left-out-of-columns", "below <= size", "below < size"),
    weak("block-stops-a-row-early", "i <= lastRow", "i < lastRow"),
    numbering("size-for-base", "-x(base, r, right, d)", "-x(size, r, right, d)"),
    decoder("transposes", "solved[row - 1][col - 1]", "solved[col - 1][row - 1]"),
  ],
  pairs: [
    ["block-one-column-too-wide", "last-row-left-out-of-columns"],
    ["block-stops-a-row-early", "transposes"],
  ],
} satisfies Encoder;
