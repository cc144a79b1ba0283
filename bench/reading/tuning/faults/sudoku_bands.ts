import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_bands.py"],
  numbering: "functions",
  variables:
    () =>
    ({ row, col }, digit) =>
      (digit - 1) * 81 + col * 9 + row + 1,
  faults: [
    strong("block-arithmetic", "3 * stack + i, 3 * band + j", "3 * stack + i, 3 * band + i"),
    strong("diagonals-too", "if x == u or y == v:", "if x == u or y == v or x - y == u - v:"),
    weak("no-block-rule", "        full_squares(cnf, digit)", "        pass"),
    weak("ones-ignored", "if clue > 0:", "if clue > 1:"),
    numbering("digits-by-eighty", "(digit - 1) * 81", "(digit - 1) * 80"),
    decoder("transposes", "grid[y][x] = digit", "grid[x][y] = digit"),
  ],
  pairs: [
    ["diagonals-too", "ones-ignored"],
    ["digits-by-eighty", "transposes"],
  ],
} satisfies Encoder;
