import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_registry_class.py"],
  numbering: "table",
  variables:
    (lookUp) =>
    ({ row, col }, digit) =>
      lookUp("literal", row, col, digit),
  faults: [
    strong("blocks-overlap", "first_row = (which // self.k) * self.k", "first_row = which // self.k"),
    strong("column-is-too-short", "[(y, col) for y in range(self.n)]", "[(y, col) for y in range(1, self.n)]"),
    weak("first-band-of-blocks-only", "for which in range(self.n):", "for which in range(self.k):"),
    weak("given-ones-ignored", "if given != 0:", "if given > 1:"),
    numbering("given-key-in-another-order", "self.literal(row, col, given)", "self.literal(given, row, col)"),
    decoder("transposes", "filled[row][col] = num", "filled[col][row] = num"),
  ],
  pairs: [
    ["blocks-overlap", "given-ones-ignored"],
    ["first-band-of-blocks-only", "transposes"],
  ],
} satisfies Encoder;
