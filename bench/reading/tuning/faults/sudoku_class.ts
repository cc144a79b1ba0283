import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_class.py"],
  numbering: "functions",
  variables:
    () =>
    ({ row, col }, digit) =>
      (digit - 1) * 81 + row * 9 + col + 1,
  faults: [
    strong("blocks-shifted", "for y0 in range(0, 9, 3):", "for y0 in range(0, 7, 2):"),
    strong("no-nine", "x, y) for value in range(1, 10)])", "x, y) for value in range(1, 9)])"),
    weak("no-row-rule", "self.all_different([(x, n) for x in range(9)])", "pass"),
    weak("first-column-ignored", "if self.puzzle[y][x]:", "if x and self.puzzle[y][x]:"),
    numbering("digits-overlap", "(value - 1) * 81", "(value - 1) * 80"),
    decoder("transposes", "result[y][x] = value", "result[x][y] = value"),
  ],
  pairs: [
    ["blocks-shifted", "first-column-ignored"],
    ["no-row-rule", "transposes"],
  ],
} satisfies Encoder;
