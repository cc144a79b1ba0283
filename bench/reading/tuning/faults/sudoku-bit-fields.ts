import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku-bit-fields.js"],
  numbering: "arithmetic",
  variables:
    () =>
    ({ row, col }, digit) =>
      (row << 8) + (col << 4) + digit,
  faults: [
    strong("blocks-too-wide", "c3 < left + 3", "c3 <= left + 3"),
    strong("no-nine", "v <= 9; v++) any.push", "v < 9; v++) any.push"),
    weak("no-block-rule", "r3 % 3 !== 0", "r3 < r"),
    weak("last-givens-ignored", "y < 9;", "y < 8;"),
    numbering("columns-by-eight", "(c2 << 4)", "(c2 << 3)"),
    decoder("transposes", "filled[bits >> 8][(bits >> 4) & 15]", "filled[(bits >> 4) & 15][bits >> 8]"),
  ],
  pairs: [
    ["blocks-too-wide", "last-givens-ignored"],
    ["no-block-rule", "transposes"],
  ],
} satisfies Encoder;
