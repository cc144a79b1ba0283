import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_linear_index.py"],
  numbering: "arithmetic",
  variables:
    () =>
    ({ row, col }, digit) =>
      10 * (9 * row + col) + digit,
  faults: [
    strong("one-block-misplaced", "54, 57, 60]", "54, 56, 60]"),
    strong("digit-excludes-itself", "for w in range(v + 1, 10):", "for w in range(v, 10):"),
    weak("first-band-of-blocks-only", "[0, 3, 6, 27, 30, 33, 54, 57, 60]", "[0, 3, 6]"),
    weak("last-given-ignored", "for p in range(len(flat)):", "for p in range(len(flat) - 1):"),
    numbering("givens-with-stride-nine", "[10 * p + flat[p]]", "[9 * p + flat[p]]"),
    decoder("transposes", "grid[x // 90][x // 10 % 9]", "grid[x // 10 % 9][x // 90]"),
  ],
  pairs: [
    ["one-block-misplaced", "last-given-ignored"],
    ["first-band-of-blocks-only", "transposes"],
  ],
} satisfies Encoder;
