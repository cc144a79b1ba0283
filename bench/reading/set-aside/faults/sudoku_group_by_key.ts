import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_group_by_key.py"],
  numbering: "table",
  variables:
    (lookUp) =>
    ({ row, col }, digit) =>
      lookUp("self.table", row, col, digit),
  faults: [
    strong("blocks-share-a-key", "r // k * k + c // k", "r // k + c // k"),
    strong(
      "blocks-by-remainder",
      "self.all_different(lambda r, c: r // k * k + c // k)",
      "self.all_different(lambda r, c: r // k * k + c % k)",
    ),
    weak("rows-twice", "self.all_different(lambda r, c: c)", "self.all_different(lambda r, c: r)"),
    weak("given-nines-ignored", "if self.puzzle[r][c] in self.values:", "if self.puzzle[r][c] in range(1, self.n):"),
    numbering("key-repeats-the-row", "setdefault((r, c, value),", "setdefault((r, r, value),"),
    decoder("transposes", "self.puzzle[r][c] = value", "self.puzzle[c][r] = value"),
  ],
  pairs: [
    ["blocks-share-a-key", "rows-twice"],
    ["given-nines-ignored", "transposes"],
  ],
} satisfies Encoder;
